namespace FemEngine.Analysis.Materials;

/// <summary>A stress or a strain. Shear strains are the tensor's own, half the engineering ones.</summary>
internal readonly record struct SymmetricTensor(double Xx, double Yy, double Zz, double Xy, double Yz = 0, double Zx = 0)
{
    public double Trace => Xx + Yy + Zz;

    public double VonMises => Math.Sqrt(1.5 * Deviator.Contract(Deviator));

    /// <summary>The size of the principal value that is furthest from zero.</summary>
    public double LargestPrincipalSize
    {
        get
        {
            // The deviator's principal values are 2 r cos(t + 2 pi k/3), with r^2 = J2/3 and cos 3t = J3/(2 r^3).
            (double mean, double r) = (Trace / 3, VonMises / 3);
            double t = r > 0 ? Math.Acos(Math.Clamp((1 / r * Deviator).Determinant / 2, -1, 1)) / 3 : 0;
            return Math.Max(mean + 2 * r * Math.Cos(t), -mean - 2 * r * Math.Cos(t + Math.Tau / 3));
        }
    }

    private SymmetricTensor Deviator => this - Isotropic(Trace / 3);

    private double Determinant => Xx * (Yy * Zz - Yz * Yz) - Xy * (Xy * Zz - Yz * Zx) + Zx * (Xy * Yz - Yy * Zx);

    public static SymmetricTensor Isotropic(double value) => new(value, value, value, 0);

    public static SymmetricTensor operator +(in SymmetricTensor a, in SymmetricTensor b) =>
        new(a.Xx + b.Xx, a.Yy + b.Yy, a.Zz + b.Zz, a.Xy + b.Xy, a.Yz + b.Yz, a.Zx + b.Zx);

    public static SymmetricTensor operator -(in SymmetricTensor a, in SymmetricTensor b) =>
        new(a.Xx - b.Xx, a.Yy - b.Yy, a.Zz - b.Zz, a.Xy - b.Xy, a.Yz - b.Yz, a.Zx - b.Zx);

    public static SymmetricTensor operator *(double factor, in SymmetricTensor a) =>
        new(factor * a.Xx, factor * a.Yy, factor * a.Zz, factor * a.Xy, factor * a.Yz, factor * a.Zx);

    public double Contract(in SymmetricTensor other) =>
        Xx * other.Xx + Yy * other.Yy + Zz * other.Zz + 2 * (Xy * other.Xy + Yz * other.Yz + Zx * other.Zx);

    public void CopyTo(Span<double> target) =>
        (target[0], target[1], target[2], target[3], target[4], target[5]) = (Xx, Yy, Zz, Xy, Yz, Zx);
}
