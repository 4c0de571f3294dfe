using FemEngine.Analysis.FiniteDifference;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Seals;

/// <summary>
/// The places round which no grid or mesh converges at its usual rate: the corners of the grooves, the ends of the
/// rubbing faces, and jumps of temperature. Each has a reach that the geometry sets, so a finer grid cannot hide in it.
/// </summary>
internal sealed class SharpCorners
{
    private const double ShareOfGroove = 0.25, ShareOfRing = 0.1;

    public SharpCorners(SealDesign design, IEnumerable<TemperatureJump> jumps)
    {
        double reach = ShareOfRing * design.Rings.Min(ring => Math.Min(ring.Radial, ring.Axial));
        All = [.. design.Grooves.SelectMany(groove => groove.Corners(design.Ring.Axial)
            .Select(corner => (corner, ShareOfGroove * groove.LeastSize)))];
        Point2[] others = [.. jumps.Select(jump => jump.At).Where(IsClear), .. Steps(design)];
        All.AddRange(others.Select(place => (place, reach)));
    }

    public List<(Point2 At, double Reach)> All { get; }

    public bool IsClear(Point2 point) => All.TrueForAll(corner => corner.At.DistanceTo(point) >= corner.Reach);

    // Where an edge of one ring stands on the face of the other.
    private static IEnumerable<Point2> Steps(SealDesign design) =>
        from ring in design.Rings
        from edge in new[] { ring.InnerRadius, ring.OuterRadius }
        where design.Rings.Any(other =>
            edge > other.InnerRadius + design.Resolution && edge < other.OuterRadius - design.Resolution)
        select new Point2(edge, design.Ring.Axial);
}
