using FemEngine.Meshing.Geometry;
using MathNet.Numerics.Integration;

namespace FemEngine.Analysis.Elements;

/// <summary>Points on a reference cell and their weights, in Abaqus's order: the first axis varies fastest.</summary>
internal sealed record QuadratureRule(Point3[] Points, double[] Weights)
{
    public static QuadratureRule Line4 { get; } = Line(
        [-0.8611363115940526, -0.3399810435848563, 0.3399810435848563, 0.8611363115940526],
        [0.3478548451374538, 0.6521451548625462, 0.6521451548625462, 0.3478548451374538]);

    public int Count => Weights.Length;

    public double TotalWeight { get; } = Weights.Sum();

    /// <summary>One to three points on [-1, 1].</summary>
    public static QuadratureRule Gauss(int count) => count switch
    {
        1 => Line([0], [2]),
        2 => Line([-Math.Sqrt(1 / 3.0), Math.Sqrt(1 / 3.0)], [1, 1]),
        _ => Line([-Math.Sqrt(0.6), 0, Math.Sqrt(0.6)], [5 / 9.0, 8 / 9.0, 5 / 9.0]),
    };

    /// <summary>1, 3 or 6 points, exact to degree 1, 2 or 4.</summary>
    public static QuadratureRule Triangle(int level) => level switch
    {
        1 => new([new(1 / 3.0, 1 / 3.0)], [0.5]),
        2 => NearCorners(2, 1 / 6.0, 1 / 6.0),
        _ => NearCorners(2, 0.091576213509770743, 0.054975871827660935)
            .And(NearCorners(2, 0.44594849091596489, 0.11169079483900573)),
    };

    /// <summary>The square of a Gauss rule of n points collapsed onto the triangle: exact to degree 2n - 2.</summary>
    public static QuadratureRule CollapsedTriangle(int count)
    {
        var gauss = new GaussLegendreRule(-1, 1, count);
        QuadratureRule line = Line(gauss.Abscissas, gauss.Weights), square = line.Times(line, 1);
        return new(
            Array.ConvertAll(square.Points, at => new Point3((1 + at.X) / 2, (1 - at.X) * (1 + at.Y) / 4)),
            [.. square.Weights.Select((weight, i) => weight * (1 - square.Points[i].X) / 8)]);
    }

    /// <summary>1, 4 or 14 points, exact to degree 1, 2 or 5.</summary>
    public static QuadratureRule Tetrahedron(int level) => level switch
    {
        1 => new([new(0.25, 0.25, 0.25)], [1 / 6.0]),
        2 => NearCorners(3, (5 - Math.Sqrt(5)) / 20, 1 / 24.0),
        _ => NearCorners(3, 0.09273525031089123, 0.01224884051939366)
            .And(NearCorners(3, 0.3108859192633006, 0.01878132095300264))
            .And(NearEdges(0.04550370412564965, 0.007091003462846911)),
    };

    /// <summary>This rule repeated at each point of a line's rule along a further axis.</summary>
    public QuadratureRule Times(QuadratureRule line, int axis) => new(
        [.. line.Points.SelectMany(along => Points.Select(point => point + along.X * Point3.Axis(axis)))],
        [.. line.Weights.SelectMany(along => Weights.Select(weight => along * weight))]);

    private static QuadratureRule Line(double[] points, double[] weights) =>
        new(Array.ConvertAll(points, x => new Point3(x, 0)), weights);

    // The points whose barycentric coordinates are all a but one.
    private static QuadratureRule NearCorners(int dimension, double a, double weight)
    {
        var first = new Point3(a, a, dimension == 3 ? a : 0);
        double step = 1 - (dimension + 1) * a;
        return new(
            [first, .. Enumerable.Range(0, dimension).Select(axis => first + step * Point3.Axis(axis))],
            [.. Enumerable.Repeat(weight, dimension + 1)]);
    }

    // The points of a tetrahedron with two barycentric coordinates a and two b.
    private static QuadratureRule NearEdges(double a, double weight)
    {
        double b = 0.5 - a;
        return new(
            [new(a, a, b), new(a, b, a), new(b, a, a), new(a, b, b), new(b, a, b), new(b, b, a)],
            [.. Enumerable.Repeat(weight, 6)]);
    }

    private QuadratureRule And(QuadratureRule other) =>
        new([.. Points, .. other.Points], [.. Weights, .. other.Weights]);
}
