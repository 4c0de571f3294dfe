using CSparse;
using CSparse.Ordering;
using CSparse.Storage;

namespace FemEngine.Numerics.Ordering;

/// <summary>Orders a graph's vertices so that eliminating them fills in little. No order depends on threads.</summary>
internal static class FillOrdering
{
    /// <summary>A piece smaller than this is dissected to the end by the thread that has it.</summary>
    private const int SharedPieceSize = 4000;

    /// <summary>A vertex with this many times the mean degree, such as a rigid part's, is ordered last.</summary>
    private const int HubDegreeRatio = 20;

    public static int[] MinimumDegree(Graph graph, ParallelOptions parallel)
    {
        var dissection = new Dissection(graph);
        List<Piece> bodies = Bodies(dissection);
        Workers.For(bodies.Count, parallel, body => OrderByDegree(dissection, bodies[body]));
        return dissection.Order;
    }

    public static int[] NestedDissection(Graph graph, ParallelOptions parallel)
    {
        var dissection = new Dissection(graph);
        List<Piece> pieces = Bodies(dissection);
        while (pieces.Count > 0)
        {
            var parts = new List<Piece>[pieces.Count];
            Workers.For(pieces.Count, parallel, i => parts[i] = Dissect(dissection, pieces[i]));
            pieces = LargestFirst([.. parts.SelectMany(list => list)]);
        }

        return dissection.Order;
    }

    private static List<Piece> Bodies(Dissection dissection)
    {
        Graph graph = dissection.Graph;
        double hubDegree = HubDegreeRatio * (1 + (double)graph.Starts[graph.Count] / Math.Max(1, graph.Count));
        var isHub = new bool[graph.Count];
        for (int vertex = 0; vertex < graph.Count; vertex++)
        {
            isHub[vertex] = graph.Degree(vertex) > hubDegree;
        }

        return LargestFirst(dissection.Split(new Piece(0, graph.Count), isHub));
    }

    private static List<Piece> LargestFirst(List<Piece> pieces)
    {
        pieces.Sort((first, second) => second.Count - first.Count);
        return pieces;
    }

    /// <returns>The parts that are left to dissect.</returns>
    private static List<Piece> Dissect(Dissection dissection, Piece piece)
    {
        if (piece.Count <= LeafOrdering.MaxCount)
        {
            LeafOrdering.Order(dissection, piece);
            return [];
        }

        List<Piece> parts = dissection.Split(piece, Separators.Find(dissection.Subgraph(piece)));
        if (piece.Count >= SharedPieceSize)
        {
            return parts;
        }

        while (parts.Count > 0)
        {
            parts = [.. parts.SelectMany(part => Dissect(dissection, part))];
        }

        return parts;
    }

    private static void OrderByDegree(Dissection dissection, Piece piece)
    {
        if (piece.Count <= LeafOrdering.MaxCount)
        {
            LeafOrdering.Order(dissection, piece);
            return;
        }

        // One triangle is enough, since the library orders A + A^T.
        Span<int> vertices = dissection.Vertices(piece);
        var starts = new int[piece.Count + 1];
        int[] rows = GC.AllocateUninitializedArray<int>(dissection.DegreeSum(piece) / 2 + 1);
        int count = 0;
        for (int column = 0; column < vertices.Length; column++)
        {
            foreach (int neighbour in dissection.Graph.Neighbours(vertices[column]))
            {
                int row = rows[count] = dissection.IndexIn(piece, neighbour);
                count += row < column ? 1 : 0;
            }

            starts[column + 1] = count;
        }

        var triangle = new SymbolicColumnStorage(piece.Count, piece.Count, starts, rows, copy: false);
        dissection.Settle(piece, AMD.Generate(triangle, ColumnOrdering.MinimumDegreeAtPlusA).AsSpan(0, piece.Count));
    }
}
