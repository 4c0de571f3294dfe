using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

/// <summary>A run of whole panels, or one chunk of the rows of one panel.</summary>
internal readonly record struct FactorTask(int FirstPanel, int EndPanel, int FirstChunk, int EndChunk);

/// <summary>Splits a factorisation into tasks, each of which needs only the ones before it.</summary>
internal static class FactorSchedule
{
    private const int TasksPerThread = 16;

    /// <summary>Less work than this, in flops, is not worth a task of its own.</summary>
    private const double SmallestTask = 2e6;

    public static int ChunkCount(Panel panel) => (panel.Height + Strips.ChunkRows - 1) / Strips.ChunkRows;

    /// <summary>Light subtrees first, each whole; then the panels above them, level by level and in chunks.</summary>
    public static List<FactorTask> Plan(FactorLayout layout, UpdateLists updates, int threads)
    {
        int count = layout.Panels.Length;
        double[] subtreeWork = [.. updates.Work];
        double total = 0;
        for (int panel = 0; panel < count; panel++)
        {
            total += updates.Work[panel];
            if (layout.Parents[panel] != Forest.None)
            {
                subtreeWork[layout.Parents[panel]] += subtreeWork[panel];
            }
        }

        double limit = Math.Max(SmallestTask, threads == 1 ? double.MaxValue : total / TasksPerThread / threads);
        bool[] isHeavy = Array.ConvertAll(subtreeWork, work => work > limit);
        List<FactorTask> tasks = LightSubtrees(layout.Parents, subtreeWork, isHeavy);
        foreach (int panel in HeavyByLevel(layout.Parents, isHeavy))
        {
            for (int chunk = 0; chunk < ChunkCount(layout.Panels[panel]); chunk++)
            {
                tasks.Add(new FactorTask(panel, panel + 1, chunk, chunk + 1));
            }
        }

        return tasks;
    }

    /// <summary>A task for each light subtree, or for a run of very light ones.</summary>
    private static List<FactorTask> LightSubtrees(int[] parents, double[] subtreeWork, bool[] isHeavy)
    {
        var tasks = new List<FactorTask>();
        int first = 0;
        double pending = 0;
        for (int panel = 0; panel < parents.Length; panel++)
        {
            if (isHeavy[panel])
            {
                first = panel + 1;
            }
            else if (parents[panel] == Forest.None || isHeavy[parents[panel]])
            {
                pending += subtreeWork[panel];
                if (pending >= SmallestTask || panel + 1 == parents.Length || isHeavy[panel + 1])
                {
                    tasks.Add(new FactorTask(first, panel + 1, 0, int.MaxValue));
                    (first, pending) = (panel + 1, 0);
                }
            }
        }

        return tasks;
    }

    /// <summary>Panels of one level do not wait for each other.</summary>
    private static int[] HeavyByLevel(int[] parents, bool[] isHeavy)
    {
        int[] levels = new int[parents.Length], starts = new int[parents.Length + 1];
        for (int panel = 0; panel < parents.Length; panel++)
        {
            starts[levels[panel] + 1] += isHeavy[panel] ? 1 : 0;
            if (isHeavy[panel] && parents[panel] != Forest.None)
            {
                levels[parents[panel]] = Math.Max(levels[parents[panel]], levels[panel] + 1);
            }
        }

        var heavy = new int[Buckets.Open(starts)];
        for (int panel = 0; panel < parents.Length; panel++)
        {
            if (isHeavy[panel])
            {
                heavy[starts[levels[panel] + 1]++] = panel;
            }
        }

        return heavy;
    }
}
