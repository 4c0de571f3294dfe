namespace FemEngine.Numerics.Sparse;

/// <summary>A sparse symmetric matrix: its lower triangle in compressed columns, with sorted rows.</summary>
internal sealed class SymmetricMatrix
{
    private const int LargestStackBlock = 256;
    private const int LongestScan = 64;

    private readonly double[] values;

    /// <summary>The zero matrix of a pattern.</summary>
    public SymmetricMatrix(SymmetricPattern pattern)
    {
        Pattern = pattern;
        values = new double[pattern.ColumnStarts[^1]];
    }

    public SymmetricPattern Pattern { get; }

    public int Size => Pattern.Size;

    /// <summary>Every stored value, column after column.</summary>
    public ReadOnlySpan<double> Entries => values;

    /// <summary>The zero matrix whose pattern holds the diagonal and couples all members of each clique.</summary>
    /// <param name="cliqueStarts">Where each clique starts in <paramref name="members"/>, then the last's end.</param>
    /// <param name="members">Each clique's unknowns: distinct, in any order.</param>
    public static SymmetricMatrix FromCliques(int size, ReadOnlySpan<int> cliqueStarts, ReadOnlySpan<int> members) =>
        new(new SymmetricPattern(new CliqueNodes(size, cliqueStarts, members)));

    /// <summary>A column's rows, from the diagonal down.</summary>
    public ReadOnlySpan<int> Rows(int column) => Pattern.Rows(column);

    public ReadOnlySpan<double> Values(int column) =>
        values.AsSpan(Pattern.ColumnStarts[column]..Pattern.ColumnStarts[column + 1]);

    public double Diagonal(int row) => values[Pattern.ColumnStarts[row]];

    /// <summary>Sets every value to zero and keeps the pattern.</summary>
    public void Clear() => Array.Clear(values);

    /// <summary>Adds a full symmetric block. Threads may add blocks at once if these share no index.</summary>
    public void AddBlock(ReadOnlySpan<int> indices, ReadOnlySpan<double> block)
    {
        int count = indices.Length;
        ArgumentOutOfRangeException.ThrowIfNotEqual(block.Length, count * count);
        Span<int> scratch = count <= LargestStackBlock ? stackalloc int[3 * count] : new int[3 * count];
        Span<int> sorted = scratch[..count], places = scratch.Slice(count, count), offsets = scratch[(2 * count)..];
        Sort(indices, sorted, places);

        int[] nodeOf = Pattern.NodeOf, columnStarts = Pattern.ColumnStarts;
        int searched = -1;
        for (int j = 0; j < count; j++)
        {
            // The columns of a node share their rows, so one search serves them all.
            int column = sorted[j];
            if (j == 0 || nodeOf[column] != nodeOf[searched])
            {
                Locate(sorted[j..], offsets[j..]);
                searched = column;
            }

            int origin = columnStarts[column] - (column - searched);
            ReadOnlySpan<double> source = block.Slice(places[j] * count, count);
            for (int i = j; i < count; i++)
            {
                values[origin + offsets[i]] += source[places[i]];
            }
        }
    }

    /// <summary>y = A x.</summary>
    public void Multiply(ReadOnlySpan<double> x, Span<double> y)
    {
        Operands.Check(x, Size, y, Size);
        y.Clear();
        for (int column = 0; column < Size; column++)
        {
            ReadOnlySpan<int> rows = Rows(column);
            ReadOnlySpan<double> entries = Values(column);
            double scale = x[column];
            double sum = entries[0] * scale;
            for (int i = 1; i < rows.Length; i++)
            {
                sum += entries[i] * x[rows[i]];
                y[rows[i]] += entries[i] * scale;
            }

            y[column] += sum;
        }
    }

    // Ranking by counting has no branch to mispredict, and costs no more than adding the block.
    private static void Sort(ReadOnlySpan<int> indices, Span<int> sorted, Span<int> places)
    {
        long rankSum = 0;
        for (int i = 0; i < indices.Length; i++)
        {
            int index = indices[i], rank = 0;
            foreach (int other in indices)
            {
                rank += other < index ? 1 : 0;
            }

            (sorted[rank], places[rank]) = (index, i);
            rankSum += rank;
        }

        if (2 * rankSum != (long)indices.Length * (indices.Length - 1))
        {
            throw new ArgumentException("A block's indices must be distinct.", nameof(indices));
        }
    }

    /// <summary>Finds ascending indices among the rows of the first one's column.</summary>
    private void Locate(ReadOnlySpan<int> sorted, Span<int> offsets)
    {
        ReadOnlySpan<int> rows = Rows(sorted[0]);
        int next = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            ReadOnlySpan<int> rest = rows[next..];
            int skipped = !rest.IsEmpty && rest[0] == sorted[i] ? 0
                : rest.Length <= LongestScan ? rest.IndexOf(sorted[i])
                : rest.BinarySearch(sorted[i]);
            if (skipped < 0)
            {
                throw NotCoupled(sorted[0], sorted[i]);
            }

            offsets[i] = next + skipped;
            next += skipped + 1;
        }
    }

    private static ArgumentException NotCoupled(int first, int second) =>
        new($"Unknowns {first} and {second} are not coupled: no clique of the pattern holds both.");
}
