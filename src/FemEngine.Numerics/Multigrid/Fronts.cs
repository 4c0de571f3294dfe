using System.Runtime.CompilerServices;

namespace FemEngine.Numerics.Multigrid;

/// <summary>Lists a node's neighbours, perhaps more than once. The list stays valid until the next call.</summary>
internal delegate ReadOnlySpan<int> Neighbours(int node);

/// <summary>
/// A graph's nodes in breadth-first order, from one end of each body to the other. Neighbours are then close in
/// memory, and the nodes that wait in the queue at any moment separate the earlier ones from the later.
/// </summary>
internal sealed class Fronts
{
    /// <summary>A node with this many times the mean degree, such as a rigid part's, is a hub.</summary>
    private const int HubDegreeRatio = 10;

    private readonly Neighbours neighbours;
    private readonly bool[] isSeen;

    /// <param name="degrees">By node; only their ratios matter.</param>
    /// <param name="isHub">Names more hubs, whatever their degree.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fronts(int[] degrees, Func<int, bool> isHub, Neighbours neighbours)
    {
        int count = degrees.Length;
        (this.neighbours, isSeen, Order, Reach) = (neighbours, new bool[count], new int[count], new int[count]);
        double hubDegree = HubDegreeRatio * (1 + degrees.DefaultIfEmpty().Average());
        FirstHub = count;
        for (int node = 0; node < count; node++)
        {
            if (degrees[node] > hubDegree || isHub(node))
            {
                (Order[--FirstHub], isSeen[node]) = (node, true);
            }
        }

        for (int node = 0, start = 0; node < count; node++)
        {
            if (!isSeen[node])
            {
                int end = Search(node, start);
                foreach (int member in Order.AsSpan(start..end))
                {
                    isSeen[member] = false;
                }

                start = Search(Order[end - 1], start);
            }
        }
    }

    /// <summary>The node at each rank. The hubs, which would join everything up, come last.</summary>
    public int[] Order { get; }

    public int FirstHub { get; }

    /// <summary>For each rank, the first from which on no node but a hub touches one before it.</summary>
    public int[] Reach { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(int root, int start)
    {
        (int[] queue, bool[] seen, int end) = (Order, isSeen, start + 1);
        (queue[start], seen[root]) = (root, true);
        for (int rank = start; rank < end; rank++)
        {
            Reach[rank] = end;
            foreach (int other in neighbours(queue[rank]))
            {
                if (!seen[other])
                {
                    (queue[end++], seen[other]) = (other, true);
                }
            }
        }

        return end;
    }
}
