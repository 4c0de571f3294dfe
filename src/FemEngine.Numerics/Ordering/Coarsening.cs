namespace FemEngine.Numerics.Ordering;

/// <summary>Halves a graph by joining each vertex to the free neighbour across its heaviest edge.</summary>
internal static class Coarsening
{
    /// <summary>Vertices are shuffled only within blocks of this size, which keeps the visits in the cache.</summary>
    private const int ShuffleBlock = 512;

    /// <returns>The coarse graph, and each vertex's place in it.</returns>
    public static (Graph Coarse, int[] CoarseOf) Halve(Graph graph, int heaviestVertex, Random random)
    {
        int[] mates = Match(graph, heaviestVertex, random);
        var coarseOf = new int[graph.Count];
        int count = 0;
        for (int vertex = 0; vertex < mates.Length; vertex++)
        {
            if (mates[vertex] >= vertex)
            {
                coarseOf[vertex] = coarseOf[mates[vertex]] = count++;
            }
        }

        return (Contract(graph, mates, coarseOf, count), coarseOf);
    }

    private static int[] Match(Graph graph, int heaviestVertex, Random random)
    {
        var (starts, adjacent, weights, edgeWeights) = graph;
        var mates = new int[graph.Count];
        Array.Fill(mates, -1);
        Span<int> visits = stackalloc int[ShuffleBlock];
        for (int first = 0; first < mates.Length; first += ShuffleBlock)
        {
            Span<int> block = visits[..Math.Min(ShuffleBlock, mates.Length - first)];
            for (int i = 0; i < block.Length; i++)
            {
                block[i] = first + i;
            }

            random.Shuffle(block);
            foreach (int vertex in block)
            {
                if (mates[vertex] >= 0)
                {
                    continue;
                }

                int mate = vertex, room = heaviestVertex - weights[vertex];
                float best = 0;
                for (int edge = starts[vertex], end = starts[vertex + 1]; edge < end; edge++)
                {
                    int other = adjacent[edge];
                    if (mates[other] < 0 && weights[other] <= room)
                    {
                        // Preferring the small neighbour keeps the coarse vertices alike in size.
                        float rating = edgeWeights is null
                            ? 1f / graph.Degree(other)
                            : (float)edgeWeights[edge] / weights[other];
                        if (rating > best)
                        {
                            (mate, best) = (other, rating);
                        }
                    }
                }

                (mates[vertex], mates[mate]) = (mate, vertex);
            }
        }

        return mates;
    }

    private static Graph Contract(Graph graph, int[] mates, int[] coarseOf, int count)
    {
        var (fineStarts, fineAdjacent, fineWeights, fineEdgeWeights) = graph;
        int[] starts = new int[count + 1], weights = new int[count];
        int[] adjacent = GC.AllocateUninitializedArray<int>(fineStarts[graph.Count] + 1);
        int[] edgeWeights = GC.AllocateUninitializedArray<int>(adjacent.Length);
        var sums = new int[count];
        int end = 0;
        for (int vertex = 0; vertex < mates.Length; vertex++)
        {
            if (mates[vertex] < vertex)
            {
                continue;
            }

            int coarse = coarseOf[vertex], start = end;
            sums[coarse] = 1; // As if already listed, so that it gets no edge to itself.
            for (int member = vertex; member >= 0; member = mates[member] > member ? mates[member] : -1)
            {
                weights[coarse] += fineWeights[member];
                for (int edge = fineStarts[member], last = fineStarts[member + 1]; edge < last; edge++)
                {
                    int other = adjacent[end] = coarseOf[fineAdjacent[edge]];
                    end += sums[other] == 0 ? 1 : 0;
                    sums[other] += fineEdgeWeights is null ? 1 : fineEdgeWeights[edge];
                }
            }

            for (int edge = start; edge < end; edge++)
            {
                edgeWeights[edge] = sums[adjacent[edge]];
                sums[adjacent[edge]] = 0;
            }

            sums[coarse] = 0;
            starts[coarse + 1] = end;
        }

        return new Graph(starts, adjacent, weights, edgeWeights);
    }
}
