using System.Runtime.CompilerServices;

namespace FemEngine.Numerics.Ordering;

/// <summary>A connected set of vertices, which lie together in the order.</summary>
internal readonly record struct Piece(int Start, int Count);

/// <summary>
/// An elimination order in the making. Taking a separator out of a piece puts it last and leaves smaller pieces,
/// until each is ordered by itself. Pieces share no edge, so threads may work on different ones at once.
/// </summary>
internal sealed class Dissection
{
    private const int Unvisited = -1;

    private readonly int[] positions;

    public Dissection(Graph graph)
    {
        Graph = graph;
        Order = new int[graph.Count];
        positions = new int[graph.Count];
        for (int vertex = 0; vertex < graph.Count; vertex++)
        {
            Order[vertex] = positions[vertex] = vertex;
        }
    }

    public Graph Graph { get; }

    /// <summary>The vertices, in the order of their elimination.</summary>
    public int[] Order { get; }

    public Span<int> Vertices(Piece piece) => new(Order, piece.Start, piece.Count);

    /// <summary>A vertex's number within a piece. It is at least the piece's count for a neighbour outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexIn(Piece piece, int vertex) => positions[vertex] - piece.Start;

    /// <summary>Orders the marked vertices last, and returns the connected parts of the rest.</summary>
    public List<Piece> Split(Piece piece, ReadOnlySpan<bool> inSeparator)
    {
        int[] vertices = Vertices(piece).ToArray();
        int separatorStart = piece.Start + piece.Count;
        for (int i = vertices.Length - 1; i >= 0; i--)
        {
            positions[vertices[i]] = Unvisited;
            if (inSeparator[i])
            {
                Place(vertices[i], --separatorStart);
            }
        }

        var parts = new List<Piece>();
        int end = piece.Start;
        foreach (int seed in vertices)
        {
            if (positions[seed] == Unvisited)
            {
                parts.Add(Flood(seed, end));
                end += parts[^1].Count;
            }
        }

        return parts;
    }

    /// <summary>Gives a piece its final order, as numbers within it.</summary>
    public void Settle(Piece piece, Span<int> order)
    {
        Span<int> vertices = Vertices(piece);
        foreach (ref int index in order)
        {
            index = vertices[index];
        }

        order.CopyTo(vertices);
    }

    /// <summary>The graph within a piece.</summary>
    public Graph Subgraph(Piece piece)
    {
        Span<int> vertices = Vertices(piece);
        int[] starts = new int[piece.Count + 1], weights = new int[piece.Count];
        int[] adjacent = GC.AllocateUninitializedArray<int>(DegreeSum(piece));
        int count = 0;
        for (int i = 0; i < vertices.Length; i++)
        {
            foreach (int neighbour in Graph.Neighbours(vertices[i]))
            {
                int index = adjacent[count] = IndexIn(piece, neighbour);
                count += index < piece.Count ? 1 : 0;
            }

            (starts[i + 1], weights[i]) = (count, Graph.Weights[vertices[i]]);
        }

        return new Graph(starts, adjacent, weights);
    }

    public int DegreeSum(Piece piece)
    {
        int sum = 0;
        foreach (int vertex in Vertices(piece))
        {
            sum += Graph.Degree(vertex);
        }

        return sum;
    }

    // Breadth first, which also puts neighbours near each other in memory.
    private Piece Flood(int seed, int start)
    {
        int end = start;
        Place(seed, end++);
        for (int next = start; next < end; next++)
        {
            foreach (int neighbour in Graph.Neighbours(Order[next]))
            {
                if (positions[neighbour] == Unvisited)
                {
                    Place(neighbour, end++);
                }
            }
        }

        return new Piece(start, end - start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(int vertex, int position) => (Order[position], positions[vertex]) = (vertex, position);
}
