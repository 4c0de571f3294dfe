using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Meshing.Sweeping;

/// <summary>The y axis, as seen from a section that lies to one side of it.</summary>
internal sealed class RevolutionAxis
{
    private readonly double tolerance;

    public RevolutionAxis(Mesh section)
    {
        Point2[] points = [.. Enumerable.Range(0, section.NodeCount).Select(section.Point)];
        Box bounds = points.Aggregate(Box.Empty, (box, point) => box.Including(point));
        tolerance = 1e-9 * bounds.Diagonal.Length;
        if (bounds.Low.X < -tolerance && bounds.High.X > tolerance)
        {
            throw new MeshingException(
                $"The section crosses the axis of revolution, x = 0: it reaches {points.MinBy(point => point.X)} and "
                + $"{points.MaxBy(point => point.X)}. Draw only the half on one side.");
        }
    }

    public bool[] NodesOn(Mesh section) =>
        [.. Enumerable.Range(0, section.NodeCount).Select(node => Holds(section.Point(node)))];

    /// <summary>Whether a curved side meets the axis at its middle alone, or at its ends alone.</summary>
    public bool Grazes(Point2 from, Point2 to, Point2 middle) => Holds(middle) != (Holds(from) && Holds(to));

    // Angles in half turns put the faces at right angles exactly on the planes of the axes.
    public Point3 Turn(Point2 point, double halfTurns) => Holds(point)
        ? new Point3(0, point.Y, 0)
        : new Point3(point.X * double.CosPi(halfTurns), point.Y, Math.Abs(point.X) * double.SinPi(halfTurns));

    private bool Holds(Point2 point) => Math.Abs(point.X) <= tolerance;
}
