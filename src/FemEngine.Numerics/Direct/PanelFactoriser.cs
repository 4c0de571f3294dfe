using System.Runtime.CompilerServices;
using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

/// <summary>
/// One thread's part in a left-looking factorisation. A chunk of a panel's rows is gathered from the matrix, updated
/// by earlier panels and eliminated in a workspace that stays in the cache, so the factor is written only once.
/// </summary>
internal sealed class PanelFactoriser(Factorisation job, FactorKernels kernels, PooledBlocks workspace)
{
    /// <summary>A spare strip below each column takes the unwanted rows of an update's first and last strips.</summary>
    public const int WorkspaceLength = (Strips.ChunkRows + Strips.Height) * Strips.MaxWidth;

    private readonly FactorPanels factor = job.Factor;
    private readonly FactorProgress progress = job.Progress;
    private readonly FactorLayout layout = job.Factor.Layout;
    private readonly int[] workRowOf = GC.AllocateUninitializedArray<int>(job.Factor.Layout.SlotCount);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
        Span<double> work = workspace[0][..(stride * panel.Width)];
        work.Clear();
        Gather(panel, rows[0], rows[^1], work, stride);
        Span<double> diagonal = job.Diagonals[0].Slice(panel.FirstColumn, panel.Width);
        for (int j = 0; j < panel.Width && chunk == 0; j++)
        {
            pivotFloors[j] = Pivots.Floor(diagonal[j] = work[j * stride + j]);
        }

        foreach (Update update in job.Updates.Of(index))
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
        int failed = kernels.Eliminate(work, stride, factor[index], panel.Width, strip, endStrip, pivotFloors);
        if (failed >= 0)
        {
            progress.Fail(panel.FirstColumn + failed);
            return;
        }

        progress.Finish(index, chunk);
    }

    /// <summary>Copies the entries of the reordered matrix that lie in a panel, between two rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(Panel panel, int firstRow, int lastRow, Span<double> work, int stride)
    {
        SymmetricPattern pattern = layout.Pattern;
        ReadOnlySpan<double> entries = job.Matrix.Entries;
        int[] nodeStarts = pattern.NodeStarts, slots = layout.Slots;

        // A step takes the columns of one node, or those of them that the panel holds.
        for (int column = panel.FirstColumn, width; column < panel.EndColumn; column += width)
        {
            int unknown = layout.Unknowns[column], node = pattern.NodeOf[unknown];
            int component = unknown - nodeStarts[node], ownRows = nodeStarts[node + 1] - unknown;
            width = Math.Min(ownRows, panel.EndColumn - column);
            Span<double> target = work[((column - panel.FirstColumn) * stride)..];
            for (int i = Math.Max(0, firstRow - column); i < ownRows && column + i <= lastRow; i++)
            {
                for (int j = 0, place = workRowOf[slots[column + i]]; j < width && j <= i; j++, place += stride)
                {
                    target[place] = entries[pattern.ColumnStarts[unknown + j] + i - j];
                }
            }

            for (int edge = pattern.NeighbourStarts[node]; edge < pattern.NeighbourStarts[node + 1]; edge++)
            {
                int other = pattern.Neighbours[edge], first = nodeStarts[other], row = layout.ColumnOf[first];
                int end = Math.Min(nodeStarts[other + 1] - first, lastRow + 1 - row);
                for (int i = Math.Max(0, Math.Max(firstRow, column) - row); i < end; i++)
                {
                    for (int j = 0, place = workRowOf[slots[row + i]]; j < width; j++, place += stride)
                    {
                        // The matrix keeps each entry in the column of its earlier node.
                        int entry = other > node
                            ? pattern.Origin(unknown + j, node) + i
                            : pattern.Origin(first + i, other) + component + j;
                        target[place] = entries[entry + pattern.CouplingOffsets[edge]];
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
        for (int i = 0; i < Strips.Height; i++)
        {
            targets[i] = targets[^(i + 1)] = stride - 1;
        }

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
        kernels.Update(factor[update.Source], width, strip, targets, update.FirstRow, columns, work);
    }
}
