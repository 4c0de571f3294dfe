namespace FemEngine.Numerics.Ode;

/// <summary>The error norm and the step size of an adaptive method.</summary>
internal sealed class StepControl(OdeOptions options, int size)
{
    private const double Tiniest = 1e-290;

    public double Relative { get; } = options.RelativeTolerance;

    public double[] Absolute { get; } =
        [.. options.AbsoluteTolerances ?? Enumerable.Repeat(options.AbsoluteTolerance, size)];

    /// <summary>The size of the next step to try, without its sign; zero until one has been chosen.</summary>
    public double Size { get; set; } = options.FirstStep ?? 0;

    public double Tolerance(int component, double value) => Absolute[component] + Relative * Math.Abs(value);

    /// <summary>The root mean square of an error over its tolerance, in a step between two states.</summary>
    public double Norm(ReadOnlySpan<double> error, ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        double sum = 0;
        for (int i = 0; i < error.Length; i++)
        {
            double scaled = error[i] / Tolerance(i, Math.Max(Math.Abs(from[i]), Math.Abs(to[i])));
            sum += scaled * scaled;
        }

        return Math.Sqrt(sum / error.Length);
    }

    /// <summary>
    /// Unless there is a step size already, takes the time in which the state changes by a hundredth of itself, or a
    /// millionth of the way if it is at rest or at zero. The controller corrects either within a few steps.
    /// </summary>
    public void Begin(double time, double end, ReadOnlySpan<double> state, ReadOnlySpan<double> rate)
    {
        if (Size == 0)
        {
            double way = Math.Abs(end - time);
            double guess = 0.01 * Norm(state, state, state) / Norm(rate, state, state);
            Size = guess is > 0 and < double.PositiveInfinity ? Math.Min(guess, 0.01 * way) : 1e-6 * way;
        }

        Size = Math.Max(Size, 100 * Least(time));
    }

    /// <summary>The time at which the next step is to end.</summary>
    /// <param name="cause">What to report if the step has become too small.</param>
    public double Target(double time, double end, OdeFailure cause)
    {
        Size = Math.Min(Size, options.MaxStep);
        if (Size < Least(time))
        {
            Size = 0;
            throw new OdeException(cause, time);
        }

        return Math.Abs(end - time) <= Size + RoundOff.Of(time, time) ? end : time + Math.CopySign(Size, end - time);
    }

    /// <summary>
    /// Follows a good step. One that the end cut short says nothing against the size that was planned.
    /// </summary>
    public void Grow(double step, double factor, bool wasCutShort) =>
        Size = Math.Max(Math.Abs(step) * factor, wasCutShort ? Size * Math.Min(factor, 1) : 0);

    private static double Least(double time) => Math.Max(4 * RoundOff.Of(time, time), Tiniest);
}
