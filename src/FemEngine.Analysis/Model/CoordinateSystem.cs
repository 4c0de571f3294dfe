using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Model;

/// <summary>Local axes, which may vary from place to place.</summary>
/// <param name="IsUniform">Whether they are the same everywhere.</param>
internal sealed record CoordinateSystem(Func<Point3, Axes> At, bool IsUniform)
{
    /// <summary>What a file calls it, if it came from one.</summary>
    public string? Name { get; init; }

    /// <summary>The local x lies along one vector, and the other lies in the local x-y plane.</summary>
    public static CoordinateSystem Rectangular(Point3 alongX, Point3 inPlane)
    {
        Point3 z = alongX.Cross(inPlane);
        if (!(z.Length > 1e-9 * alongX.Length * inPlane.Length))
        {
            throw new ModelException("the two directions of a coordinate system are parallel, or zero");
        }

        var axes = new Axes(alongX.Unit, z.Unit.Cross(alongX.Unit), z.Unit);
        return new(_ => axes, IsUniform: true);
    }

    /// <summary>Radial, tangential and axial, about the line from one point to another.</summary>
    public static CoordinateSystem Cylindrical(Point3 from, Point3 to)
    {
        if (from == to)
        {
            throw new ModelException("the two points on a cylindrical system's axis are the same");
        }

        Point3 axial = (to - from).Unit;
        return new(IsUniform: false, At: point =>
        {
            // On the axis itself any radial direction will do.
            Point3 tangential = axial.Cross(point - from);
            tangential = tangential.Length > 1e-12 * point.DistanceTo(from)
                ? tangential.Unit
                : axial.Cross(Point3.Axis(Math.Abs(axial.X) < 0.9 ? 0 : 1)).Unit;
            return new Axes(tangential.Cross(axial), tangential, axial);
        });
    }

    /// <summary>These axes, turned about one of themselves.</summary>
    public CoordinateSystem Turned(int axis, double angle) => new(IsUniform: IsUniform, At: point =>
    {
        Axes axes = At(point);
        return new(
            axes.X.Rotated(axes[axis], angle), axes.Y.Rotated(axes[axis], angle), axes.Z.Rotated(axes[axis], angle));
    });
}
