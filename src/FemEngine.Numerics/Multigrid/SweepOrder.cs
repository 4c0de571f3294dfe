namespace FemEngine.Numerics.Multigrid;

/// <summary>
/// Numbers nodes so that threads can share a sweep over a lower triangle. The graph is halved again and again, and
/// each separator comes after its halves. The ranges of one phase then touch no row or column in common, and the
/// sweep gives the same bits on any number of threads.
/// </summary>
internal sealed class SweepOrder
{
    private const int LeastNodesToSplit = 2000;
    private const int MostHalvings = 6;

    private readonly Fronts fronts;
    private readonly List<List<(int Start, int End)>> phases = [];
    private int placed;

    public SweepOrder(Fronts fronts)
    {
        (this.fronts, Nodes, Positions) = (fronts, new int[fronts.Order.Length], new int[fronts.Order.Length]);
        Place(fronts.FirstHub, Nodes.Length, Split(0, fronts.FirstHub, MostHalvings) + 1);
    }

    /// <summary>The node at each position.</summary>
    public int[] Nodes { get; }

    public int[] Positions { get; }

    /// <summary>The position from which on all nodes are hubs.</summary>
    public int FirstHub => fronts.FirstHub;

    /// <param name="sweep">Takes the start and the end of a range of positions.</param>
    public void Forward(Crew crew, Action<int, int> sweep) =>
        phases.ForEach(phase => Run(phase, crew, sweep));

    public void Backward(Crew crew, Action<int, int> sweep)
    {
        for (int phase = phases.Count - 1; phase >= 0; phase--)
        {
            Run(phases[phase], crew, sweep);
        }
    }

    private static void Run(List<(int Start, int End)> ranges, Crew crew, Action<int, int> sweep) =>
        crew.For(ranges.Count, range => sweep(ranges[range].Start, ranges[range].End));

    /// <returns>The last phase that these ranks take.</returns>
    private int Split(int start, int end, int halvings)
    {
        int middle = start;
        while (middle < end && middle - start < end - fronts.Reach[middle])
        {
            middle++;
        }

        if (halvings == 0 || end - start < LeastNodesToSplit || middle - start < (end - start) / 3)
        {
            return Place(start, end, 0);
        }

        int beyond = Math.Min(end, fronts.Reach[middle]);
        int last = Math.Max(Split(start, middle, halvings - 1), Split(beyond, end, halvings - 1));
        return Place(middle, beyond, last + 1);
    }

    private int Place(int start, int end, int phase)
    {
        if (phase == phases.Count)
        {
            phases.Add([]);
        }

        phases[phase].Add((placed, placed + end - start));
        foreach (int node in fronts.Order.AsSpan(start..end))
        {
            (Nodes[placed], Positions[node]) = (node, placed++);
        }

        return phase;
    }
}
