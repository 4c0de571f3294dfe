using FemEngine.Analysis;
using FemEngine.Analysis.FiniteDifference;
using FemEngine.Analysis.Results;

namespace FemEngine.Machines.Seals;

/// <summary>Finds a seal's temperatures by finite differences, and all that follows from them.</summary>
internal static class SealAnalysis
{
    /// <exception cref="DesignException">The design breaks a limit.</exception>
    /// <exception cref="NoSolutionException">It has no steady temperatures.</exception>
    public static SealResult Run(SealDesign design, ParallelOptions parallel, IProgress<string>? progress = null)
    {
        SealSolution solution = Solve(design, parallel, progress);
        var corners = new SharpCorners(design, solution.Jumps);
        progress?.Report("Solving on a second grid, to estimate the error");
        return new SealResult(
            design, solution, new GridConvergence(solution, corners, parallel), new HeatBalance(solution.Field))
        {
            Ungrooved = WithoutGrooves(design, solution, parallel, progress),
            Liebmann = design.Liebmann is { } rule ? Iterate(rule, solution, parallel, progress) : null,
            Distortions = design.Distortion is null
                ? []
                : RingDistortion.Of(design, solution.Field, parallel, progress),
        };
    }

    /// <summary>The temperatures alone, with no estimate of their error.</summary>
    /// <inheritdoc cref="Run"/>
    public static SealSolution Solve(SealDesign design, ParallelOptions parallel, IProgress<string>? progress = null)
    {
        if (SealLimits.Of(design) is [_, ..] faults)
        {
            throw new DesignException(faults);
        }

        ConductionProblem problem = SealOutline.Of(design);
        var grid = new SealGrid(design, problem);
        (GridAxis radial, GridAxis axial) = (grid.Radial(), grid.Axial());
        progress?.Report($"Solving on a grid of {radial.Count} by {axial.Count} lines");
        var solution = new SealSolution(GridField.Solve(problem, radial, axial, parallel));
        return solution.Lowest >= Temperatures.AbsoluteZero - 1e-6 ? solution : throw new NoSolutionException(
            $"the temperature falls to {Warning.Figure(solution.Lowest, 4)} degC, which is below absolute zero; "
            + "check the sign and the size of each flux and heat source");
    }

    // The same grid lines serve, so that most of the grid's error cancels.
    private static FieldComparison? WithoutGrooves(
        SealDesign design, SealSolution grooved, ParallelOptions parallel, IProgress<string>? progress)
    {
        ConductionProblem plain = SealOutline.Of(design with { Grooves = [] });
        if (design.Grooves.Count == 0 || !plain.HasSink)
        {
            return null;
        }

        progress?.Report("Solving the ring without its grooves");
        CutGrid grid = grooved.Field.Grid;
        return new FieldComparison(grooved, new SealSolution(GridField.Solve(plain, grid.X, grid.Y, parallel)));
    }

    private static LiebmannOutcome Iterate(
        LiebmannRule rule, SealSolution converged, ParallelOptions parallel, IProgress<string>? progress)
    {
        progress?.Report("Liebmann's iteration");
        LiebmannResult stop = new Liebmann(converged.Field.Network).Run(rule, parallel.CancellationToken, progress);
        return new(stop.Sweeps, stop.LastChange, new FieldComparison(new SealSolution(stop.Field), converged));
    }
}
