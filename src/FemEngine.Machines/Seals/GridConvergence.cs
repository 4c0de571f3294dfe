using FemEngine.Analysis.FiniteDifference;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Seals;

/// <summary>
/// Estimates a solution's errors from a second one, on a grid of half or twice the spacing. If the error goes as the
/// spacing to the power p, the finer grid's is their difference over 2^p - 1. Corners spoil the second order, so p is
/// taken as 1, and close to a corner as 1/2.
/// </summary>
internal sealed class GridConvergence
{
    /// <summary>A grid of fewer nodes is compared with a finer one, which tells more.</summary>
    private const int LargeGrid = 50_000;

    private readonly SealSolution solution, other;
    private readonly SharpCorners corners;

    public GridConvergence(SealSolution solution, SharpCorners corners, ParallelOptions parallel)
    {
        (this.solution, this.corners) = (solution, corners);
        CutGrid grid = solution.Field.Grid;
        OtherIsFiner = grid.NodeCount < LargeGrid;
        Func<GridAxis, GridAxis> changed = OtherIsFiner ? axis => axis.Finer() : axis => axis.Coarser();
        other = new SealSolution(GridField.Solve(grid.Problem, changed(grid.X), changed(grid.Y), parallel));
        PeakError = Error(solution.Peak - other.Peak, order: 1);
        (GridField coarse, GridField fine) = OtherIsFiner
            ? (solution.Field, other.Field)
            : (other.Field, solution.Field);
        for (int node = 0; node < coarse.Grid.NodeCount; node++)
        {
            Point2 point = coarse.Grid.Points[node];
            double error = Error(coarse.Temperatures[node] - fine.At(point)!.Value, order: 1);
            if (error > FieldError && corners.IsClear(point))
            {
                (FieldError, FieldErrorAt) = (error, point);
            }
        }
    }

    public bool OtherIsFiner { get; }

    public int OtherNodeCount => other.Field.Grid.NodeCount;

    /// <summary>Of the peak face temperature.</summary>
    public double PeakError { get; }

    /// <summary>The greatest at any node that is clear of the corners.</summary>
    public double FieldError { get; }

    public Point2 FieldErrorAt { get; }

    public double ErrorAt(Point2 point)
    {
        if (solution.Field.GivenAt(point) is [_, ..] given)
        {
            return (given.Max() - given.Min()) / 2;
        }

        // Within a cell of a jump both grids read its mean, and agree however wrong that is.
        CutGrid grid = solution.Field.Grid;
        double cell = Math.Max(Step(grid.X, point.X), Step(grid.Y, point.Y));
        return solution.Jumps.Where(jump => jump.At.DistanceTo(point) < cell)
            .Select(jump => (jump.Higher - jump.Lower) / 2)
            .Append(Error(solution.At(point) - other.At(point), corners.IsClear(point) ? 1 : 0.5)).Max();
    }

    private static double Step(GridAxis axis, double place) => axis[axis.StepAt(place) + 1] - axis[axis.StepAt(place)];

    private double Error(double difference, double order) =>
        Math.Abs(difference) / (Math.Pow(2, order) - 1) * (OtherIsFiner ? Math.Pow(2, order) : 1);
}
