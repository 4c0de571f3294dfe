using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

/// <summary>
/// Where L^-1 P B^T is not zero. B's rows are taken in strips of eight, and a strip reaches only the panels on the
/// paths from its entries to the roots.
/// </summary>
internal sealed class RowPaths
{
    private readonly int[] pathStarts;
    private readonly int[] pathPanels;
    private readonly int[] visitorStarts;
    private readonly int[] visitors;

    public RowPaths(FactorLayout layout, SparseMatrix rows)
    {
        pathStarts = new int[Strips.Count(rows.RowCount) + 1];
        visitorStarts = new int[layout.Panels.Length + 1];
        var reached = new List<int>();
        var lastEnd = new int[layout.Panels.Length];
        for (int row = 0; row < rows.RowCount; row++)
        {
            int end = row / Strips.Height + 1;
            foreach (int unknown in rows.Columns(row))
            {
                int panel = layout.PanelOf[layout.ColumnOf[unknown]];
                for (; panel != Forest.None && lastEnd[panel] != end; panel = layout.Parents[panel])
                {
                    lastEnd[panel] = end;
                    visitorStarts[panel + 1]++;
                    reached.Add(panel);
                }
            }

            pathStarts[end] = reached.Count;
        }

        pathPanels = [.. reached];
        visitors = new int[Buckets.Open(visitorStarts)];
        for (int strip = 0; strip < StripCount; strip++)
        {
            Array.Sort(pathPanels, pathStarts[strip], Panels(strip).Length);
            foreach (int panel in Panels(strip))
            {
                visitors[visitorStarts[panel + 1]++] = strip;
            }
        }
    }

    public int StripCount => pathStarts.Length - 1;

    /// <summary>The panels that a strip reaches, in ascending order.</summary>
    public ReadOnlySpan<int> Panels(int strip) =>
        new(pathPanels, pathStarts[strip], pathStarts[strip + 1] - pathStarts[strip]);

    /// <summary>The strips that reach a panel, in ascending order.</summary>
    public ReadOnlySpan<int> Visitors(int panel) =>
        new(visitors, visitorStarts[panel], visitorStarts[panel + 1] - visitorStarts[panel]);
}
