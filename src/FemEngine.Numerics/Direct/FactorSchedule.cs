using FemEngine.Numerics.Kernels;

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
            (layout.Parents[panel] == Forest.None ? ref total : ref subtreeWork[layout.Parents[panel]]) +=
                subtreeWork[panel];
        }

        double limit = threads == 1 ? total : Math.Max(SmallestTask, total / (TasksPerThread * threads));
        var tasks = new List<FactorTask>();
        var levels = new List<List<int>>();
        var levelOf = new int[count];
        int first = 0;
        double pending = 0;
        for (int panel = 0; panel < count; panel++)
        {
            int parent = layout.Parents[panel];
            bool isHeavy = subtreeWork[panel] > limit;
            bool endsSubtree = !isHeavy && (parent == Forest.None || subtreeWork[parent] > limit);
            pending += endsSubtree ? subtreeWork[panel] : 0;
            if (isHeavy || (endsSubtree && pending >= SmallestTask) || panel == count - 1)
            {
                tasks.Add(new FactorTask(first, isHeavy ? panel : panel + 1, 0, int.MaxValue));
                (first, pending) = (panel + 1, 0);
            }

            if (isHeavy)
            {
                if (levelOf[panel] == levels.Count)
                {
                    levels.Add([]);
                }

                levels[levelOf[panel]].Add(panel);
                if (parent != Forest.None)
                {
                    levelOf[parent] = Math.Max(levelOf[parent], levelOf[panel] + 1);
                }
            }
        }

        foreach (List<int> level in levels)
        {
            AddChunks(layout, level, tasks);
        }

        return tasks;
    }

    private static void AddChunks(FactorLayout layout, List<int> panels, List<FactorTask> tasks)
    {
        foreach (int panel in panels)
        {
            for (int chunk = 0; chunk < ChunkCount(layout.Panels[panel]); chunk++)
            {
                tasks.Add(new FactorTask(panel, panel + 1, chunk, chunk + 1));
            }
        }
    }
}
