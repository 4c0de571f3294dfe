using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.FiniteDifference;

/// <summary>
/// Fills a grid with its regions' cells. No corner lies within a row of cells, so there a region is some trapezoids,
/// each between a left wall and a right one, and what a cell holds of one is convex.
/// </summary>
internal sealed class GridCutter(CutGrid grid)
{
    private static readonly (int X, int Y)[] Corners = [(0, 0), (1, 0), (1, 1), (0, 1)];

    private readonly Dictionary<GridWall, HashSet<int>> onSlant =
        grid.Walls.Where(wall => wall.IsSlanted).ToDictionary(wall => wall, _ => new HashSet<int>());

    public void Cut(CancellationToken cancellation)
    {
        for (int row = 0; row + 1 < grid.Y.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            double middle = (grid.Y[row] + grid.Y[row + 1]) / 2;
            GridWall[] walls =
            [
                .. grid.Walls.Where(wall => wall.Low.Row <= row && row < wall.High.Row)
                    .OrderBy(wall => wall.Region).ThenBy(wall => wall.XAt(middle)),
            ];
            for (int i = 0; i < walls.Length; i += 2)
            {
                FillRow(row, walls[i], walls[i + 1]);
            }
        }

        foreach (GridWall wall in grid.Walls)
        {
            wall.Nodes = wall.IsSlanted
                ? [.. onSlant[wall].OrderBy(node => wall.Along(grid.Points[node]))]
                : NodesOnLine(wall);
        }
    }

    private int[] NodesOnLine(GridWall wall) =>
    [
        .. from row in Enumerable.Range(wall.Low.Row, wall.High.Row - wall.Low.Row + 1)
           from column in Enumerable.Range(wall.Low.Column, wall.High.Column - wall.Low.Column + 1)
           select grid.NodeAt(column, row),
    ];

    private void FillRow(int row, GridWall left, GridWall right)
    {
        (double Least, double Most) Reach(GridWall wall) =>
            (wall.XAt(grid.Y[row]), wall.XAt(grid.Y[row + 1])) is var (a, b) && a < b ? (a, b) : (b, a);
        ((double start, double clearFrom), (double clearTo, double end)) = (Reach(left), Reach(right));
        for (int column = grid.X.StepAt(start), last = grid.X.StepAt(end); column <= last; column++)
        {
            // The cells next to a wall's reach may touch it, and are looked at too.
            if (column > 0 && column + 2 < grid.X.Count && grid.X[column - 1] > clearFrom
                && grid.X[column + 2] < clearTo)
            {
                grid.AddWholeCell(left.Region, column, row);
            }
            else
            {
                CutCell(column, row, left, right);
            }
        }
    }

    private void CutCell(int column, int row, GridWall left, GridWall right)
    {
        List<Vertex> piece = [];
        for (int i = 0; i < Corners.Length; i++)
        {
            (int X, int Y) from = (column + Corners[i].X, row + Corners[i].Y);
            (int X, int Y) to = (column + Corners[(i + 1) % 4].X, row + Corners[(i + 1) % 4].Y);
            Point2 corner = At(from);
            if (left.SideOf(corner) >= 0 && right.SideOf(corner) <= 0)
            {
                piece.Add(new Vertex(corner, (2 * from.X, 2 * from.Y)));
            }

            piece.AddRange(new[] { left, right }.Where(wall => wall.SideOf(corner) * wall.SideOf(At(to)) < 0)
                .Select(wall => new Vertex(
                    from.Y == to.Y ? new(wall.XAt(corner.Y), corner.Y) : new(corner.X, wall.YAt(corner.X)),
                    (from.X + to.X, from.Y + to.Y)))
                .OrderBy(crossing => crossing.Point.DistanceTo(corner)));
        }

        if (piece.Count < 3)
        {
            return;
        }

        int[] nodes = [.. piece.Select(vertex => vertex.IsCorner
            ? grid.AddNode(vertex.Place.X / 2, vertex.Place.Y / 2)
            : grid.AddCrossing(vertex.Point, vertex.Place))];
        foreach (GridWall wall in new[] { left, right }.Where(wall => wall.IsSlanted))
        {
            onSlant[wall].UnionWith(nodes.Where(node => wall.SideOf(grid.Points[node]) == 0));
        }

        if (piece.Count(vertex => vertex.IsCorner) == Corners.Length)
        {
            grid.AddWholeCell(left.Region, column, row);
        }
        else
        {
            Triangulate(nodes, triangle => grid.AddTriangle(triangle with { Region = left.Region }, column, row));
        }
    }

    // Delaunay's choice, which keeps out flat triangles: each side takes the node that sees it at the widest angle.
    private void Triangulate(int[] polygon, Action<CutTriangle> add)
    {
        if (polygon.Length < 3)
        {
            return;
        }

        (Point2 first, Point2 last) = (grid.Points[polygon[0]], grid.Points[polygon[^1]]);
        int apex = Enumerable.Range(1, polygon.Length - 2)
            .MinBy(i => HeatNetwork.Cotangent(grid.Points[polygon[i]], last, first));
        add(new CutTriangle(CutGrid.None, polygon[0], polygon[apex], polygon[^1]));
        Triangulate(polygon[..(apex + 1)], add);
        Triangulate(polygon[apex..], add);
    }

    private Point2 At((int X, int Y) node) => new(grid.X[node.X], grid.Y[node.Y]);

    /// <param name="Place">As in <see cref="Crossing"/>.</param>
    private sealed record Vertex(Point2 Point, (int X, int Y) Place)
    {
        public bool IsCorner => (Place.X + Place.Y) % 2 == 0;
    }
}
