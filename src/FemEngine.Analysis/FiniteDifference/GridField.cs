using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.FiniteDifference;

/// <summary>Temperatures on a grid.</summary>
/// <param name="Temperatures">By node.</param>
internal sealed record GridField(HeatNetwork Network, double[] Temperatures)
{
    public CutGrid Grid => Network.Grid;

    /// <summary>How far outside the regions a point may be, and still count as on their walls.</summary>
    public double Margin => 4 * GridAxis.Resolution * Math.Max(Grid.X.Length, Grid.Y.Length);

    /// <summary>Solves a problem with the sparse direct solver.</summary>
    /// <exception cref="NoSolutionException">The heat has nowhere to go.</exception>
    public static GridField Solve(ConductionProblem problem, GridAxis x, GridAxis y, ParallelOptions parallel) =>
        new GridEquations(new HeatNetwork(new CutGrid(problem, x, y, parallel.CancellationToken))).Solve(parallel);

    /// <summary>Linear between the nodes; none outside the regions.</summary>
    public double? At(Point2 point)
    {
        (int column, int row) = (Grid.X.StepAt(point.X), Grid.Y.StepAt(point.Y));
        (double outside, double value) = InCell(point, column, row);
        if (outside <= 0)
        {
            return value;
        }

        // A point on a wall may have been put in the empty cell beside it.
        double margin = Margin;
        for (int j = Grid.Y.StepAt(point.Y - margin); j <= Grid.Y.StepAt(point.Y + margin); j++)
        {
            for (int i = Grid.X.StepAt(point.X - margin); i <= Grid.X.StepAt(point.X + margin); i++)
            {
                (outside, value) = InCell(point, i, j) is var other && other.Outside < outside
                    ? other
                    : (outside, value);
            }
        }

        return outside <= margin ? value : null;
    }

    /// <summary>The given temperatures of the walls that pass through a point.</summary>
    public double[] GivenAt(Point2 point) =>
    [
        .. Grid.Problem.Walls.Where(wall => wall.Condition is GivenTemperature && wall.DistanceTo(point) <= Margin)
            .Select(wall => ((GivenTemperature)wall.Condition).At(point)),
    ];

    private (double Outside, double Value) InCell(Point2 point, int column, int row)
    {
        if (Grid.RegionOf(column, row) == CutGrid.None)
        {
            return Grid.TrianglesIn(column, row).Select(triangle => InTriangle(point, triangle))
                .DefaultIfEmpty((Outside: double.PositiveInfinity, Value: 0)).MinBy(found => found.Outside);
        }

        (Point2 low, Point2 high) = (new(Grid.X[column], Grid.Y[row]), new(Grid.X[column + 1], Grid.Y[row + 1]));
        var nearest = new Point2(Math.Clamp(point.X, low.X, high.X), Math.Clamp(point.Y, low.Y, high.Y));
        double across = (nearest.X - low.X) / (high.X - low.X), up = (nearest.Y - low.Y) / (high.Y - low.Y);
        double lower = double.Lerp(AtNode(column, row), AtNode(column + 1, row), across);
        double upper = double.Lerp(AtNode(column, row + 1), AtNode(column + 1, row + 1), across);
        return (point.DistanceTo(nearest), double.Lerp(lower, upper, up));
    }

    private (double Outside, double Value) InTriangle(Point2 point, CutTriangle triangle)
    {
        ReadOnlySpan<int> nodes = [triangle.A, triangle.B, triangle.C];
        (double outside, double sum, double weights) = (0, 0, 0);
        for (int apex = 0; apex < 3; apex++)
        {
            Point2 from = Grid.Points[nodes[(apex + 1) % 3]], side = Grid.Points[nodes[(apex + 2) % 3]] - from;
            double weight = side.Cross(point - from);
            outside = Math.Max(outside, -weight / side.Length);
            (sum, weights) = (sum + Math.Max(weight, 0) * Temperatures[nodes[apex]], weights + Math.Max(weight, 0));
        }

        return (outside, sum / weights);
    }

    private double AtNode(int column, int row) => Temperatures[Grid.NodeAt(column, row)];
}
