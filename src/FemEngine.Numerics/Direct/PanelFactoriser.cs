using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

/// <summary>
/// One thread's part in a left-looking factorisation. A chunk of a panel's rows is gathered from the matrix, updated
/// by earlier panels and eliminated in a workspace that stays in the cache, so the factor is written only once.
/// </summary>
internal sealed class PanelFactoriser(
    SymmetricMatrix matrix, FactorPanels factor, UpdateLists updates, FactorProgress progress, int worker,
    PooledBlocks workspaces)
{
    /// <summary>A spare strip below each column takes the unwanted rows of an update's first and last strips.</summary>
    public const int WorkspaceLength = (Strips.ChunkRows + Strips.Height) * Strips.MaxWidth;

    private readonly FactorLayout layout = factor.Layout;
    private readonly int[] workRowOf = GC.AllocateUninitializedArray<int>(factor.Layout.SlotCount);
    private readonly int[] rowTargets = new int[Strips.ChunkRows + 2 * Strips.Height];
    private readonly int[] columnTargets = new int[Strips.MaxWidth];
    private readonly double[] pivotFloors = new double[Strips.MaxWidth];

    public void Run(FactorTask task, CancellationToken cancellation)
    {
        for (int panel = task.FirstPanel; panel < task.EndPanel && !progress.IsStopped(panel); panel++)
        {
            int endChunk = Math.Min(task.EndChunk, FactorSchedule.ChunkCount(layout.Panels[panel]));
            for (int chunk = task.FirstChunk; chunk < endChunk; chunk++)
            {
                cancellation.ThrowIfCancellationRequested();
                FactorChunk(panel, chunk);
            }
        }
    }

    private static int CountBelow(ReadOnlySpan<int> sorted, int limit)
    {
        int place = sorted.BinarySearch(limit);
        return place < 0 ? ~place : place;
    }

    private void FactorChunk(int index, int chunk)
    {
        Panel panel = layout.Panels[index];
        int top = chunk * Strips.ChunkRows;
        ReadOnlySpan<int> rows = layout.Rows(index).Slice(top, Math.Min(Strips.ChunkRows, panel.Height - top));
        for (int i = 0; i < rows.Length; i++)
        {
            workRowOf[layout.Slots[rows[i]]] = i;
        }

        int stride = Strips.Padded(rows.Length) + Strips.Height;
        Span<double> work = workspaces[worker][..(stride * panel.Width)];
        work.Clear();
        for (int j = 0; j < panel.Width; j++)
        {
            Gather(panel.FirstColumn + j, rows[0], rows[^1], work.Slice(j * stride, stride));
            pivotFloors[j] = Pivots.Floor(work[j * stride + Math.Min(j, stride - 1)]);
        }

        foreach (Update update in updates.Of(index))
        {
            if (!progress.AwaitPanel(update.Source, index))
            {
                return;
            }

            Apply(update, panel.FirstColumn, rows, work, stride);
        }

        if (chunk > 0 && !progress.AwaitDiagonal(index))
        {
            return;
        }

        int strip = top / Strips.Height, endStrip = strip + Strips.Count(rows.Length);
        int failed = factor.Kernels.Eliminate(work, stride, factor[index], panel.Width, strip, endStrip, pivotFloors);
        if (failed >= 0)
        {
            progress.Fail(panel.FirstColumn + failed);
            return;
        }

        progress.Finish(index, chunk);
    }

    /// <summary>Copies the entries of the reordered matrix that lie in one column, between two rows.</summary>
    private void Gather(int column, int firstRow, int lastRow, Span<double> target)
    {
        SymmetricPattern pattern = layout.Pattern;
        ReadOnlySpan<double> entries = matrix.Entries;
        int[] nodeStarts = pattern.NodeStarts, columnStarts = pattern.ColumnStarts, slots = layout.Slots;
        int unknown = layout.Unknowns[column], node = pattern.NodeOf[unknown], component = unknown - nodeStarts[node];
        for (int i = Math.Max(0, firstRow - column); i < nodeStarts[node + 1] - unknown && column + i <= lastRow; i++)
        {
            target[workRowOf[slots[column + i]]] = entries[columnStarts[unknown] + i];
        }

        firstRow = Math.Max(firstRow, column);
        for (int edge = pattern.NeighbourStarts[node]; edge < pattern.NeighbourStarts[node + 1]; edge++)
        {
            int other = pattern.Neighbours[edge], first = nodeStarts[other], row = layout.ColumnOf[first];
            int end = Math.Min(nodeStarts[other + 1] - first, lastRow + 1 - row), offset = pattern.CouplingOffsets[edge];
            for (int i = Math.Max(0, firstRow - row); i < end; i++)
            {
                // The matrix keeps each entry in the column of its earlier node.
                target[workRowOf[slots[row + i]]] = other > node
                    ? entries[columnStarts[unknown] + offset + i - component]
                    : entries[columnStarts[first + i] + offset + component - i];
            }
        }
    }

    private void Apply(Update update, int firstColumn, ReadOnlySpan<int> rows, Span<double> work, int stride)
    {
        ReadOnlySpan<int> sourceRows = layout.Rows(update.Source);
        int first = rows[0] == firstColumn ? update.FirstRow : CountBelow(sourceRows, rows[0]);
        int end = sourceRows[^1] <= rows[^1] ? sourceRows.Length : CountBelow(sourceRows, rows[^1] + 1);
        if (first == end)
        {
            return;
        }

        int strip = first / Strips.Height, origin = strip * Strips.Height;
        Span<int> targets = rowTargets.AsSpan(0, Strips.Padded(end) - origin);
        targets[..Strips.Height].Fill(stride - 1);
        targets[^Strips.Height..].Fill(stride - 1);
        int[] slots = layout.Slots;
        for (int i = first; i < end; i++)
        {
            targets[i - origin] = workRowOf[slots[sourceRows[i]]];
        }

        Span<int> columns = columnTargets.AsSpan(0, update.EndRow - update.FirstRow);
        for (int j = 0; j < columns.Length; j++)
        {
            columns[j] = (sourceRows[update.FirstRow + j] - firstColumn) * stride;
        }

        int width = layout.Panels[update.Source].Width;
        factor.Kernels.Update(factor[update.Source], width, strip, targets, update.FirstRow, columns, work);
    }
}
