namespace FemEngine.Numerics.Sparse;

/// <summary>
/// The places of a square matrix's entries, in compressed columns with sorted rows. The diagonal is always there.
/// </summary>
internal sealed class ColumnPattern
{
    private ColumnPattern(int[] starts, int[] rows) => (Starts, Rows) = (starts, rows);

    /// <summary>Column j holds the entries from Starts[j] up to Starts[j + 1].</summary>
    public int[] Starts { get; }

    public int[] Rows { get; }

    public int Size => Starts.Length - 1;

    public bool IsFull => Rows.Length == (long)Size * Size;

    public static ColumnPattern Full(int size) => new(
        [.. Enumerable.Range(0, size + 1).Select(column => checked(column * size))],
        [.. Enumerable.Range(0, size * size).Select(entry => entry % size)]);

    public static ColumnPattern Of(int size, IEnumerable<(int Row, int Column)> entries)
    {
        SortedSet<int>[] columns = [.. Enumerable.Range(0, size).Select(column => new SortedSet<int> { column })];
        foreach ((int row, int column) in entries)
        {
            columns[column].Add(row);
        }

        var starts = new int[size + 1];
        for (int column = 0; column < size; column++)
        {
            starts[column + 1] = starts[column] + columns[column].Count;
        }

        return new ColumnPattern(starts, [.. columns.SelectMany(rows => rows)]);
    }

    public ReadOnlySpan<int> RowsOf(int column) => Rows.AsSpan(Starts[column]..Starts[column + 1]);

    /// <returns>The entry's place among the values; negative if there is none.</returns>
    public int Find(int row, int column)
    {
        if ((uint)row >= Size || (uint)column >= Size)
        {
            return -1;
        }

        int place = IsFull ? row : RowsOf(column).BinarySearch(row);
        return place < 0 ? -1 : Starts[column] + place;
    }

    /// <summary>Groups of columns that share no row, found greedily.</summary>
    public int[][] Colours()
    {
        if (IsFull)
        {
            return [.. Enumerable.Range(0, Size).Select(column => new[] { column })];
        }

        List<int>[] coloursInRow = [.. Enumerable.Range(0, Size).Select(_ => new List<int>())];
        var groups = new List<List<int>>();
        var barredFor = new int[Size];
        for (int column = 0; column < Size; column++)
        {
            foreach (int row in RowsOf(column))
            {
                coloursInRow[row].ForEach(taken => barredFor[taken] = column + 1);
            }

            int colour = barredFor.AsSpan().IndexOfAnyExcept(column + 1);
            if (colour == groups.Count)
            {
                groups.Add([]);
            }

            groups[colour].Add(column);
            foreach (int row in RowsOf(column))
            {
                coloursInRow[row].Add(colour);
            }
        }

        return [.. groups.Select(group => group.ToArray())];
    }
}
