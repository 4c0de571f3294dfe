using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Heat;

/// <summary>
/// Alexander's two-stage method, which is of second order and L-stable, with increments sized to a tolerance. Both
/// stages share one matrix, and neither needs the rate at the start, so loads may jump and capacity may be singular.
/// </summary>
internal sealed class AdaptiveMarch(
    HeatEquations equations, HeatTangent tangent, Increments increments, double[] initial)
    : TimeMarch(equations, increments, initial)
{
    /// <summary>The share of an increment that each stage's own rate stands for: 1 - 1 / sqrt 2.</summary>
    private const double Gamma = 0.29289321881345248;

    private const double Safety = 0.8;
    private const double DeepestCut = 0.1;

    // A small gain in length is not worth a new factor.
    private const double LeastGrowth = 1.5, MostGrowth = 5;

    private readonly HeatSolver solver = new(equations, tangent);
    private double error;

    protected override double ErrorLimit => Increments.Tolerance!.Value;

    // Between the rows of their amplitudes all loads are linear in time, so nothing hides inside an increment.
    protected override IEnumerable<double> OwnStops =>
        HeatChecks.Amplitudes(Equations.Step).SelectMany(table => table.Arguments);

    /// <summary>
    /// By how much the last attempt could have been longer, since the estimate goes with the length squared.
    /// </summary>
    private double Margin => error > 0 ? Math.Sqrt(ErrorLimit * Range.Width / error) : double.PositiveInfinity;

    // Equal increments up to the stop share a factor.
    protected override double EndOf(double length, double stop) =>
        Math.Ceiling((stop - Time) / length - Stretch) is > 1 and var count ? Time + (stop - Time) / count : stop;

    protected override HeatSolution? Attempt(double end)
    {
        // Where an amplitude jumps, the increment before takes the old value and the one after takes the new.
        double span = Gamma * (end - Time);
        double[] start = Equations.Held(Temperatures, Math.BitIncrement(Time));
        if (solver.Solve(new HeatStage(Time + span, span, start), start) is not { } first)
        {
            return null;
        }

        double[] firstRates = Equations.Storage(first.Stage, first.Temperatures);
        double[] past = Array.ConvertAll(firstRates, rate => (end - Time - span) * rate);
        var last = new HeatStage(Math.BitDecrement(end), span, start, past);
        if (solver.Solve(last, first.Temperatures) is not { } second)
        {
            return null;
        }

        // The first stage's rate alone gives a first-order answer. Its distance from this one is the estimate, and
        // keeping that to the tolerance in each increment keeps the error of the whole step in proportion to it.
        double[] change = Vectors.Sum(Equations.Storage(second.Stage, second.Temperatures), -1, firstRates);
        error = Vectors.LargestSize(tangent.Response(Equations.Dofs.OnUnknowns(change)));

        // Even a rejected attempt shows what is to come, without which a load that grows from nothing has no scale.
        Range = Range.With(first.Temperatures, Equations.Nodes);
        return second with { Iterations = first.Iterations + second.Iterations };
    }

    protected override double? Retry(double span) =>
        Margin < 1 && !Increments.AreFixed && span > (1 + 2 * Stretch) * Increments.Least
            ? Math.Max(Increments.Least, span * Math.Max(Safety * Margin, DeepestCut))
            : null;

    protected override (HeatState State, double Error) Accept(HeatSolution solution) =>
        (Equations.State(solution.Stage, solution.Temperatures), error);

    protected override double NextLength(double length, double span, bool wasCut) =>
        Safety * Margin * span is var longer && longer > LeastGrowth * length && !wasCut
            ? Math.Min(longer, MostGrowth * length)
            : length;
}
