using System.Runtime.CompilerServices;

namespace FemEngine.Numerics.Sparse;

/// <summary>Cliques restated on nodes: runs of consecutive unknowns that lie in exactly the same cliques.</summary>
internal sealed class CliqueNodes
{
    /// <summary>A node in more cliques, such as a rigid part's, hosts none: that would make a dense block.</summary>
    private const int MostCliquesOfHost = 64;

    private readonly int[] cliqueStarts;
    private readonly int[] cliqueNodes;
    private readonly int[] incidenceStarts;
    private readonly int[] incidentCliques;

    public CliqueNodes(int size, ReadOnlySpan<int> starts, ReadOnlySpan<int> members)
    {
        NodeOf = new int[size];
        NodeStarts = FindNodes(starts, members, NodeOf);
        cliqueStarts = new int[starts.Length];
        incidenceStarts = new int[NodeStarts.Length];
        cliqueNodes = GC.AllocateUninitializedArray<int>(members.Length);
        int count = 0;
        for (int clique = 0; clique + 1 < starts.Length; clique++)
        {
            foreach (int unknown in members[starts[clique]..starts[clique + 1]])
            {
                int node = NodeOf[unknown];
                if (NodeStarts[node] == unknown)
                {
                    cliqueNodes[count++] = node;
                    incidenceStarts[node + 1]++;
                }
            }

            cliqueStarts[clique + 1] = count;
        }

        incidentCliques = GC.AllocateUninitializedArray<int>(Buckets.Open(incidenceStarts));
        for (int clique = 0; clique + 1 < starts.Length; clique++)
        {
            foreach (int node in NodesOf(clique))
            {
                incidentCliques[incidenceStarts[node + 1]++] = clique;
            }
        }
    }

    public int[] NodeStarts { get; }

    public int[] NodeOf { get; }

    /// <summary>Each node's neighbours, in ascending order and without the node itself; and its hosts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int[] Starts, int[] Neighbours, NodeHosts Hosts) Adjacency()
    {
        int nodeCount = NodeStarts.Length - 1;
        int[] starts = new int[nodeCount + 1], hostStarts = new int[nodeCount + 1];
        int[] shared = new int[nodeCount], found = new int[nodeCount + 1];
        var hosts = new List<int>(2 * nodeCount);
        for (int node = 0; node < nodeCount; node++)
        {
            ReadOnlySpan<int> others = Neighbours(node, shared, found);
            AddHosts(node, others, shared, hosts);
            (starts[node + 1], hostStarts[node + 1]) = (others.Length, hosts.Count);
        }

        // Adding each node to its neighbours' lists, rather than the reverse, leaves the lists sorted.
        int[] neighbours = GC.AllocateUninitializedArray<int>(Buckets.Open(starts));
        for (int node = 0; node < nodeCount; node++)
        {
            foreach (int neighbour in Neighbours(node, shared, found))
            {
                neighbours[starts[neighbour + 1]++] = node;
                shared[neighbour] = 0;
            }
        }

        return (starts, neighbours, new NodeHosts(hostStarts, [.. hosts]));
    }

    private static int[] FindNodes(ReadOnlySpan<int> starts, ReadOnlySpan<int> members, int[] nodeOf)
    {
        const byte Used = 1, LacksPrevious = 2, LacksNext = 4;
        int size = nodeOf.Length;
        var flags = new byte[size];
        var lastClique = new int[size + 2]; // Shifted by one, so that both ends have a neighbour.
        for (int clique = 1; clique < starts.Length; clique++)
        {
            ReadOnlySpan<int> unknowns = members[starts[clique - 1]..starts[clique]];
            foreach (int unknown in unknowns)
            {
                if ((uint)unknown >= (uint)size || lastClique[unknown + 1] == clique)
                {
                    throw new ArgumentException(
                        $"Unknown {unknown} of clique {clique - 1} is repeated, or outside 0 to {size - 1}.");
                }

                lastClique[unknown + 1] = clique;
            }

            foreach (int unknown in unknowns)
            {
                flags[unknown] |= (byte)(Used
                    | (lastClique[unknown] == clique ? 0 : LacksPrevious)
                    | (lastClique[unknown + 2] == clique ? 0 : LacksNext));
            }
        }

        int[] nodeStarts = lastClique;
        int count = 0;
        for (int unknown = 0; unknown < size; unknown++)
        {
            if ((flags[unknown] & (Used | LacksPrevious)) != Used || (flags[unknown - 1] & LacksNext) != 0)
            {
                nodeStarts[count++] = unknown;
            }

            nodeOf[unknown] = count - 1;
        }

        nodeStarts[count] = size;
        return nodeStarts[..(count + 1)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> NodesOf(int clique) =>
        new(cliqueNodes, cliqueStarts[clique], cliqueStarts[clique + 1] - cliqueStarts[clique]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CliqueCount(int node) => incidenceStarts[node + 1] - incidenceStarts[node];

    /// <param name="shared">Zeros on entry. Gets the number of cliques shared with each neighbour.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Neighbours(int node, int[] shared, int[] found)
    {
        int count = 0;
        shared[node] = 1;
        for (int i = incidenceStarts[node]; i < incidenceStarts[node + 1]; i++)
        {
            foreach (int other in NodesOf(incidentCliques[i]))
            {
                // No branch here: it could not be predicted.
                found[count] = other;
                count += shared[other]++ == 0 ? 1 : 0;
            }
        }

        shared[node] = 0;
        return new ReadOnlySpan<int>(found, 0, count);
    }

    /// <summary>Lists a node's hosts, and clears the counts of shared cliques.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddHosts(int node, ReadOnlySpan<int> neighbours, int[] shared, List<int> hosts)
    {
        int cliques = CliqueCount(node), before = hosts.Count;
        foreach (int other in neighbours)
        {
            if (shared[other] == cliques && CliqueCount(other) > cliques && CliqueCount(other) <= MostCliquesOfHost)
            {
                hosts.Add(other);
            }

            shared[other] = 0;
        }

        // A side has two ends. A lone host is more likely a small rigid part.
        if (hosts.Count == before + 1)
        {
            hosts.RemoveAt(before);
        }
    }
}
