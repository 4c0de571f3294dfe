namespace FemEngine.Numerics.Direct;

/// <summary>A run of panels that make up whole subtrees with one parent.</summary>
/// <param name="SharedSlots">The slots that belong to its ancestors, which come first in a workspace.</param>
internal readonly record struct Branch(int FirstPanel, int EndPanel, int SharedSlots, long Entries);

/// <summary>
/// Cuts a factor into branches, which threads may solve with at once, and the trunk that is left. The cuts do not
/// depend on the number of threads, so neither do the sums.
/// </summary>
internal static class SolveSchedule
{
    private const int FewestBranches = 8;
    private const int MostBranches = 256;

    /// <summary>Fewer entries than this do not repay handing them to another thread.</summary>
    private const int SmallestBranch = 20_000;

    public static Branch[] Branches(FactorLayout layout)
    {
        (int[] parents, int[] lengths) = (layout.Parents, layout.PanelLengths());
        var subtrees = new long[parents.Length];
        long total = 0;
        for (int panel = 0; panel < parents.Length; panel++)
        {
            (subtrees[panel], total) = (subtrees[panel] + lengths[panel], total + lengths[panel]);
            if (parents[panel] != Forest.None)
            {
                subtrees[parents[panel]] += subtrees[panel];
            }
        }

        (long most, long least) = (total / FewestBranches, Math.Max(SmallestBranch, total / MostBranches));
        var branches = new List<Branch>();
        (int first, int runParent, long entries) = (0, Forest.None, 0);
        for (int panel = 0, subtreeStart = 0; panel < parents.Length; panel++)
        {
            int parent = parents[panel];
            if (subtrees[panel] > most)
            {
                (subtreeStart, entries) = (panel + 1, 0);
            }
            else if (parent == Forest.None || subtrees[parent] > most)
            {
                (first, entries) = entries > 0 && parent == runParent ? (first, entries) : (subtreeStart, 0);
                (runParent, subtreeStart, entries) = (parent, panel + 1, entries + subtrees[panel]);
                if (entries >= least)
                {
                    branches.Add(new Branch(first, panel + 1, layout.Slots[layout.Panels[panel].FirstColumn], entries));
                    entries = 0;
                }
            }
        }

        return [.. branches];
    }
}
