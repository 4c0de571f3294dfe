using Triple = System.Runtime.Intrinsics.Vector256<double>;

namespace FemEngine.Numerics.Multigrid;

/// <summary>Goes from quadratic cells to linear ones: the middle of an edge takes the mean of its ends.</summary>
internal static class CornerCoarsening
{
    /// <summary>A level that keeps more than this share of the nodes is not worth its cost.</summary>
    private const double MostKept = 0.75;

    /// <returns>The level, if there is one, and the block that each row of the coarsest matrix stands for.</returns>
    public static (CoarseLevel? Level, int[] Blocks) Of(BlockMatrix fine, NodeBlocks blocks)
    {
        int[] order = fine.Order.Nodes;
        int[] kept = Array.FindAll(order, block => blocks.Unknowns.EdgeOf(blocks.NodeOf(block)) is null);
        if (kept.Length >= MostKept * order.Length)
        {
            return (null, order);
        }

        Triple[] present = Array.ConvertAll(kept, block => blocks.Gather(block, _ => 1));
        var columnOf = new int[order.Max(blocks.NodeOf) + 1];
        Array.Fill(columnOf, -1);
        for (int column = 0; column < kept.Length; column++)
        {
            columnOf[blocks.NodeOf(kept[column])] = column;
        }

        void AddRow(int row, RowSum sum)
        {
            int node = blocks.NodeOf(order[row]);
            (int from, int to) = blocks.Unknowns.EdgeOf(node) ?? (node, node);
            Triple half = blocks.Gather(order[row], _ => 0.5);
            foreach (int end in (ReadOnlySpan<int>)[from, to])
            {
                if (end < columnOf.Length && columnOf[end] >= 0)
                {
                    sum.Add(columnOf[end], Block.Diagonal(half * present[columnOf[end]]));
                }
            }
        }

        BlockRow[] interpolation = RowSum.Build(order.Length, kept.Length, fine.Crew.Parallel, () => AddRow);
        var level = new CoarseLevel(fine, interpolation, kept.Length);
        return (level, Array.ConvertAll(level.Matrix.Order.Nodes, column => kept[column]));
    }
}
