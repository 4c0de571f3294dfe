using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.FiniteDifference;

/// <summary>A wall whose ends are grid nodes. It runs upwards, so regions that share it find the same points.</summary>
internal sealed class GridWall
{
    // A node this near a wall, as a share of the grid's size, is on it. That bounds the conductance of a sliver.
    private const double Contact = 1e-9;

    private readonly Point2 low, high, direction;
    private readonly double contact;

    public GridWall(int region, Wall wall, GridAxis x, GridAxis y)
    {
        (Region, Wall) = (region, wall);
        (int Row, int Column) from = (y.LineAt(wall.From.Y), x.LineAt(wall.From.X));
        (int Row, int Column) to = (y.LineAt(wall.To.Y), x.LineAt(wall.To.X));
        (Low, High) = from.CompareTo(to) <= 0 ? (from, to) : (to, from);
        (low, high) = (new(x[Low.Column], y[Low.Row]), new(x[High.Column], y[High.Row]));
        (direction, contact) = ((high - low).Unit, Contact * Math.Min(x.Length, y.Length));
    }

    public int Region { get; }

    public Wall Wall { get; }

    public (int Row, int Column) Low { get; }

    public (int Row, int Column) High { get; }

    public bool IsSlanted => Low.Row != High.Row && Low.Column != High.Column;

    /// <summary>The nodes on it, from one end to the other.</summary>
    public int[] Nodes { get; set; } = [];

    public double XAt(double y) => low.X + (y - low.Y) / (high.Y - low.Y) * (high.X - low.X);

    public double YAt(double x) => low.Y + (x - low.X) / (high.X - low.X) * (high.Y - low.Y);

    public double Along(Point2 point) => (point - low).Dot(direction);

    /// <summary>1 to its right, -1 to its left, and 0 on it.</summary>
    public int SideOf(Point2 point) =>
        (point - low).Cross(direction) is var distance && Math.Abs(distance) > contact ? Math.Sign(distance) : 0;
}
