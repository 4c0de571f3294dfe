using System.Runtime.CompilerServices;
using FemEngine.Numerics.Kernels;

namespace FemEngine.Numerics.Multigrid;

/// <summary>Sums blocks into one row after another. A workspace for one thread.</summary>
internal sealed class RowSum(int columnCount)
{
    // Rows are stored in arrays that grow to this many blocks, so no index spans a whole matrix.
    private const int LongestStore = 1 << 18;

    private readonly int[] placeAfter = new int[columnCount];
    private int[] columns = new int[16];
    private Block[] blocks = new Block[16];
    private int count;
    private long stored;
    private (int[] Columns, double[] Values, int Used) store = ([], [], 0);

    /// <summary>In the order in which they were first met.</summary>
    public ReadOnlySpan<int> Columns => new(columns, 0, count);

    public ReadOnlySpan<Block> Blocks => new(blocks, 0, count);

    /// <param name="newFiller">Makes, for one thread, what sums a given row.</param>
    public static BlockRow[] Build(
        int rowCount, int columnCount, ParallelOptions parallel, Func<Action<int, RowSum>> newFiller)
    {
        var rows = new BlockRow[rowCount];
        int length = Math.Max(64, rowCount / 64);
        Workers.For(
            (rowCount + length - 1) / length, parallel, () => Tuple.Create(new RowSum(columnCount), newFiller()),
            (chunk, workspace) =>
            {
                for (int row = chunk * length; row < Math.Min(rowCount, (chunk + 1) * length); row++)
                {
                    workspace.Item2(row, workspace.Item1);
                    rows[row] = workspace.Item1.Finish();
                }
            });
        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int column, Block block)
    {
        int place = placeAfter[column] - 1;
        if (place >= 0)
        {
            blocks[place] += block;
            return;
        }

        if (count == columns.Length)
        {
            Grow();
        }

        columns[count] = column;
        blocks[count] = block;
        placeAfter[column] = ++count;
    }

    /// <summary>Adds a block times each block of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(in Block left, in BlockRow row)
    {
        (Block x, Block y, Block z) = (Block.Spread(left.X), Block.Spread(left.Y), Block.Spread(left.Z));
        Span<int> others = row.Columns;
        for (int place = 0; place < others.Length; place++)
        {
            Block right = row[place];
            Add(others[place], new Block(right.Mix(x, default), right.Mix(y, default), right.Mix(z, default)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        foreach (int column in Columns)
        {
            placeAfter[column] = 0;
        }

        count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BlockRow Finish()
    {
        if (store.Used + count > store.Columns.Length)
        {
            int length = (int)Math.Max(count, Math.Clamp(stored / 2, 1 << 10, LongestStore));
            store = (GC.AllocateUninitializedArray<int>(length), HugePages.Uninitialised(Block.Length * length + 1), 0);
        }

        var row = new BlockRow(store.Columns, store.Values, store.Used, count);
        Columns.CopyTo(row.Columns);
        for (int place = 0; place < count; place++)
        {
            blocks[place].Store(store.Values, store.Used++);
        }

        stored += count;
        Clear();
        return row;
    }

    private void Grow()
    {
        Array.Resize(ref columns, 2 * count);
        Array.Resize(ref blocks, 2 * count);
    }
}
