using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

/// <summary>Groups of vertices whose columns of the factor are stored with the same rows, in postorder.</summary>
/// <param name="Starts">Where each supernode starts in <paramref name="Vertices"/>, then the end.</param>
/// <param name="Vertices">The final order of elimination.</param>
/// <param name="Heights">Each supernode's number of rows, its own columns included.</param>
internal sealed record Supernodes(int[] Starts, int[] Vertices, int[] Parents, int[] Heights)
{
    public int Count => Parents.Length;

    public static Supernodes Of(EliminationTree tree)
    {
        (int[] tops, int[] heights) = Merge(tree);

        // Number the supernodes as their top vertices come, which is a postorder already.
        var numbers = new int[tops.Length];
        int count = 0;
        for (int position = 0; position < tops.Length; position++)
        {
            numbers[position] = tops[position] == position ? count++ : Forest.None;
        }

        var supernodes = new Supernodes(new int[count + 1], new int[tops.Length], new int[count], new int[count]);
        for (int position = 0; position < tops.Length; position++)
        {
            int supernode = numbers[tops[position]], parent = tree.Parents[position];
            supernodes.Starts[supernode + 1]++;
            supernodes.Parents[supernode] = parent == Forest.None ? Forest.None : numbers[tops[parent]];
            supernodes.Heights[supernode] = heights[position];
        }

        Buckets.Open(supernodes.Starts);
        foreach (int position in InOrderOfFirstUpdate(tree))
        {
            supernodes.Vertices[supernodes.Starts[numbers[tops[position]] + 1]++] = tree.Order[position];
        }

        return supernodes;
    }

    public ReadOnlySpan<int> Members(int supernode) =>
        new(Vertices, Starts[supernode], Starts[supernode + 1] - Starts[supernode]);

    /// <summary>Joins children to parents: first where that stores no zero, then where it stores few.</summary>
    /// <returns>The top position of each position's supernode, and at each top the supernode's height.</returns>
    private static (int[] Tops, int[] Heights) Merge(EliminationTree tree)
    {
        int count = tree.Order.Length;
        int[] tops = new int[count], widths = new int[count], heights = [.. tree.Heights];
        for (int position = 0; position < count; position++)
        {
            (tops[position], widths[position]) = (position, tree.Width(position));
        }

        foreach (bool relaxed in (ReadOnlySpan<bool>)[false, true])
        {
            for (int child = 0; child < count; child++)
            {
                if (tops[child] != child || tree.Parents[child] == Forest.None)
                {
                    continue;
                }

                int parent = tops[tree.Parents[child]];
                long below = heights[child] - widths[child];
                if (widths[child] * (heights[parent] - below) <= (relaxed ? AffordableZeros(below) : 0))
                {
                    tops[child] = parent;
                    widths[parent] += widths[child];
                    heights[parent] += widths[child];
                }
            }

            for (int position = count - 1; position >= 0; position--)
            {
                tops[position] = tops[tops[position]];
            }
        }

        return (tops, heights);
    }

    /// <summary>The stored zeros that cost as much as a child's separate update of the rows below it.</summary>
    private static long AffordableZeros(long below) => 24 + Math.Min(below * below / 32, 4 * below);

    /// <summary>
    /// The positions, by their earliest neighbour. The order within a supernode is free, and this one brings together
    /// the rows that one descendant updates, so that more of them are updated as whole vectors.
    /// </summary>
    private static ReadOnlySpan<int> InOrderOfFirstUpdate(EliminationTree tree)
    {
        int count = tree.Order.Length, listed = 0;
        int[] list = new int[count + 1], positions = tree.Positions;
        var seen = new bool[count];
        foreach (int vertex in tree.Order)
        {
            list[listed] = positions[vertex];
            listed += seen[vertex] ? 0 : 1;
            seen[vertex] = true;
            foreach (int neighbour in tree.Graph.Neighbours(vertex))
            {
                list[listed] = positions[neighbour];
                listed += seen[neighbour] ? 0 : 1;
                seen[neighbour] = true;
            }
        }

        return new ReadOnlySpan<int>(list, 0, count);
    }
}
