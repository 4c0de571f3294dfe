using System.Runtime.CompilerServices;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Materials;

/// <summary>A stress or a strain. Shear strains are the tensor's own, half the engineering ones.</summary>
internal readonly record struct SymmetricTensor(
    double Xx, double Yy, double Zz, double Xy, double Yz = 0, double Zx = 0)
{
    public double Trace => Xx + Yy + Zz;

    public double VonMises => Math.Sqrt(1.5 * Deviator.Contract(Deviator));

    public (double Greatest, double Middle, double Least) Principal
    {
        get
        {
            // The deviator's principal values are 2 r cos(t + 2 pi k/3), with r^2 = J2/3 and cos 3t = J3/(2 r^3).
            (double mean, double r) = (Trace / 3, VonMises / 3);
            double t = r > 0 ? Math.Acos(Math.Clamp((1 / r * Deviator).Determinant / 2, -1, 1)) / 3 : 0;
            return (At(t), At(t - Math.Tau / 3), At(t + Math.Tau / 3));

            double At(double angle) => mean + 2 * r * Math.Cos(angle);
        }
    }

    /// <summary>The size of the principal value that is furthest from zero.</summary>
    public double LargestPrincipalSize => Principal is var (greatest, _, least) ? Math.Max(greatest, -least) : 0;

    public SymmetricTensor Deviator => this - Isotropic(Trace / 3);

    public double this[int row, int column] => row == column
        ? (row == 0 ? Xx : row == 1 ? Yy : Zz)
        : (row + column == 1 ? Xy : row + column == 3 ? Yz : Zx);

    private double Determinant => Xx * (Yy * Zz - Yz * Yz) - Xy * (Xy * Zz - Yz * Zx) + Zx * (Xy * Yz - Yy * Zx);

    public static SymmetricTensor Isotropic(double value) => new(value, value, value, 0);

    public static SymmetricTensor From(ReadOnlySpan<double> c) => new(c[0], c[1], c[2], c[3], c[4], c[5]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SymmetricTensor operator +(in SymmetricTensor a, in SymmetricTensor b) =>
        new(a.Xx + b.Xx, a.Yy + b.Yy, a.Zz + b.Zz, a.Xy + b.Xy, a.Yz + b.Yz, a.Zx + b.Zx);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SymmetricTensor operator -(in SymmetricTensor a, in SymmetricTensor b) =>
        new(a.Xx - b.Xx, a.Yy - b.Yy, a.Zz - b.Zz, a.Xy - b.Xy, a.Yz - b.Yz, a.Zx - b.Zx);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SymmetricTensor operator *(double factor, in SymmetricTensor a) =>
        new(factor * a.Xx, factor * a.Yy, factor * a.Zz, factor * a.Xy, factor * a.Yz, factor * a.Zx);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Contract(in SymmetricTensor other) =>
        Xx * other.Xx + Yy * other.Yy + Zz * other.Zz + 2 * (Xy * other.Xy + Yz * other.Yz + Zx * other.Zx);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point3 Times(Point3 v) =>
        new(Xx * v.X + Xy * v.Y + Zx * v.Z, Xy * v.X + Yy * v.Y + Yz * v.Z, Zx * v.X + Yz * v.Y + Zz * v.Z);

    public SymmetricTensor WithShearTimes(double factor) => new(Xx, Yy, Zz, factor * Xy, factor * Yz, factor * Zx);

    /// <summary>The larger of a size and this tensor's largest principal size.</summary>
    public double Exceeding(double size) =>
        // No principal value exceeds the tensor's norm, which is far cheaper to find. The margin is for round-off.
        1.000001 * Contract(this) > size * size ? Math.Max(size, LargestPrincipalSize) : size;

    public override string ToString() => FormattableString.Invariant($"({Xx}, {Yy}, {Zz}, {Xy}, {Yz}, {Zx})");

    public void CopyTo(Span<double> target) =>
        (target[0], target[1], target[2], target[3], target[4], target[5]) = (Xx, Yy, Zz, Xy, Yz, Zx);
}
