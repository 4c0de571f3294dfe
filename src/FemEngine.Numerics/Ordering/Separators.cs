namespace FemEngine.Numerics.Ordering;

/// <summary>Finds a light set of vertices whose removal cuts a connected graph roughly in half.</summary>
internal static class Separators
{
    private const int CoarsestCount = 100;
    private const int Seeds = 4;

    /// <summary>A graph this large is coarsened to a fraction of its size, then bisected several times.</summary>
    private const int LargeCount = 1000;
    private const int TrialFraction = 8;
    private const int Trials = 4;

    /// <returns>Whether each vertex is in the separator, which is never empty.</returns>
    public static bool[] Find(Graph graph)
    {
        var random = new Random(graph.Count);
        var refiner = new SeparatorRefiner(graph.Count);
        int heaviestVertex = 1 + (int)(1.5 * graph.Weights.Sum() / CoarsestCount);

        Bisection Multilevel(Graph fine, int smallEnough, Func<Graph, Bisection> bisect)
        {
            if (fine.Count <= smallEnough)
            {
                return bisect(fine);
            }

            (Graph coarse, int[] coarseOf) = Coarsening.Halve(fine, heaviestVertex, random);
            bool stalled = coarse.Count > 0.9 * fine.Count;
            Bisection bisection = stalled ? bisect(coarse) : Multilevel(coarse, smallEnough, bisect);
            return refiner.Refine(bisection.Project(fine, coarseOf));
        }

        Bisection FromSeeds(Graph coarsest) =>
            Best(Seeds, () => refiner.Refine(Bisection.Grow(coarsest, random.Next(coarsest.Count))));

        // Where a cut lies is settled on the coarse levels, which are cheap. So a large graph tries those repeatedly.
        Bisection FromTrials(Graph middle) => Best(Trials, () => Multilevel(middle, CoarsestCount, FromSeeds));

        Bisection best = graph.Count >= LargeCount
            ? Multilevel(graph, graph.Count / TrialFraction, FromTrials)
            : Multilevel(graph, CoarsestCount, FromSeeds);
        return Array.ConvertAll(best.Sides, side => side == Bisection.Separator);
    }

    private static Bisection Best(int attempts, Func<Bisection> attempt)
    {
        Bisection best = attempt();
        for (int i = 1; i < attempts; i++)
        {
            Bisection other = attempt();
            best = other.Cost < best.Cost ? other : best;
        }

        return best;
    }
}
