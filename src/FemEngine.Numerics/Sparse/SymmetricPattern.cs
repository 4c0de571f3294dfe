using System.Runtime.CompilerServices;

namespace FemEngine.Numerics.Sparse;

/// <summary>
/// Where the entries of a lower triangle lie. Consecutive unknowns with the same couplings form a node, and only the
/// nodes' couplings are listed. A column holds the rest of its own node, then each later neighbour of that node.
/// </summary>
internal sealed class SymmetricPattern
{
    private const int LongestScan = 128;

    public SymmetricPattern(CliqueNodes cliques)
    {
        (NodeStarts, NodeOf) = (cliques.NodeStarts, cliques.NodeOf);
        (NeighbourStarts, Neighbours, Hosts) = cliques.Adjacency();
        CouplingOffsets = GC.AllocateUninitializedArray<int>(Neighbours.Length);
        ColumnStarts = new int[Size + 1];
        LayOutColumns();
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

    public NodeHosts Hosts { get; }

    /// <summary>A column's entry lies at this origin, plus its coupling's offset, plus its row's component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Origin(int column, int node) => ColumnStarts[column] - (column - NodeStarts[node]);

    /// <summary>Where a later node starts in an earlier node's rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CouplingOffset(int earlier, int later)
    {
        int start = NeighbourStarts[earlier];
        var neighbours = new ReadOnlySpan<int>(Neighbours, start, NeighbourStarts[earlier + 1] - start);
        int place = neighbours.Length <= LongestScan ? neighbours.IndexOf(later) : neighbours.BinarySearch(later);
        return place >= 0 ? CouplingOffsets[start + place] : throw NotCoupled(earlier, later);
    }

    public bool Matches(SymmetricPattern other) =>
        ReferenceEquals(this, other)
        || (NodeStarts.AsSpan().SequenceEqual(other.NodeStarts)
            && NeighbourStarts.AsSpan().SequenceEqual(other.NeighbourStarts)
            && Neighbours.AsSpan().SequenceEqual(other.Neighbours));

    private ArgumentException NotCoupled(int earlier, int later) =>
        new($"Unknowns {NodeStarts[earlier]} and {NodeStarts[later]} are not coupled: no clique holds both.");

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

            for (int column = NodeStarts[node]; column < NodeStarts[node + 1]; column++)
            {
                ColumnStarts[column + 1] = checked(ColumnStarts[column] + length--);
            }
        }
    }
}
