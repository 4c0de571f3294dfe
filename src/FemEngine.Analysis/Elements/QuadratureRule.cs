namespace FemEngine.Analysis.Elements;

/// <summary>Points on a reference cell, <paramref name="Dimension"/> coordinates each, and their weights.</summary>
internal sealed record QuadratureRule(int Dimension, double[] Points, double[] Weights)
{
    /// <summary>Gauss's four points on [-1, 1], exact to degree 7.</summary>
    public static QuadratureRule Line4 { get; } = new(
        1,
        [-0.8611363115940526, -0.3399810435848563, 0.3399810435848563, 0.8611363115940526],
        [0.3478548451374538, 0.6521451548625462, 0.6521451548625462, 0.3478548451374538]);

    /// <summary>Exact to degree 2.</summary>
    public static QuadratureRule Triangle3 { get; } = TriangleOrbits((1 / 6.0, 1 / 3.0));

    /// <summary>Exact to degree 4.</summary>
    public static QuadratureRule Triangle6 { get; } = TriangleOrbits(
        (0.091576213509770743, 0.10995174365532187), (0.44594849091596489, 0.22338158967801147));

    public int Count => Weights.Length;

    /// <summary>An interpolation's nodes, for sampling and not for integrating.</summary>
    public static QuadratureRule AtNodes(Interpolation interpolation) =>
        new(interpolation.Dimension, interpolation.ReferenceNodes.ToArray(), new double[interpolation.NodeCount]);

    public ReadOnlySpan<double> Point(int index) => Points.AsSpan(index * Dimension, Dimension);

    // An orbit is the three points with area coordinates (a, a, 1 - 2a), each with that share of the area.
    private static QuadratureRule TriangleOrbits(params (double A, double Share)[] orbits) => new(
        2,
        [.. orbits.SelectMany(o => new[] { o.A, o.A, 1 - 2 * o.A, o.A, o.A, 1 - 2 * o.A })],
        [.. orbits.SelectMany(orbit => Enumerable.Repeat(orbit.Share / 2, 3))]);
}
