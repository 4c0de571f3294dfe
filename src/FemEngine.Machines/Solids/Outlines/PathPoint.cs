using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Solids.Outlines;

/// <summary>One corner of a closed path, and the edge that leads to it from the corner before.</summary>
/// <param name="Name">Of that edge.</param>
internal sealed record PathPoint(Point2 At, string Name)
{
    /// <summary>Makes the edge an arc about this point, the shorter way round.</summary>
    public Point2? Centre { get; init; }

    /// <summary>Makes the edge an arc through this point.</summary>
    public Point2? Via { get; init; }

    /// <summary>The radius that rounds the corner; 0 for none.</summary>
    public double Fillet { get; init; }

    public string? FilletName { get; init; }

    public bool IsStraight => Centre is null && Via is null;
}
