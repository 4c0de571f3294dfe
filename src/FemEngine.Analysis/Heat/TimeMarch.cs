using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;

namespace FemEngine.Analysis.Heat;

/// <summary>Takes a transient step an increment at a time, cutting back those that fail.</summary>
internal abstract class TimeMarch(HeatEquations equations, Increments increments, double[] initial)
{
    /// <summary>An increment may be longer than planned by this share, so that round-off leaves no sliver.</summary>
    protected const double Stretch = 1e-6;

    // CalculiX's cuts, after no convergence and after too great a change.
    private const double DivergedCut = 0.25, ChangeCut = 0.85;

    /// <summary>
    /// Just after a sudden change any increment is too long, so errors in this share of the step are let pass.
    /// </summary>
    private const double Opening = 0.1;

    private (double Error, double Time) worst;

    protected HeatEquations Equations => equations;

    protected Increments Increments => increments;

    protected double Time { get; private set; }

    protected double[] Temperatures { get; private set; } = initial;

    protected TemperatureRange Range { get; set; } = TemperatureRange.Empty.With(initial, equations.Nodes);

    /// <summary>
    /// The error in time, as a share of the temperature range, above which the step ends with a warning.
    /// </summary>
    protected abstract double ErrorLimit { get; }

    /// <summary>Times at which the method itself needs an increment to end.</summary>
    protected virtual IEnumerable<double> OwnStops => [];

    public IEnumerable<Frame> Frames(int stepIndex)
    {
        (double length, int count) = (Math.Min(increments.First, increments.Most), 0);
        foreach (double stop in increments.StopsUpTo(equations.Step.Period, OwnStops))
        {
            while (Time < stop)
            {
                if (count++ == increments.MaxCount)
                {
                    throw Stuck($"it needs more than {increments.MaxCount} increments; allow more, or longer ones");
                }

                HeatSolution solution = Advance(stop, ref length, out double end, out bool wasCut);
                Range = Range.With(solution.Temperatures, equations.Nodes);
                (HeatState state, double error) = Accept(solution);
                if (error > worst.Error && (end > Opening * equations.Step.Period || increments.Stops.Contains(end)))
                {
                    worst = (error, end);
                }

                length = increments.AreFixed
                    ? length
                    : Math.Min(NextLength(length, end - Time, wasCut), increments.Most);
                (Time, Temperatures) = (end, solution.Temperatures);
                bool isLast = end == equations.Step.Period;
                yield return new Frame(stepIndex, count, end, isLast)
                {
                    Heat = state,
                    Iterations = solution.Iterations,
                    Warnings = isLast ? [.. Warnings()] : [],
                };
            }
        }
    }

    /// <summary>Where the next increment ends, given its planned length and the next stop.</summary>
    protected abstract double EndOf(double length, double stop);

    /// <summary>Solves the increment that ends at a time; none if that does not converge.</summary>
    protected abstract HeatSolution? Attempt(double end);

    /// <summary>A shorter length if the last attempt was not accurate enough.</summary>
    protected virtual double? Retry(double span) => null;

    /// <summary>Keeps the last attempt. The error is an estimate, in degrees.</summary>
    protected abstract (HeatState State, double Error) Accept(HeatSolution solution);

    /// <param name="span">What the last increment took, which a stop may have cut short.</param>
    protected abstract double NextLength(double length, double span, bool wasCut);

    protected virtual IEnumerable<Warning> Warnings() => worst.Error > ErrorLimit * Range.Width
        ?
        [
            new(Warning.TimeStepTooLarge,
                $"The increments are too long: at time {Warning.Figure(worst.Time, 4)} they put the temperatures " +
                $"out by about {Warning.Figure(worst.Error, 2)}, which is " +
                $"{Warning.Percent(worst.Error / Range.Width)} of their range. Use shorter increments."),
        ]
        : [];

    private HeatSolution Advance(double stop, ref double length, out double end, out bool wasCut)
    {
        for (wasCut = false; ; wasCut = true)
        {
            end = EndOf(length, stop);
            double span = end > Time ? end - Time : throw Stuck("its increments are lost in round-off");
            HeatSolution? solution = Attempt(end);
            double change = solution is null ? 0 : LargestChange(solution.Temperatures);
            if (solution is null || change > increments.MaxChange)
            {
                length = span * (solution is null ? DivergedCut : ChangeCut * increments.MaxChange / change);
                if (increments.AreFixed || length < increments.Least)
                {
                    string why = solution is null
                        ? "the iteration does not converge"
                        : $"a temperature changes by {Warning.Figure(change, 3)} in one increment, over the limit";
                    throw Stuck($"{why}; allow shorter increments");
                }
            }
            else if (Retry(span) is { } shorter)
            {
                length = shorter;
            }
            else
            {
                return solution;
            }
        }
    }

    // Held temperatures do not count, since no shorter increment would soften a sudden change in them.
    private double LargestChange(double[] next) => Enumerable.Range(0, equations.Dofs.UnknownCount)
        .Select(equations.Dofs.DofOf).Select(node => Math.Abs(next[node] - Temperatures[node])).DefaultIfEmpty().Max();

    private NoSolutionException Stuck(string why) =>
        new(FormattableString.Invariant($"the heat step stops at time {Time:G6} of {equations.Step.Period:G6}: {why}"));
}
