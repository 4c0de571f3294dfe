namespace FemEngine.Numerics.Ode;

internal static class Hermite
{
    /// <summary>Completes the cubic that has the given end state and slopes. Its constant term is the start.</summary>
    public static void Fit(
        StepPolynomial fit, ReadOnlySpan<double> end, ReadOnlySpan<double> startRate, ReadOnlySpan<double> endRate)
    {
        Span<double> start = fit[0], linear = fit[1], square = fit[2], cube = fit[3];
        for (int i = 0; i < start.Length; i++)
        {
            (double change, double endSlope) = (end[i] - start[i], fit.Length * endRate[i]);
            linear[i] = fit.Length * startRate[i];
            square[i] = 3 * change - 2 * linear[i] - endSlope;
            cube[i] = linear[i] + endSlope - 2 * change;
        }
    }
}
