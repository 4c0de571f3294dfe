using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>The balls round some singularities, sorted into a grid so that a point is soon tested.</summary>
internal sealed class SingularZones
{
    private readonly double spacing;
    private readonly ILookup<(long, long, long), Singularity> boxes;

    public SingularZones(IReadOnlyList<Singularity> singularities)
    {
        All = singularities;
        spacing = singularities.Select(each => each.Radius).DefaultIfEmpty(1).Max();
        boxes = singularities
            .SelectMany(each => Enumerable.Range(0, 27).Select(i => (Box: Box(each.Location, i), Zone: each)))
            .ToLookup(pair => pair.Box, pair => pair.Zone);
    }

    public IReadOnlyList<Singularity> All { get; }

    public bool IsClear(Point3 point) =>
        All.Count == 0 || boxes[Box(point)].All(zone => zone.Location.DistanceTo(point) >= zone.Radius);

    /// <param name="neighbour">Which of the 27 boxes round the point's own; that one is 13.</param>
    private (long, long, long) Box(Point3 point, int neighbour = 13) => (
        (long)Math.Floor(point.X / spacing) + neighbour % 3,
        (long)Math.Floor(point.Y / spacing) + neighbour / 3 % 3,
        (long)Math.Floor(point.Z / spacing) + neighbour / 9);
}
