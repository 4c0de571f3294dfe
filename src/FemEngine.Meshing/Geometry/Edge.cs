namespace FemEngine.Meshing.Geometry;

/// <summary>A curve in the boundary of a region. Regions that hold the same edge object are bonded along it.</summary>
internal sealed class Edge(Curve curve, string? name = null, double maxSize = double.PositiveInfinity)
{
    public Curve Curve { get; } = curve;

    /// <summary>The facet set that gets the cell sides on this edge. Several edges may carry one name.</summary>
    public string? Name { get; } = name;

    /// <summary>The longest cell side wanted on this edge.</summary>
    public double MaxSize { get; } = maxSize > 0
        ? maxSize
        : throw new ArgumentOutOfRangeException(nameof(maxSize), maxSize, "An edge's greatest size must be positive.");
}
