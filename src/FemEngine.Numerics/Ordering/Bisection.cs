namespace FemEngine.Numerics.Ordering;

/// <summary>Two sides of a graph, numbered 0 and 1, that meet only through a separator.</summary>
internal sealed class Bisection
{
    public const byte Separator = 2;

    private Bisection(Graph graph, byte[] sides)
    {
        (Graph, Sides) = (graph, sides);
        for (int vertex = 0; vertex < sides.Length; vertex++)
        {
            SideWeights[sides[vertex]] += graph.Weights[vertex];
        }
    }

    public Graph Graph { get; }

    public byte[] Sides { get; }

    /// <summary>The weights of the two sides and of the separator.</summary>
    public int[] SideWeights { get; } = new int[3];

    /// <summary>The separator's weight for each pair of vertices that it parts: size traded for balance.</summary>
    public double Cost => SideWeights[Separator] / ((SideWeights[0] + 0.5) * (SideWeights[1] + 0.5));

    /// <summary>Grows side 0 breadth first until it is about half of the graph. Its front is the separator.</summary>
    public static Bisection Grow(Graph graph, int seed)
    {
        var sides = new byte[graph.Count];
        Array.Fill(sides, (byte)1);
        var bisection = new Bisection(graph, sides);
        var front = new int[graph.Count];
        int end = 0;
        bisection.Move(front[end++] = seed, Separator);
        for (int next = 0; next < end && bisection.SideWeights[0] < bisection.SideWeights[1]; next++)
        {
            bisection.Move(front[next], 0);
            foreach (int neighbour in graph.Neighbours(front[next]))
            {
                if (sides[neighbour] == 1)
                {
                    bisection.Move(front[end++] = neighbour, Separator);
                }
            }
        }

        return bisection;
    }

    /// <summary>The same bisection of the graph that this one's was coarsened from.</summary>
    public Bisection Project(Graph fine, int[] coarseOf)
    {
        var sides = new byte[fine.Count];
        for (int vertex = 0; vertex < sides.Length; vertex++)
        {
            sides[vertex] = Sides[coarseOf[vertex]];
        }

        return new Bisection(fine, sides);
    }

    public void Move(int vertex, byte side)
    {
        int weight = Graph.Weights[vertex];
        SideWeights[Sides[vertex]] -= weight;
        SideWeights[side] += weight;
        Sides[vertex] = side;
    }
}
