namespace FemEngine.Numerics.Ode;

internal static class RoundOff
{
    /// <summary>The spacing of doubles at 1.</summary>
    public const double Unit = 2.220446049250313e-16;

    /// <summary>The least difference that means anything between two times of these sizes.</summary>
    public static double Of(double first, double second) => 2 * Unit * Math.Max(Math.Abs(first), Math.Abs(second));
}
