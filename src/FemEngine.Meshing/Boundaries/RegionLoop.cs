using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Boundaries;

/// <summary>A loop in the part it plays in one region.</summary>
/// <param name="hole">The hole's place in the region's list, counted from 1, or 0 for the outline.</param>
internal sealed class RegionLoop(Region region, int regionIndex, int hole)
{
    public int RegionIndex { get; } = regionIndex;

    public string RegionName => region.Name;

    public bool IsHole => hole > 0;

    public IReadOnlyList<Edge> Edges => (IsHole ? region.Holes[hole - 1] : region.Outline).Edges;

    public override string ToString() => (IsHole ? $"hole {hole}" : "the outline") + $" of region '{region.Name}'";
}
