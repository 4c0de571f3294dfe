namespace FemEngine.Numerics.Sparse;

/// <summary>
/// Where the entries of a lower triangle lie. Consecutive unknowns with the same couplings form a node, whose columns
/// share one list of rows: each column starts one row further down it.
/// </summary>
internal sealed class SymmetricPattern
{
    private readonly int[] rowStarts;
    private readonly int[] rows;

    public SymmetricPattern(CliqueNodes cliques)
    {
        (NodeStarts, NodeOf) = (cliques.NodeStarts, cliques.NodeOf);
        (NeighbourStarts, Neighbours) = cliques.Adjacency();
        CouplingOffsets = GC.AllocateUninitializedArray<int>(Neighbours.Length);
        ColumnStarts = new int[Size + 1];
        rowStarts = new int[NodeCount + 1];
        LayOutColumns();
        rows = GC.AllocateUninitializedArray<int>(rowStarts[NodeCount]);
        ListRows();
    }

    public int Size => NodeOf.Length;

    public int NodeCount => NodeStarts.Length - 1;

    /// <summary>Each node's first unknown, then <see cref="Size"/>.</summary>
    public int[] NodeStarts { get; }

    public int[] NodeOf { get; }

    /// <summary>Where each column's values start, the diagonal first; then the number of entries.</summary>
    public int[] ColumnStarts { get; }

    public int[] NeighbourStarts { get; }

    /// <summary>The nodes coupled to each node, both before and after it, in ascending order.</summary>
    public int[] Neighbours { get; }

    /// <summary>For each of <see cref="Neighbours"/>, where the later node starts in the earlier node's rows.</summary>
    public int[] CouplingOffsets { get; }

    public ReadOnlySpan<int> Rows(int column)
    {
        int length = ColumnStarts[column + 1] - ColumnStarts[column];
        return rows.AsSpan(rowStarts[NodeOf[column] + 1] - length, length);
    }

    public bool Matches(SymmetricPattern other) =>
        ReferenceEquals(this, other)
        || (NodeStarts.AsSpan().SequenceEqual(other.NodeStarts)
            && NeighbourStarts.AsSpan().SequenceEqual(other.NeighbourStarts)
            && Neighbours.AsSpan().SequenceEqual(other.Neighbours));

    private void LayOutColumns()
    {
        int[] nextMirror = NeighbourStarts[..NodeCount];
        for (int node = 0; node < NodeCount; node++)
        {
            int length = NodeStarts[node + 1] - NodeStarts[node];
            for (int edge = nextMirror[node]; edge < NeighbourStarts[node + 1]; edge++)
            {
                int later = Neighbours[edge];
                CouplingOffsets[edge] = CouplingOffsets[nextMirror[later]++] = length;
                length += NodeStarts[later + 1] - NodeStarts[later];
            }

            rowStarts[node + 1] = checked(rowStarts[node] + length);
            for (int column = NodeStarts[node]; column < NodeStarts[node + 1]; column++)
            {
                ColumnStarts[column + 1] = checked(ColumnStarts[column] + length--);
            }
        }
    }

    private void ListRows()
    {
        int count = 0;
        for (int node = 0; node < NodeCount; node++)
        {
            count = ListUnknowns(node, count);
            for (int edge = NeighbourStarts[node]; edge < NeighbourStarts[node + 1]; edge++)
            {
                if (Neighbours[edge] > node)
                {
                    count = ListUnknowns(Neighbours[edge], count);
                }
            }
        }
    }

    private int ListUnknowns(int node, int count)
    {
        for (int unknown = NodeStarts[node]; unknown < NodeStarts[node + 1]; unknown++)
        {
            rows[count++] = unknown;
        }

        return count;
    }
}
