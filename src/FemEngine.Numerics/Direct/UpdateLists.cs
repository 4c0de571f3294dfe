using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

/// <summary>A run of an earlier panel's rows that are columns of a later one.</summary>
internal readonly record struct Update(int Source, int FirstRow, int EndRow);

/// <summary>For each panel, the earlier panels that update it. Their fixed order makes the factor repeatable.</summary>
internal sealed class UpdateLists
{
    private readonly int[] starts;
    private readonly Update[] updates = [];

    public UpdateLists(FactorLayout layout)
    {
        starts = new int[layout.Panels.Length + 1];
        Work = new double[layout.Panels.Length];
        Visit(layout, record: false);
        updates = GC.AllocateUninitializedArray<Update>(Buckets.Open(starts));
        Visit(layout, record: true);
    }

    /// <summary>Roughly the time to compute each panel, in flops.</summary>
    public double[] Work { get; }

    public ReadOnlySpan<Update> Of(int panel) => new(updates, starts[panel], starts[panel + 1] - starts[panel]);

    private void Visit(FactorLayout layout, bool record)
    {
        // Moving an entry into place takes about as long as this many flops in the kernels.
        const double MoveCost = 50;
        for (int source = 0; source < layout.Panels.Length; source++)
        {
            ReadOnlySpan<int> rows = layout.Rows(source);
            int width = layout.Panels[source].Width;
            for (int first = width, end = width; first < rows.Length; first = end)
            {
                int target = layout.PanelOf[rows[first]], endColumn = layout.Panels[target].EndColumn;
                while (end < rows.Length && rows[end] < endColumn)
                {
                    end++;
                }

                int place = starts[target + 1]++;
                if (record)
                {
                    updates[place] = new Update(source, first, end);
                    Work[target] += (2.0 * width + MoveCost) * (end - first) * (rows.Length - first);
                }
            }

            Work[source] += record ? (width + MoveCost) * width * rows.Length : 0;
        }
    }
}
