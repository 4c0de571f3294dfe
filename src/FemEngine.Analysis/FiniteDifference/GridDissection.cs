namespace FemEngine.Analysis.FiniteDifference;

/// <summary>
/// Orders a grid's nodes for elimination by nested dissection. No link crosses a grid line, so the lines are
/// separators that need no search.
/// </summary>
internal sealed class GridDissection
{
    private const int LeafNodes = 4;

    private readonly CutGrid grid;
    private readonly List<int> order;

    private GridDissection(CutGrid grid) => (this.grid, order) = (grid, new List<int>(grid.NodeCount));

    public static List<int> Order(CutGrid grid)
    {
        var dissection = new GridDissection(grid);
        dissection.Dissect(new(0, grid.X.Count), new(0, grid.Y.Count), [.. grid.Crossings]);
        return dissection.order;
    }

    /// <param name="crossings">Those that lie among these lines, or between them and the separators round them.</param>
    private void Dissect(Lines columns, Lines rows, Crossing[] crossings)
    {
        if (columns.Count * rows.Count <= LeafNodes)
        {
            Append(columns, rows, crossings);
        }
        else if (columns.Count >= rows.Count)
        {
            (Crossing[] before, Crossing[] on, Crossing[] after) = Split(crossings, columns.Middle, byColumn: true);
            Dissect(columns.Before, rows, before);
            Dissect(columns.After, rows, after);
            Append(new(columns.Middle, 1), rows, on);
        }
        else
        {
            (Crossing[] before, Crossing[] on, Crossing[] after) = Split(crossings, rows.Middle, byColumn: false);
            Dissect(columns, rows.Before, before);
            Dissect(columns, rows.After, after);
            Append(columns, new(rows.Middle, 1), on);
        }
    }

    private static (Crossing[], Crossing[], Crossing[]) Split(Crossing[] crossings, int line, bool byColumn) =>
        crossings.Length == 0
            ? (crossings, crossings, crossings)
            : (Side(crossings, line, byColumn, -1), Side(crossings, line, byColumn, 0),
                Side(crossings, line, byColumn, 1));

    private static Crossing[] Side(Crossing[] crossings, int line, bool byColumn, int side) =>
        Array.FindAll(crossings, each => Math.Sign((byColumn ? each.Place.X : each.Place.Y) - 2 * line) == side);

    private void Append(Lines columns, Lines rows, Crossing[] crossings)
    {
        foreach (Crossing crossing in crossings)
        {
            order.Add(crossing.Node);
        }

        for (int row = rows.First; row < rows.First + rows.Count; row++)
        {
            for (int column = columns.First; column < columns.First + columns.Count; column++)
            {
                if (grid.NodeAt(column, row) is not CutGrid.None and var node)
                {
                    order.Add(node);
                }
            }
        }
    }

    private readonly record struct Lines(int First, int Count)
    {
        public int Middle => First + Count / 2;

        public Lines Before => new(First, Count / 2);

        public Lines After => new(Middle + 1, (Count - 1) / 2);
    }
}
