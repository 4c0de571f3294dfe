using System.Runtime.InteropServices;

namespace FemEngine.Numerics.Sparse;

/// <summary>Builds a <see cref="SparseMatrix"/> row by row.</summary>
/// <param name="capacity">About how many rows and entries there will be, if that is known.</param>
internal sealed class SparseMatrixBuilder(int columnCount, int capacity = 0)
{
    private readonly List<int> rowStarts = new(capacity + 1) { 0 };
    private readonly List<int> columns = new(capacity);
    private readonly List<double> values = new(capacity);

    /// <summary>Adds to the row being built. Repeats of a column are summed.</summary>
    public void Add(int column, double value)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(column);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(column, columnCount);
        int start = rowStarts[^1];
        if (start == columns.Count || columns[^1] < column)
        {
            columns.Add(column);
            values.Add(value);
            return;
        }

        int place = CollectionsMarshal.AsSpan(columns)[start..].BinarySearch(column);
        if (place >= 0)
        {
            values[start + place] += value;
        }
        else
        {
            columns.Insert(start + ~place, column);
            values.Insert(start + ~place, value);
        }
    }

    /// <summary>Ends the row being built, which may be empty.</summary>
    public void EndRow() => rowStarts.Add(columns.Count);

    public SparseMatrix Build() => rowStarts[^1] == columns.Count
        ? new SparseMatrix(columnCount, [.. rowStarts], [.. columns], [.. values])
        : throw new InvalidOperationException("The last row is still open: call EndRow before Build.");
}
