using System.Runtime.CompilerServices;
using FemEngine.Numerics.Ordering;

namespace FemEngine.Numerics.Direct;

/// <summary>The elimination forest of a graph in a given order, postordered, and the size of its factor.</summary>
internal sealed class EliminationTree
{
    public EliminationTree(Graph graph, int[] order)
    {
        Graph = graph;
        Positions = Forest.Inverse(order);
        int[] parents = FindParents(graph, order, Positions);
        int[] numbers = Forest.Postorder(parents);
        (Order, Parents) = (new int[order.Length], new int[order.Length]);
        for (int i = 0; i < order.Length; i++)
        {
            (Order[numbers[i]], Positions[order[i]]) = (order[i], numbers[i]);
            Parents[numbers[i]] = parents[i] == Forest.None ? Forest.None : numbers[parents[i]];
        }

        Heights = CountRows();
        for (int position = 0; position < order.Length; position++)
        {
            for (long column = 0, height = Heights[position]; column < Width(position); column++, height--)
            {
                Entries += height;
                Flops += (double)height * height;
            }
        }
    }

    public Graph Graph { get; }

    /// <summary>The vertex at each position.</summary>
    public int[] Order { get; }

    /// <summary>The position of each vertex.</summary>
    public int[] Positions { get; }

    /// <summary>The parent of each position.</summary>
    public int[] Parents { get; }

    /// <summary>The entries in the first column of the factor at each position, the diagonal included.</summary>
    public int[] Heights { get; }

    public long Entries { get; }

    public double Flops { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Width(int position) => Graph.Weights[Order[position]];

    // Each vertex adopts the roots of the trees that its earlier neighbours are in.
    private static int[] FindParents(Graph graph, int[] order, int[] positions)
    {
        int[] parents = new int[order.Length], links = new int[order.Length];
        for (int position = 0; position < order.Length; position++)
        {
            (parents[position], links[position]) = (Forest.None, position);
            foreach (int neighbour in graph.Neighbours(order[position]))
            {
                int root = positions[neighbour] < position ? Root(links, positions[neighbour]) : position;
                if (root != position)
                {
                    parents[root] = links[root] = position;
                }
            }
        }

        return parents;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Root(int[] links, int member)
    {
        while (links[member] != member)
        {
            member = links[member] = links[links[member]];
        }

        return member;
    }

    /// <summary>
    /// Row i of the factor covers the paths from its earlier neighbours up to i. Put its weight at the foot of each
    /// path, and take it off where two successive paths meet and above i: the sum over a subtree is then the height of
    /// its root's column (Gilbert, Ng and Peyton).
    /// </summary>
    private int[] CountRows()
    {
        int count = Order.Length;
        int[] heights = new int[count], links = new int[count], lastFoot = new int[count];
        int[] firstDescendant = new int[count], positions = Positions, weights = Graph.Weights;
        for (int position = 0; position < count; position++)
        {
            (links[position], firstDescendant[position], lastFoot[position]) = (position, position, Forest.None);
        }

        for (int position = 0; position < count; position++)
        {
            int first = firstDescendant[position], parent = Parents[position];
            heights[position] += first == position ? Width(position) : 0;
            foreach (int neighbour in Graph.Neighbours(Order[position]))
            {
                int row = positions[neighbour], previous = lastFoot[row];
                if (row > position && previous < first)
                {
                    heights[position] += weights[neighbour];
                    if (previous != Forest.None)
                    {
                        heights[Root(links, previous)] -= weights[neighbour];
                    }

                    lastFoot[row] = position;
                }
            }

            if (parent != Forest.None)
            {
                heights[parent] += heights[position] - Width(position);
                firstDescendant[parent] = Math.Min(firstDescendant[parent], first);
                links[position] = parent;
            }
        }

        return heights;
    }
}
