using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;

namespace FemEngine.Analysis.Heat;

/// <summary>Solves a step of steady or transient heat conduction.</summary>
internal static class HeatAnalysis
{
    private const double Unbalanced = 1e-4;

    /// <summary>An error of this share in every temperature is round-off, and so is the heat that it moves.</summary>
    private const double RoundOff = 1e-13;

    /// <summary>A coarse mesh may undershoot absolute zero by this share of the temperature range.</summary>
    private const double Undershoot = 0.05;

    /// <summary>Each frame is solved when it is asked for.</summary>
    /// <param name="temperatures">By node, as the last step left them; none for the initial ones.</param>
    public static IEnumerable<Frame> Solve(
        FiniteElementModel model, HeatStep step, int stepIndex, double[]? temperatures, ParallelOptions parallel)
    {
        double[] initial = temperatures ?? model.InitialTemperatures ?? new double[model.Mesh.NodeCount];
        var equations = new HeatEquations(model, step, initial, parallel);
        using var tangent = new HeatTangent(equations, parallel);
        IEnumerable<Frame> frames = step.Transient switch
        {
            null => [Steady(equations, tangent, initial, stepIndex)],
            { Tolerance: null } => new BackwardEuler(equations, tangent, step.Transient, initial).Frames(stepIndex),
            _ => new AdaptiveMarch(equations, tangent, step.Transient, initial).Frames(stepIndex),
        };
        bool hasWarned = false;
        foreach (Frame frame in frames)
        {
            TemperatureRange range = TemperatureRange.Empty.With(frame.Heat!.Temperatures, equations.Nodes);
            if (frame.EndsStep)
            {
                RefuseBelowAbsoluteZero(step, range);
            }

            double noise = RoundOff * range.With(initial, equations.Nodes).Magnitude * tangent.Trace;
            Warning? warning = hasWarned ? null : Balance(frame.Heat, noise);
            hasWarned |= warning is not null;
            yield return warning is null ? frame : frame with { Warnings = [.. frame.Warnings, warning] };
        }
    }

    private static Frame Steady(HeatEquations equations, HeatTangent tangent, double[] guess, int stepIndex)
    {
        var stage = new HeatStage(equations.Step.Period, double.PositiveInfinity, guess);
        HeatSolution solution = new HeatSolver(equations, tangent).Solve(stage, guess) ?? throw new NoSolutionException(
            $"the steady temperatures do not converge in {HeatSolver.MostIterations} iterations; check the sizes of " +
            "the loads and any steep change of conductivity, or approach the steady state in a transient step");
        return new Frame(stepIndex, 1, stage.Time, EndsStep: true)
        {
            Heat = equations.State(stage, solution.Temperatures),
            Iterations = solution.Iterations,
        };
    }

    private static void RefuseBelowAbsoluteZero(HeatStep step, TemperatureRange range)
    {
        // A transient may dip beside a sudden change, so there only a model that is wholly too cold is refused.
        double coldest = step.Transient is null ? range.Lowest : range.Highest;
        if (step.Radiation.Any(radiation => coldest < radiation.AbsoluteZero - Undershoot * range.Width))
        {
            throw new NoSolutionException(
                $"the temperature falls to {Warning.Figure(range.Lowest, 4)}, which is below absolute zero; " +
                "check the temperature scale, and that no more heat is drawn out than radiation can bring in");
        }
    }

    private static Warning? Balance(HeatState state, double noise) =>
        Math.Abs(state.Imbalance) <= Unbalanced * state.Throughput + noise
            ? null
            : new(Warning.OutOfBalance,
                $"The solution leaves {Warning.Percent(Math.Abs(state.Imbalance) / state.Throughput)} of the heat " +
                "unbalanced, so round-off has spoilt it. Look for properties that differ by many orders of magnitude.");
}
