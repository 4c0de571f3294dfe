using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Model;

/// <summary>
/// The columns of a matrix A, which takes a vector v to A v and a tensor t to A t A' in global axes. They are unit
/// vectors at right angles in a coordinate system, and stretched and skewed in a deformation gradient.
/// </summary>
internal readonly record struct Axes(Point3 X, Point3 Y, Point3 Z)
{
    public static Axes Global => new(Point3.Axis(0), Point3.Axis(1), Point3.Axis(2));

    public Point3 this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public double Determinant => X.Dot(Y.Cross(Z));

    public Axes Inverse =>
        new Axes(Y.Cross(Z) / Determinant, Z.Cross(X) / Determinant, X.Cross(Y) / Determinant).Transposed;

    public SymmetricTensor SymmetricPart => new(X.X, Y.Y, Z.Z, (X.Y + Y.X) / 2, (Y.Z + Z.Y) / 2, (Z.X + X.Z) / 2);

    /// <summary>The vector of the skew part: for a displacement gradient, the small rigid turn.</summary>
    public Point3 Turn => new Point3(Y.Z - Z.Y, Z.X - X.Z, X.Y - Y.X) / 2;

    private Axes Transposed => new(new(X.X, Y.X, Z.X), new(X.Y, Y.Y, Z.Y), new(X.Z, Y.Z, Z.Z));

    public Point3 ToLocal(Point3 vector) => new(X.Dot(vector), Y.Dot(vector), Z.Dot(vector));

    public Point3 ToGlobal(Point3 vector) => vector.X * X + vector.Y * Y + vector.Z * Z;

    public SymmetricTensor ToLocal(in SymmetricTensor tensor)
    {
        (Point3 onX, Point3 onY, Point3 onZ) = (tensor.Times(X), tensor.Times(Y), tensor.Times(Z));
        return new(X.Dot(onX), Y.Dot(onY), Z.Dot(onZ), X.Dot(onY), Y.Dot(onZ), Z.Dot(onX));
    }

    public SymmetricTensor ToGlobal(in SymmetricTensor tensor) => Transposed.ToLocal(tensor);
}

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
