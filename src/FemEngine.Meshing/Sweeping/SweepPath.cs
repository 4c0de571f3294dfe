using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Sweeping;

/// <param name="Place">Where a point of the section is at a fraction of the way.</param>
/// <param name="Speed">How fast a point of the section travels, beside the others.</param>
/// <param name="IsClosed">Whether the last layer ends on the start of the first.</param>
internal sealed record SweepPath(
    Layers Layers, Func<Point2, double, Point3> Place, Func<Point2, double> Speed, bool IsClosed = false);
