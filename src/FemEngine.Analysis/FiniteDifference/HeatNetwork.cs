using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.FiniteDifference;

/// <summary>Conductance * (T[From] - T[To]) flows along it.</summary>
internal readonly record struct Link(int From, int To, double Conductance);

/// <summary>
/// The difference equations, as the heat balance of a box round each node. Whole cells give the five-point stencil.
/// A cut cell's triangles join their nodes by half the cotangent of the opposite angle, which is the same rule for
/// boxes of any shape. So the equations are symmetric and lose no heat, and they are of second order at any wall.
/// </summary>
internal sealed class HeatNetwork
{
    public HeatNetwork(CutGrid grid)
    {
        Grid = grid;
        (Links, Sources) = (new(2 * grid.NodeCount + 3 * grid.Triangles.Count), new double[grid.NodeCount]);
        LinkWholeCells();
        grid.Triangles.ForEach(LinkTriangle);
        Walls = new WallLoads(grid);
    }

    public CutGrid Grid { get; }

    /// <summary>Two nodes may have several, which add.</summary>
    public List<Link> Links { get; }

    /// <summary>By node: the heat that arises in its box.</summary>
    public double[] Sources { get; }

    public WallLoads Walls { get; }

    private ConductionProblem Problem => Grid.Problem;

    /// <summary>Of the angle at an apex, anticlockwise from one point to another.</summary>
    public static double Cotangent(Point2 apex, Point2 from, Point2 to) =>
        (from - apex).Dot(to - apex) / (from - apex).Cross(to - apex);

    /// <summary>By node: the heat that its box lacks, which is zero unless its temperature is given.</summary>
    public double[] Shortfalls(double[] temperatures)
    {
        var lacking = new double[temperatures.Length];
        foreach ((int from, int to, double conductance) in Links)
        {
            double flow = conductance * (temperatures[from] - temperatures[to]);
            lacking[from] += flow;
            lacking[to] -= flow;
        }

        for (int node = 0; node < lacking.Length; node++)
        {
            lacking[node] -= Sources[node];
        }

        Walls.Patches.ForEach(patch => lacking[patch.Node] -= patch.Inflow(temperatures[patch.Node]));
        return lacking;
    }

    private void LinkWholeCells()
    {
        // By column: the conductances along a row through the cells below it and above it, and up to the next row.
        double[] below = new double[Grid.X.Count], above = new double[Grid.X.Count], upright = new double[Grid.X.Count];
        for (int row = 0; row < Grid.Y.Count; row++)
        {
            for (int column = 0; column < Grid.X.Count; column++)
            {
                if (Grid.RegionOf(column, row) is not CutGrid.None and var region)
                {
                    AddCell(Problem.Regions[region], column, row, above, upright);
                }

                if (below[column] + above[column] is > 0 and var along)
                {
                    Links.Add(new Link(Grid.NodeAt(column, row), Grid.NodeAt(column + 1, row), along));
                }

                if (upright[column] > 0)
                {
                    Links.Add(new Link(Grid.NodeAt(column, row), Grid.NodeAt(column, row + 1), upright[column]));
                }
            }

            (below, above) = (above, below);
            Array.Clear(above);
            Array.Clear(upright);
        }
    }

    // A quarter of the cell belongs to the box of each corner.
    private void AddCell(ConductingRegion region, int column, int row, double[] along, double[] upright)
    {
        (double x, double width) = (Grid.X[column], Grid.X[column + 1] - Grid.X[column]);
        double height = Grid.Y[row + 1] - Grid.Y[row];
        along[column] = region.Conductivity * Problem.DepthAt(x + width / 2) * height / 2 / width;
        for (int side = 0; side < 2; side++)
        {
            double area = Problem.DepthAt(x + (0.25 + 0.5 * side) * width) * width / 2;
            upright[column + side] += region.Conductivity * area / height;
            for (int level = 0; level < 2 && region.Source is not null; level++)
            {
                int node = Grid.NodeAt(column + side, row + level);
                Sources[node] += region.Source(Grid.Points[node]) * area * height / 2;
            }
        }
    }

    private void LinkTriangle(CutTriangle triangle)
    {
        ConductingRegion region = Problem.Regions[triangle.Region];
        int[] nodes = [triangle.A, triangle.B, triangle.C];
        Point2[] points = Array.ConvertAll(nodes, node => Grid.Points[node]);
        double depth = Problem.DepthAt(points.Average(point => point.X));
        double volume = depth * (points[1] - points[0]).Cross(points[2] - points[0]) / 2;
        for (int apex = 0; apex < 3; apex++)
        {
            (int from, int to) = ((apex + 1) % 3, (apex + 2) % 3);
            double cotangent = Cotangent(points[apex], points[from], points[to]);
            Links.Add(new Link(nodes[from], nodes[to], region.Conductivity * depth * cotangent / 2));
            Sources[nodes[apex]] += (region.Source?.Invoke(points[apex]) ?? 0) * volume / 3;
        }
    }
}
