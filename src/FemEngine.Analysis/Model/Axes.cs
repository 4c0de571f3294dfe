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
