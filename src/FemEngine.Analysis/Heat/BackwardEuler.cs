using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Heat;

/// <summary>Backward Euler with CalculiX's increments, and a running estimate of the error that they cause.</summary>
internal sealed class BackwardEuler(
    HeatEquations equations, HeatTangent tangent, Increments increments, double[] initial)
    : TimeMarch(equations, increments, initial)
{
    private const double Growth = 1.5;

    /// <summary>
    /// An increment has missed a peak that stands this share of its amplitude's range beyond both its ends.
    /// </summary>
    private const double MissedPeak = 0.1;

    private readonly HeatSolver solver = new(equations, tangent);
    private readonly List<double> times = [0];
    private double[]? lastRates;
    private double[] errors = [];

    protected override double ErrorLimit => 0.02;

    protected override double EndOf(double length, double stop) =>
        Time + (1 + Stretch) * length < stop ? Time + length : stop;

    // As in CalculiX, held nodes take their new values before the increment, which spares their neighbours a dip.
    protected override HeatSolution? Attempt(double end) =>
        solver.Solve(new HeatStage(end, end - Time, Equations.Held(Temperatures, end)), Temperatures);

    protected override (HeatState State, double Error) Accept(HeatSolution solution)
    {
        times.Add(solution.Stage.Time);
        errors = Errors(solution);
        HeatState state = Equations.State(solution.Stage, solution.Temperatures, StoredAtOnce(solution.Stage));
        return (state, Vectors.LargestSize(errors));
    }

    // Increments grow once two in a row have gone through.
    protected override double NextLength(double length, double span, bool wasCut) =>
        wasCut || Time == 0 ? length : Growth * length;

    protected override IEnumerable<Warning> Warnings() => base.Warnings()
        .Concat(HeatChecks.Amplitudes(Equations.Step).SelectMany(MissedPeaks).Select(time => new Warning(
            Warning.TimeStepTooLarge,
            $"An increment steps over the peak that a load has at time {Warning.Figure(time, 4)}, so the " +
            "temperatures miss its effect. Use shorter increments.")))
        .Take(1);

    private IEnumerable<double> MissedPeaks(Table amplitude)
    {
        double[] knots = Array.FindAll(amplitude.Arguments, time => time > 0 && time < times[^1]);
        double[] values = [.. knots.Append(0).Append(times[^1]).Select(time => amplitude.At(time))];
        double allowed = MissedPeak * (values.Max() - values.Min());
        return knots.Where((time, knot) => ~times.BinarySearch(time) is > 0 and var next
            && (amplitude.At(times[next - 1]), amplitude.At(times[next])) is var (before, after)
            && Math.Max(values[knot] - Math.Max(before, after), Math.Min(before, after) - values[knot]) > allowed);
    }

    /// <summary>The heat that the held nodes took before the increment, as a rate over it.</summary>
    private double[]? StoredAtOnce(HeatStage stage)
    {
        double[] jumps = new double[stage.Start.Length];
        foreach (int node in Equations.Dofs.Givens.Select(given => given.Node))
        {
            jumps[node] = (stage.Start[node] - Temperatures[node]) / stage.Span;
        }

        return jumps.AsSpan().ContainsAnyExcept(0.0)
            ? [.. Equations.Conduction.SmallGain(stage.Start, Array.ConvertAll(jumps, _ => 1.0))
                .Zip(jumps, (a, b) => a * b)]
            : null;
    }

    /// <summary>
    /// The method takes the rate of storage at an increment's end for its mean, and is out by half the rate's change.
    /// That heat spreads, and earlier errors decay, through the increment's own equations.
    /// </summary>
    private double[] Errors(HeatSolution solution)
    {
        double[] rates = Equations.Storage(solution.Stage, solution.Temperatures);
        double[] defect = Vectors.Sum(rates, -1, lastRates ?? Equations.Surplus(Equations.Held(Temperatures, 0), 0));
        Vectors.Scale(0.5, defect);
        bool isFirst = lastRates is null;
        lastRates = rates;
        if (!isFirst)
        {
            return Spread(Vectors.Sum(defect, 1, Carried(errors)));
        }

        // After a sudden load the first rate is far from the mean. With W for one increment's decay, W (2 - W) leaves
        // slow modes as they are and gives fast ones their true error.
        double[] local = Spread(defect);
        return Spread(Carried(Vectors.Sum(Vectors.Sum(local, 1, local), -1, Spread(Carried(local)))));

        double[] Spread(double[] heat) => tangent.Response(Equations.Dofs.OnUnknowns(heat));

        double[] Carried(double[] rise) => Array.ConvertAll(
            Equations.Conduction.SmallGain(solution.Temperatures, rise), gain => gain / solution.Stage.Span);
    }
}
