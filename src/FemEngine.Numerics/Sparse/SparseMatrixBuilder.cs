using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FemEngine.Numerics.Sparse;

/// <summary>Builds a <see cref="SparseMatrix"/> row by row.</summary>
internal sealed class SparseMatrixBuilder(int columnCount)
{
    private readonly List<int> rowStarts = [0];
    private readonly List<int> columns = [];
    private readonly List<double> values = [];

    /// <summary>Adds to the row being built. Repeats of a column are summed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int column, double value)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(column);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(column, columnCount);
        int start = rowStarts[^1];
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
