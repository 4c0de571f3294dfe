using System.Runtime.CompilerServices;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Kernels;

namespace FemEngine.Numerics.Sparse;

/// <summary>A sparse symmetric matrix: its lower triangle in compressed columns, with sorted rows.</summary>
internal sealed class SymmetricMatrix
{
    private const int LargestStackBlock = 256;

    private readonly double[] values;

    /// <summary>The zero matrix of a pattern.</summary>
    public SymmetricMatrix(SymmetricPattern pattern)
    {
        Pattern = pattern;
        MemoryBudget.Require(8.0 * pattern.ColumnStarts[^1], $"the matrix of {pattern.Size} unknowns alone");
        values = HugePages.Uninitialised(pattern.ColumnStarts[^1]);
        Clear();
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

    /// <summary>Lists the rows of a column's <see cref="Values"/>, from the diagonal down.</summary>
    public int[] Rows(int column)
    {
        int own = Pattern.NodeOf[column];
        int[] starts = Pattern.NodeStarts;
        IEnumerable<int> later = Pattern.Neighbours[Pattern.NeighbourStarts[own]..Pattern.NeighbourStarts[own + 1]]
            .Where(node => node > own)
            .SelectMany(node => Enumerable.Range(starts[node], starts[node + 1] - starts[node]));
        return [.. Enumerable.Range(column, starts[own + 1] - column), .. later];
    }

    public ReadOnlySpan<double> Values(int column) =>
        values.AsSpan(Pattern.ColumnStarts[column]..Pattern.ColumnStarts[column + 1]);

    public double Diagonal(int row) => values[Pattern.ColumnStarts[row]];

    public double[] Diagonal() => [.. Enumerable.Range(0, Size).Select(Diagonal)];

    /// <summary>Sets every value to zero and keeps the pattern.</summary>
    public void Clear() => Array.Clear(values);

    /// <summary>Adds a multiple of a matrix of the same pattern.</summary>
    public void AddScaled(double factor, SymmetricMatrix other)
    {
        if (!Pattern.Matches(other.Pattern))
        {
            throw new ArgumentException("The matrices have different patterns.", nameof(other));
        }

        Vectors.AddScaled(factor, other.values, values);
    }

    /// <summary>Adds a full symmetric block. Threads may add blocks at once if these share no index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddBlock(ReadOnlySpan<int> indices, ReadOnlySpan<double> block)
    {
        int size = indices.Length;
        ArgumentOutOfRangeException.ThrowIfNotEqual(block.Length, size * size);

        // Indices come in runs that belong to one node, and one search serves each pair of runs.
        Span<Run> runs = size <= LargestStackBlock ? stackalloc Run[size] : new Run[size];
        int count = 0;
        for (int start = 0, end = 0; start < size; start = end)
        {
            int node = Pattern.NodeOf[indices[end++]];
            while (end < size && Pattern.NodeOf[indices[end]] == node)
            {
                end++;
            }

            runs[count++] = new Run(node, start, end);
        }

        for (int second = 0; second < count; second++)
        {
            for (int first = 0; first <= second; first++)
            {
                // Chosen by arithmetic, since a branch could not be predicted.
                int swap = (second - first) * (runs[first].Node > runs[second].Node ? 1 : 0);
                AddCoupling(runs[first + swap], runs[second - swap], indices, block);
                if (runs[first].Node == runs[second].Node && first != second)
                {
                    AddCoupling(runs[second], runs[first], indices, block);
                }
            }
        }
    }

    /// <summary>y = A x.</summary>
    public void Multiply(ReadOnlySpan<double> x, Span<double> y)
    {
        Operands.Check(x, Size, y, Size);
        y.Clear();
        int[] nodeStarts = Pattern.NodeStarts;
        for (int node = 0; node < Pattern.NodeCount; node++)
        {
            int column = nodeStarts[node];
            for (; column + 3 <= nodeStarts[node + 1]; column += 3)
            {
                AddProductOfThree(node, column, x, y);
            }

            for (; column < nodeStarts[node + 1]; column++)
            {
                AddProductOfOne(node, column, x, y);
            }
        }
    }

    // Up the column: the later neighbours, then the rest of the column's own node.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProductOfOne(int node, int column, ReadOnlySpan<double> x, Span<double> y)
    {
        int[] nodeStarts = Pattern.NodeStarts, neighbours = Pattern.Neighbours;
        ReadOnlySpan<double> entries = Values(column);
        int edge = Pattern.NeighbourStarts[node + 1], ownEntries = nodeStarts[node + 1] - column;
        double scale = x[column], sum = entries[0] * scale;
        for (int entry = entries.Length - 1; entry > 0;)
        {
            int other = entry >= ownEntries ? neighbours[--edge] : node;
            int first = Math.Max(nodeStarts[other], column + 1);
            for (int row = nodeStarts[other + 1] - 1; row >= first; row--, entry--)
            {
                sum += entries[entry] * x[row];
                y[row] += entries[entry] * scale;
            }
        }

        y[column] += sum;
    }

    // The same for the columns a, b and c of one node, which have the same rows below their own triangle.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProductOfThree(int node, int column, ReadOnlySpan<double> x, Span<double> y)
    {
        int[] nodeStarts = Pattern.NodeStarts, neighbours = Pattern.Neighbours;
        ReadOnlySpan<double> a = Values(column), b = Values(column + 1), c = Values(column + 2);
        (double xa, double xb, double xc) = (x[column], x[column + 1], x[column + 2]);
        double ya = a[0] * xa + a[1] * xb + a[2] * xc;
        double yb = a[1] * xa + b[0] * xb + b[1] * xc;
        double yc = a[2] * xa + b[1] * xb + c[0] * xc;
        int edge = Pattern.NeighbourStarts[node + 1], ownEntries = nodeStarts[node + 1] - column - 2;
        for (int entry = c.Length - 1; entry > 0;)
        {
            int other = entry >= ownEntries ? neighbours[--edge] : node;
            int first = Math.Max(nodeStarts[other], column + 3);
            for (int row = nodeStarts[other + 1] - 1; row >= first; row--, entry--)
            {
                (double inA, double inB, double inC, double xRow) = (a[entry + 2], b[entry + 1], c[entry], x[row]);
                ya += inA * xRow;
                yb += inB * xRow;
                yc += inC * xRow;
                y[row] += inA * xa + inB * xb + inC * xc;
            }
        }

        y[column] += ya;
        y[column + 1] += yb;
        y[column + 2] += yc;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCoupling(Run columns, Run rows, ReadOnlySpan<int> indices, ReadOnlySpan<double> block)
    {
        int offset = rows.Node == columns.Node ? 0 : Pattern.CouplingOffset(columns.Node, rows.Node);
        offset -= Pattern.NodeStarts[rows.Node];
        for (int j = columns.Start; j < columns.End; j++)
        {
            int column = indices[j], origin = Pattern.Origin(column, columns.Node) + offset;
            for (int i = rows.Start; i < rows.End; i++)
            {
                if (indices[i] >= column)
                {
                    values[origin + indices[i]] += block[j * indices.Length + i];
                }
            }
        }
    }

    /// <summary>Consecutive indices of a block that belong to one node.</summary>
    private readonly record struct Run(int Node, int Start, int End);
}
