using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Ordering;

/// <summary>
/// A matrix's graph without the nodes that have hosts, such as the mid-side nodes of quadratic elements. It is several
/// times smaller, and so much quicker to order. A node that is eliminated just before the first of its hosts fills in
/// nothing that the host would not.
/// </summary>
internal sealed class CornerGraph
{
    private readonly NodeHosts hosts;

    /// <summary>Each node's vertex, or -1 if it has hosts.</summary>
    private readonly int[] vertexOf;

    public CornerGraph(Graph whole, NodeHosts hosts)
    {
        this.hosts = hosts;
        vertexOf = new int[whole.Count];
        int count = 0, edges = 0;
        for (int node = 0; node < whole.Count; node++)
        {
            vertexOf[node] = hosts.Of(node).IsEmpty ? count++ : -1;
            edges += vertexOf[node] < 0 ? 0 : whole.Degree(node);
        }

        Graph = count == whole.Count ? whole : Restrict(whole, count, edges);
    }

    public Graph Graph { get; }

    /// <summary>Turns an order of this graph into one of all the nodes.</summary>
    public int[] Expand(int[] order)
    {
        var positions = new int[order.Length];
        for (int position = 0; position < order.Length; position++)
        {
            positions[order[position]] = position;
        }

        // Each vertex has two turns: one for the nodes that it is the first to host, then its own.
        int[] turns = new int[vertexOf.Length], starts = new int[2 * order.Length + 1];
        for (int node = 0; node < turns.Length; node++)
        {
            int turn = vertexOf[node] < 0 ? int.MaxValue : 2 * positions[vertexOf[node]] + 1;
            foreach (int host in hosts.Of(node))
            {
                turn = vertexOf[host] < 0 ? turn : Math.Min(turn, 2 * positions[vertexOf[host]]);
            }

            turns[node] = turn;
            starts[turn + 1]++;
        }

        var nodes = new int[Buckets.Open(starts)];
        for (int node = 0; node < turns.Length; node++)
        {
            nodes[starts[turns[node] + 1]++] = node;
        }

        return nodes;
    }

    private Graph Restrict(Graph whole, int count, int mostEdges)
    {
        int[] starts = new int[count + 1], weights = new int[count];
        int[] adjacent = GC.AllocateUninitializedArray<int>(mostEdges + 1);
        for (int node = 0, edges = 0; node < whole.Count; node++)
        {
            if (vertexOf[node] is >= 0 and int vertex)
            {
                foreach (int neighbour in whole.Neighbours(node))
                {
                    adjacent[edges] = vertexOf[neighbour];
                    edges += vertexOf[neighbour] >= 0 ? 1 : 0;
                }

                (starts[vertex + 1], weights[vertex]) = (edges, whole.Weights[node]);
            }
        }

        return new Graph(starts, adjacent, weights);
    }
}
