using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

internal static class SupernodeRows
{
    /// <summary>
    /// Each supernode's rows. A node is a row of every supernode on the paths from its earlier neighbours up to its
    /// own, and taking the nodes in order leaves each list sorted.
    /// </summary>
    public static (int[] Starts, int[] Rows) List(
        SymmetricPattern pattern, Supernodes supernodes, int[] firstColumns, int[] columnOf)
    {
        int[] starts = [0, .. supernodes.Heights];
        int[] rows = GC.AllocateUninitializedArray<int>(Buckets.Open(starts));
        var supernodeOf = new int[pattern.NodeCount];
        for (int supernode = 0; supernode < supernodes.Count; supernode++)
        {
            foreach (int node in supernodes.Members(supernode))
            {
                supernodeOf[node] = supernode;
            }

            for (int column = firstColumns[supernode]; column < firstColumns[supernode + 1]; column++)
            {
                rows[starts[supernode + 1]++] = column;
            }
        }

        int[] lastNode = new int[supernodes.Count], parents = supernodes.Parents;
        Array.Fill(lastNode, Forest.None);
        foreach (int node in supernodes.Vertices)
        {
            int first = columnOf[pattern.NodeStarts[node]], own = supernodeOf[node];
            int end = first + pattern.NodeStarts[node + 1] - pattern.NodeStarts[node];
            for (int edge = pattern.NeighbourStarts[node]; edge < pattern.NeighbourStarts[node + 1]; edge++)
            {
                int supernode = supernodeOf[pattern.Neighbours[edge]];
                for (; supernode < own && lastNode[supernode] != node; supernode = parents[supernode])
                {
                    lastNode[supernode] = node;
                    for (int row = first; row < end; row++)
                    {
                        rows[starts[supernode + 1]++] = row;
                    }
                }
            }
        }

        return (starts, rows);
    }
}
