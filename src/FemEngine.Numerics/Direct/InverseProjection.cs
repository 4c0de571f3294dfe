using System.Runtime.CompilerServices;
using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

/// <summary>
/// B A^-1 B^T = Y^T Y with Y = L^-1 P B^T. Y is kept only along <see cref="RowPaths"/>: for each panel, one dense
/// block for each strip of B's rows that reaches it.
/// </summary>
internal sealed class InverseProjection(FactorPanels factor, SparseMatrix rows, RowPaths paths, PooledBlocks blocks)
{
    private const int Height = Strips.Height;

    /// <summary>The strips of the result's columns that one task sums.</summary>
    private const int BandStrips = 4;

    private readonly FactorLayout layout = factor.Layout;

    public static void Compute(FactorPanels factor, SparseMatrix rows, ParallelOptions parallel, double[] result)
    {
        var paths = new RowPaths(factor.Layout, rows);
        var lengths = new int[factor.Layout.Panels.Length];
        for (int panel = 0; panel < lengths.Length; panel++)
        {
            lengths[panel] = paths.Visitors(panel).Length * Height * factor.Layout.Panels[panel].Width;
        }

        using var blocks = new PooledBlocks(lengths);
        var projection = new InverseProjection(factor, rows, paths, blocks);
        int bands = (paths.StripCount + BandStrips - 1) / BandStrips;
        Workers.For(paths.StripCount, parallel, factor.NewWorkspace, projection.SolveStrip);
        Workers.For(
            bands,
            parallel,
            () => new double[BandStrips * paths.StripCount * Strips.Tile],
            (band, sums) => projection.SumBand(band * BandStrips, sums, result));
        Workers.For(bands, parallel, band => Mirror(band * BandStrips * Height, rows.RowCount, result));
    }

    /// <summary>Fills a band of columns above the diagonal from the rows below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mirror(int first, int size, double[] result)
    {
        int end = Math.Min(size, first + BandStrips * Height);
        for (int top = 0; top < first; top += Height)
        {
            for (int column = first; column < end; column++)
            {
                Span<double> target = result.AsSpan(column * size + top, Height);
                for (int i = 0, source = top * size + column; i < target.Length; i++, source += size)
                {
                    target[i] = result[source];
                }
            }
        }
    }

    private Span<double> Blocks(int panel, int firstVisitor) =>
        blocks[panel][(firstVisitor * Height * layout.Panels[panel].Width)..];

    private Span<double> Block(int panel, int strip) =>
        Blocks(panel, paths.Visitors(panel).BinarySearch(strip))[..(Height * layout.Panels[panel].Width)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveStrip(int strip, double[] workspace)
    {
        foreach (int panel in paths.Panels(strip))
        {
            Block(panel, strip).Clear();
        }

        for (int lane = 0, row = strip * Height; lane < Height && row < rows.RowCount; lane++, row++)
        {
            ReadOnlySpan<int> unknowns = rows.Columns(row);
            for (int i = 0; i < unknowns.Length; i++)
            {
                int column = layout.ColumnOf[unknowns[i]], panel = layout.PanelOf[column];
                Block(panel, strip)[(column - layout.Panels[panel].FirstColumn) * Height + lane] = rows.Values(row)[i];
            }
        }

        foreach (int panel in paths.Panels(strip))
        {
            Span<double> own = factor.Own(panel, workspace), block = Block(panel, strip);
            for (int i = 0; i < own.Length; i++)
            {
                own[i] += block[i];
            }

            factor.Forward(panel, workspace);
            own.CopyTo(block);
            own.Clear();
        }
    }

    /// <summary>Sums a band of the result's columns, from the top of its diagonal block down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumBand(int firstStrip, double[] sums, double[] result)
    {
        int endStrip = Math.Min(paths.StripCount, firstStrip + BandStrips), stride = paths.StripCount * Strips.Tile;
        Span<int> columnTargets = stackalloc int[BandStrips];
        for (int strip = firstStrip; strip < endStrip; strip++)
        {
            foreach (int panel in paths.Panels(strip))
            {
                // A panel is summed for the whole band when the first of the band's strips meets it.
                ReadOnlySpan<int> visitors = paths.Visitors(panel);
                int first = visitors.BinarySearch(strip), count = 0;
                if (first > 0 && visitors[first - 1] >= firstStrip)
                {
                    continue;
                }

                for (visitors = visitors[first..]; count < visitors.Length && visitors[count] < endStrip; count++)
                {
                    columnTargets[count] = (visitors[count] - firstStrip) * stride;
                }

                int depth = layout.Panels[panel].Width;
                factor.Kernels.AddProducts(Blocks(panel, first), depth, visitors, columnTargets[..count], sums);
            }
        }

        int size = rows.RowCount, top = firstStrip * Height;
        for (int j = 0; j < BandStrips * Height && top + j < size; j++)
        {
            Span<double> target = result.AsSpan((top + j) * size, size);
            ReadOnlySpan<double> source = sums.AsSpan(j / Height * stride + j % Height * Height);
            for (int i = top; i < target.Length; i++)
            {
                target[i] = source[(i >> 3) * Strips.Tile + (i & (Height - 1))];
            }
        }

        Array.Clear(sums);
    }
}
