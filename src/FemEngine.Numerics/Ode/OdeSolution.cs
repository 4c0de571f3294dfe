namespace FemEngine.Numerics.Ode;

/// <summary>Every step and event of one call of <see cref="OdeIntegrator.Solve"/>.</summary>
public sealed class OdeSolution
{
    private readonly List<double> times;
    private readonly List<double[]> states;
    private readonly List<StepPolynomial> polynomials = [];
    private readonly List<OdeCrossing> crossings = [];

    internal OdeSolution(double time, ReadOnlySpan<double> state) => (times, states) = ([time], [state.ToArray()]);

    /// <summary>Whether the end was reached or a terminal event came first.</summary>
    public OdeStatus Status { get; internal set; }

    /// <summary>The start, and the end of each step.</summary>
    public IReadOnlyList<double> Times => times;

    /// <summary>The state at each of <see cref="Times"/>.</summary>
    public IReadOnlyList<IReadOnlyList<double>> States => states;

    /// <summary>The events, in order.</summary>
    public IReadOnlyList<OdeCrossing> Crossings => crossings;

    /// <summary>The state at any time from the first of <see cref="Times"/> to the last.</summary>
    public double[] At(double time)
    {
        (double earliest, double latest) = (Math.Min(times[0], times[^1]), Math.Max(times[0], times[^1]));
        double slack = RoundOff.Of(earliest, latest);
        if (!(time >= earliest - slack && time <= latest + slack))
        {
            throw new ArgumentOutOfRangeException(nameof(time), time, "The time lies outside the solution.");
        }

        int place = times.BinarySearch(
            Math.Clamp(time, earliest, latest),
            times[0] == earliest ? null : Comparer<double>.Create((first, second) => second.CompareTo(first)));
        if (place >= 0)
        {
            return [.. states[place]];
        }

        var state = new double[states[0].Length];
        polynomials[~place - 1].Evaluate(time, state);
        return state;
    }

    internal void Add(double time, ReadOnlySpan<double> state, StepPolynomial step, ReadOnlySpan<OdeCrossing> found)
    {
        times.Add(time);
        states.Add(state.ToArray());
        polynomials.Add(step.Copy());
        crossings.AddRange(found);
    }
}
