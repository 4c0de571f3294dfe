using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>Chooses a step's increments: longer after easy ones, and shorter after a failure.</summary>
internal sealed class IncrementClock(Increments increments, double period)
{
    private const int EasyIterations = 6;

    private readonly Queue<double> stops = new(increments.StopsUpTo(period, others: []));
    private double length = increments.First;
    private bool wasCut;

    /// <summary>Where the last converged increment ended.</summary>
    public double Time { get; private set; }

    public int Count { get; private set; }

    public bool IsDone => Time >= period;

    /// <summary>Where the next increment is to end. It is stretched a little rather than leave a sliver.</summary>
    public double Next => Time + 1.001 * length < stops.Peek() ? Time + length : stops.Peek();

    public void Accept(int iterations)
    {
        (Time, Count) = (Next, Count + 1);
        if (Time == stops.Peek())
        {
            stops.Dequeue();
        }

        bool grows = !increments.AreFixed && !wasCut && iterations <= EasyIterations;
        (length, wasCut) = (grows ? Math.Min(1.5 * length, increments.Most) : length, false);
        if (!IsDone && Count >= increments.MaxCount)
        {
            throw Stopped($"it has taken {Count} increments; allow longer ones");
        }
    }

    /// <exception cref="NoSolutionException">The increment may not be any shorter.</exception>
    public void CutBack(IncrementFailedException failure)
    {
        string reason = failure.Message;
        (length, wasCut) = ((Next - Time) / 4, true);
        if (failure.IsExplained && (increments.AreFixed || length < increments.Least))
        {
            throw Stopped(reason);
        }

        if (increments.AreFixed)
        {
            throw Stopped($"{reason}, and the increments are fixed; let the solver choose them");
        }

        if (length < increments.Least)
        {
            throw Stopped($"{reason} even in the shortest increment; the load may be more than the model can carry");
        }
    }

    private NoSolutionException Stopped(string why) =>
        new($"the step stopped at {Warning.Figure(100 * Time / period, 4)} % of its period: {why}");
}
