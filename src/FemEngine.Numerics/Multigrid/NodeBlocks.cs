using System.Runtime.CompilerServices;
using FemEngine.Numerics.Sparse;
using Triple = System.Runtime.Intrinsics.Vector256<double>;

namespace FemEngine.Numerics.Multigrid;

/// <summary>
/// Gathers a matrix's unknowns into one block for each node that has any. These are not the runs of the matrix's
/// pattern, which may span several nodes or a part of one.
/// </summary>
internal sealed class NodeBlocks
{
    private readonly SymmetricPattern pattern;
    private readonly int[] blockOf;
    private readonly byte[] directions;
    private readonly int[] starts;
    private int[] found = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodeBlocks(SymmetricPattern pattern, IElasticUnknowns unknowns)
    {
        (this.pattern, Unknowns) = (pattern, unknowns);
        (blockOf, directions) = (new int[pattern.Size], new byte[pattern.Size]);
        (List<int> firsts, List<int> degrees, int last) = ([], [], -1);
        for (int unknown = 0; unknown < pattern.Size; unknown++)
        {
            (int node, int direction) = Math.DivRem(unknowns.DofOf(unknown), 3);
            if (node != last)
            {
                firsts.Add(unknown);
                degrees.Add(0);
            }

            degrees[^1] = Math.Max(degrees[^1], Coupled(pattern.NodeOf[unknown]).Length);
            (blockOf[unknown], directions[unknown], last) = (firsts.Count - 1, (byte)direction, node);
        }

        starts = [.. firsts, pattern.Size];
        (int, int)[] spans = [.. Enumerable.Range(0, pattern.NodeCount)
            .Select(run => (blockOf[pattern.NodeStarts[run]], blockOf[pattern.NodeStarts[run + 1] - 1]))];
        Fronts = new Fronts([.. degrees], block => unknowns.IsHub(NodeOf(block)), block => Neighbours(block, spans));
    }

    public IElasticUnknowns Unknowns { get; }

    public Fronts Fronts { get; }

    public int Count => starts.Length - 1;

    public int NodeOf(int block) => Unknowns.DofOf(starts[block]) / 3;

    /// <summary>A value for each of a block's unknowns, and zero in its other directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Triple Gather(int block, Func<int, double> valueOf)
    {
        Span<double> values = [0, 0, 0];
        for (int unknown = starts[block]; unknown < starts[block + 1]; unknown++)
        {
            values[directions[unknown]] = valueOf(unknown);
        }

        return Block.Of(values, 0);
    }

    public void Scatter(int block, Triple values, Span<double> byUnknown)
    {
        for (int unknown = starts[block]; unknown < starts[block + 1]; unknown++)
        {
            byUnknown[unknown] = values[directions[unknown]];
        }
    }

    /// <summary>A copy of a matrix of the pattern, numbered for sweeping.</summary>
    public BlockMatrix Convert(SymmetricMatrix matrix, Crew crew)
    {
        var order = new SweepOrder(Fronts);
        BlockRow[] rows =
            RowSum.Build(Count, Count, crew.Parallel, () => (row, sum) => SumRow(matrix, order, row, sum));
        return new BlockMatrix(rows, order, crew);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Coupled(int run) =>
        pattern.Neighbours.AsSpan(pattern.NeighbourStarts[run]..pattern.NeighbourStarts[run + 1]);

    /// <param name="spans">The first and the last block of each run.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Neighbours(int block, (int First, int Last)[] spans)
    {
        int count = 0;
        for (int run = pattern.NodeOf[starts[block]]; run <= pattern.NodeOf[starts[block + 1] - 1]; run++)
        {
            ReadOnlySpan<int> others = Coupled(run);
            for (int i = -1; i < others.Length; i++)
            {
                (int first, int last) = spans[i < 0 ? run : others[i]];
                for (int other = first; other <= last; other++)
                {
                    if (count == found.Length)
                    {
                        Array.Resize(ref found, 2 * count + 1);
                    }

                    found[count++] = other;
                }
            }
        }

        return found.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumRow(SymmetricMatrix matrix, SweepOrder order, int row, RowSum sum)
    {
        int block = order.Nodes[row];
        sum.Add(row, default);
        for (int run = pattern.NodeOf[starts[block]]; run <= pattern.NodeOf[starts[block + 1] - 1]; run++)
        {
            int firstEdge = pattern.NeighbourStarts[run];
            for (int edge = firstEdge - 1; edge < pattern.NeighbourStarts[run + 1]; edge++)
            {
                int other = edge < firstEdge ? run : pattern.Neighbours[edge];
                int offset = edge < firstEdge ? 0 : pattern.CouplingOffsets[edge];
                for (int first = pattern.NodeStarts[other]; first < pattern.NodeStarts[other + 1];)
                {
                    int column = blockOf[first];
                    if (order.Positions[column] <= row)
                    {
                        sum.Add(order.Positions[column], Read(matrix.Entries, (block, run), (column, other), offset));
                    }

                    first = starts[column + 1];
                }
            }
        }
    }

    /// <summary>The part of a block that lies within the coupling of two runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Block Read(
        ReadOnlySpan<double> entries, (int Block, int Run) rows, (int Block, int Run) columns, int offset)
    {
        (int firstRow, int rowEnd) = Overlap(rows.Block, rows.Run);
        (int firstColumn, int columnEnd) = Overlap(columns.Block, columns.Run);
        if (rowEnd - firstRow == 3 && columnEnd - firstColumn == 3 && firstRow != firstColumn)
        {
            return firstRow < firstColumn
                ? ReadWhole(entries, firstRow, rows.Run, offset + firstColumn - pattern.NodeStarts[columns.Run])
                : ReadWhole(entries, firstColumn, columns.Run, offset + firstRow - pattern.NodeStarts[rows.Run])
                    .Transposed;
        }

        Span<double> values = [0, 0, 0, 0, 0, 0, 0, 0, 0];
        for (int i = firstRow; i < rowEnd; i++)
        {
            for (int j = firstColumn; j < columnEnd; j++)
            {
                values[3 * directions[i] + directions[j]] = entries[offset + (i < j
                    ? pattern.Origin(i, rows.Run) + j - pattern.NodeStarts[columns.Run]
                    : pattern.Origin(j, columns.Run) + i - pattern.NodeStarts[rows.Run])];
            }
        }

        return new(Block.Of(values, 0), Block.Of(values, 3), Block.Of(values, 6));
    }

    /// <summary>Three entries of each of three columns, as the rows of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block ReadWhole(ReadOnlySpan<double> entries, int column, int run, int offset) => new(
        Block.Of(entries, pattern.Origin(column, run) + offset),
        Block.Of(entries, pattern.Origin(column + 1, run) + offset),
        Block.Of(entries, pattern.Origin(column + 2, run) + offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Start, int End) Overlap(int block, int run) =>
        (Math.Max(starts[block], pattern.NodeStarts[run]), Math.Min(starts[block + 1], pattern.NodeStarts[run + 1]));
}
