using System.Runtime.CompilerServices;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Multigrid;

/// <summary>Says where the blocks of each column lie in a matrix that is stored by rows.</summary>
internal sealed class BlockColumns
{
    private readonly int[] starts;
    private readonly (int Row, int Place)[] entries;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockColumns(BlockRow[] rows, int columnCount)
    {
        starts = new int[columnCount + 1];
        foreach (BlockRow row in rows)
        {
            foreach (int column in row.Columns)
            {
                starts[column + 1]++;
            }
        }

        entries = GC.AllocateUninitializedArray<(int, int)>(Buckets.Open(starts));
        for (int row = 0; row < rows.Length; row++)
        {
            Span<int> columns = rows[row].Columns;
            for (int place = 0; place < columns.Length; place++)
            {
                entries[starts[columns[place] + 1]++] = (row, place);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<(int Row, int Place)> Of(int column) =>
        new(entries, starts[column], starts[column + 1] - starts[column]);
}
