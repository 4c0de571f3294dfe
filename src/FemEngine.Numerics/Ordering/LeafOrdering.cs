using System.Numerics;

namespace FemEngine.Numerics.Ordering;

/// <summary>
/// Orders a small piece greedily, on an adjacency matrix of bits. The separators around the piece count towards
/// the degrees, so its rim is eliminated late.
/// </summary>
internal static class LeafOrdering
{
    public const int MaxCount = 192;

    private const int Eliminated = int.MaxValue;

    public static void Order(Dissection dissection, Piece piece)
    {
        int count = piece.Count;
        if (count <= 2)
        {
            return;
        }

        ulong[] matrix = Adjacency(dissection, piece, out int words);
        Span<int> scores = stackalloc int[count], order = stackalloc int[count];
        for (int i = 0; i < count; i++)
        {
            Span<ulong> row = matrix.AsSpan(i * words, words);
            scores[i] = Score(Join(row, row), 1);
        }

        for (int step = 0; step < count; step++)
        {
            int pivot = order[step] = Lowest(scores);
            scores[pivot] = Eliminated;
            Span<ulong> clique = matrix.AsSpan(pivot * words, words);
            clique[pivot >> 6] &= ~(1UL << pivot);
            int cliqueSize = Join(clique, clique);
            for (int word = 0; word * 64 < count; word++)
            {
                for (ulong bits = clique[word]; bits != 0; bits &= bits - 1)
                {
                    int member = word * 64 + BitOperations.TrailingZeroCount(bits);
                    if (member < count)
                    {
                        Span<ulong> row = matrix.AsSpan(member * words, words);
                        row[pivot >> 6] &= ~(1UL << pivot);
                        scores[member] = Score(Join(row, clique), cliqueSize);
                    }
                }
            }
        }

        dissection.Settle(piece, order);
    }

    /// <summary>Twice a bound on the fill: the pairs of neighbours, less those known to be joined already.</summary>
    private static int Score(long degree, long cliqueSize) =>
        (int)Math.Min(Eliminated - 1, (degree - 1) * (degree - 2) - (cliqueSize - 1) * (cliqueSize - 2));

    /// <summary>A row for each vertex of the piece, itself included. The rim's columns follow the piece's.</summary>
    private static ulong[] Adjacency(Dissection dissection, Piece piece, out int words)
    {
        Span<int> vertices = dissection.Vertices(piece);
        var rim = new Dictionary<int, int>();
        foreach (int vertex in vertices)
        {
            foreach (int neighbour in dissection.Graph.Neighbours(vertex))
            {
                if (dissection.IndexIn(piece, neighbour) >= piece.Count)
                {
                    rim.TryAdd(neighbour, piece.Count + rim.Count);
                }
            }
        }

        words = (piece.Count + rim.Count + 63) / 64;
        var matrix = new ulong[piece.Count * words];
        for (int i = 0; i < vertices.Length; i++)
        {
            matrix[i * words + (i >> 6)] |= 1UL << i;
            foreach (int neighbour in dissection.Graph.Neighbours(vertices[i]))
            {
                int index = dissection.IndexIn(piece, neighbour);
                int column = index < piece.Count ? index : rim[neighbour];
                matrix[i * words + (column >> 6)] |= 1UL << column;
            }
        }

        return matrix;
    }

    /// <summary>Adds a set to a row, and returns the row's size.</summary>
    private static int Join(Span<ulong> row, ReadOnlySpan<ulong> set)
    {
        int size = 0;
        for (int word = 0; word < row.Length; word++)
        {
            size += BitOperations.PopCount(row[word] |= set[word]);
        }

        return size;
    }

    private static int Lowest(ReadOnlySpan<int> scores)
    {
        int lowest = 0, lowestScore = Eliminated;
        for (int i = 0; i < scores.Length; i++)
        {
            if (scores[i] < lowestScore)
            {
                (lowest, lowestScore) = (i, scores[i]);
            }
        }

        return lowest;
    }
}
