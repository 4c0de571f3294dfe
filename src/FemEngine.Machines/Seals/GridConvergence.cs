using FemEngine.Analysis.FiniteDifference;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Seals;

/// <summary>
/// Estimates a solution's errors from a second one, on a grid of half or twice the spacing. If the error goes as the
/// spacing to the power p, the finer grid's is their difference over 2^p - 1. A third grid, coarser than both, shows p.
/// </summary>
internal sealed class GridConvergence
{
    /// <summary>A grid of fewer nodes is compared with a finer one, which tells more.</summary>
    private const int LargeGrid = 50_000;

    // Corners spoil the second order, so no more than the first is counted on, and half of that close to one.
    private const double GreatestOrder = 1, LeastOrder = 0.2;

    private readonly SealSolution solution, other;
    private readonly SharpCorners corners;

    public GridConvergence(SealSolution solution, SharpCorners corners, ParallelOptions parallel)
    {
        GridField Changed(GridField from, Func<GridAxis, GridAxis> change) =>
            GridField.Solve(from.Grid.Problem, change(from.Grid.X), change(from.Grid.Y), parallel);
        (this.solution, this.corners) = (solution, corners);
        OtherIsFiner = solution.Field.Grid.NodeCount < LargeGrid;
        other = new SealSolution(Changed(solution.Field, axis => OtherIsFiner ? axis.Finer() : axis.Coarser()));
        Order = ObservedOrder(Changed(Coarse, axis => axis.Coarser()));
        PeakError = Error(solution.Peak - other.Peak, Order);
        foreach (Point2 point in Coarse.Grid.Points)
        {
            if (Error(Difference(point), Order) is var error && error > FieldError && corners.IsClear(point))
            {
                (FieldError, FieldErrorAt) = (error, point);
            }
        }
    }

    public bool OtherIsFiner { get; }

    public int OtherNodeCount => other.Field.Grid.NodeCount;

    /// <summary>The p that the estimates count on.</summary>
    public double Order { get; }

    /// <summary>Of the peak face temperature.</summary>
    public double PeakError { get; }

    /// <summary>The greatest at any node that is clear of the corners.</summary>
    public double FieldError { get; }

    public Point2 FieldErrorAt { get; }

    private GridField Coarse => (OtherIsFiner ? solution : other).Field;

    private GridField Fine => (OtherIsFiner ? other : solution).Field;

    public double ErrorAt(Point2 point)
    {
        if (solution.Field.GivenAt(point) is [_, ..] given)
        {
            return (given.Max() - given.Min()) / 2;
        }

        // Between nodes both grids may read alike, however wrong. The places round the point show it.
        CutGrid grid = solution.Field.Grid;
        int[] steps = grid.X.HasLineAt(point.X) && grid.Y.HasLineAt(point.Y) ? [0] : [-1, 0, 1];
        (double across, double up) = (Fine.Grid.X.SpacingAt(point.X), Fine.Grid.Y.SpacingAt(point.Y));
        double difference = steps.SelectMany(_ => steps, (i, j) => point + new Point2(i * across, j * up))
            .Max(Difference);
        return Error(difference, corners.IsClear(point) ? Order : Order / 2);
    }

    private double Difference(Point2 point) => Math.Abs(Coarse.At(point) - Fine.At(point) ?? 0);

    private double ObservedOrder(GridField coarsest)
    {
        (double first, double second) = (0, 0);
        foreach ((Point2 point, double temperature) in coarsest.Grid.Points.Zip(coarsest.Temperatures))
        {
            first += Math.Abs(temperature - Coarse.At(point)!.Value);
            second += Difference(point);
        }

        return second > 0 ? Math.Clamp(Math.Log2(first / second), LeastOrder, GreatestOrder) : GreatestOrder;
    }

    private double Error(double difference, double order) =>
        Math.Abs(difference) / (Math.Pow(2, order) - 1) * (OtherIsFiner ? Math.Pow(2, order) : 1);
}
