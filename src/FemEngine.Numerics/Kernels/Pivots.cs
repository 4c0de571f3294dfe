namespace FemEngine.Numerics.Kernels;

internal static class Pivots
{
    /// <summary>A pivot this far below its diagonal entry has kept under three of its sixteen digits.</summary>
    private const double SmallestRatio = 1e-13;

    /// <summary>What a pivot must exceed. No pivot exceeds the floor of an infinite or NaN diagonal entry.</summary>
    public static double Floor(double diagonal) => SmallestRatio * Math.Abs(diagonal);
}
