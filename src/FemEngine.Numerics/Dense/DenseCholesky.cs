using System.Runtime.CompilerServices;
using FemEngine.Numerics.Kernels;

namespace FemEngine.Numerics.Dense;

/// <summary>A = L L^T for a dense column-major matrix whose leading dimension is its size.</summary>
internal static class DenseCholesky
{
    private const int PanelWidth = Strips.MaxWidth;
    private const int Stride = Strips.ChunkRows + Strips.Height;

    /// <summary>Overwrites the lower triangle with L. The upper triangle is neither read nor written.</summary>
    /// <exception cref="NotPositiveDefiniteException">A pivot failed; the matrix is left as it was.</exception>
    public static void Factor(Span<double> matrix, int size, VectorWidth vectorWidth = VectorWidth.Automatic)
    {
        CheckSquare(matrix, size);
        var lengths = new int[(size + PanelWidth - 1) / PanelWidth];
        for (int panel = 0; panel < lengths.Length; panel++)
        {
            lengths[panel] = Strips.Length(size - panel * PanelWidth, Width(panel, size));
        }

        PanelKernels kernels = PanelKernels.For(vectorWidth);
        using var panels = new PooledBlocks(lengths);
        using var work = new PooledBlocks(Stride * PanelWidth);
        for (int panel = 0; panel < lengths.Length; panel++)
        {
            FactorPanel(kernels, matrix, size, panel, panels, work[0]);
        }

        for (int panel = 0; panel < lengths.Length; panel++)
        {
            Unpack(panels[panel], panel * PanelWidth, Width(panel, size), matrix, size);
        }
    }

    /// <summary>Overwrites each right-hand side b with the x of L L^T x = b.</summary>
    public static void Solve(
        ReadOnlySpan<double> factor,
        int size,
        Span<double> rightHandSides,
        int count = 1,
        VectorWidth vectorWidth = VectorWidth.Automatic)
    {
        CheckSquare(factor, size);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfLessThan(rightHandSides.Length, (long)size * count);
        PanelKernels kernels = PanelKernels.For(vectorWidth);
        for (int side = 0; side < count; side++)
        {
            kernels.SolveDense(factor, rightHandSides.Slice(side * size, size));
        }
    }

    private static void CheckSquare(ReadOnlySpan<double> matrix, int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        ArgumentOutOfRangeException.ThrowIfLessThan(matrix.Length, (long)size * size);
    }

    private static int Width(int panel, int size) => Math.Min(PanelWidth, size - panel * PanelWidth);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FactorPanel(
        PanelKernels kernels, ReadOnlySpan<double> matrix, int size, int panel, PooledBlocks panels, Span<double> work)
    {
        int first = panel * PanelWidth, width = Width(panel, size);
        Span<double> floors = stackalloc double[width];
        Span<int> columnTargets = stackalloc int[width];
        Span<int> rowTargets = stackalloc int[Strips.ChunkRows];
        for (int j = 0; j < width; j++)
        {
            floors[j] = Pivots.Floor(matrix[(first + j) * (size + 1)]);
            columnTargets[j] = j * Stride;
        }

        for (int i = 0; i < rowTargets.Length; i++)
        {
            rowTargets[i] = i;
        }

        for (int top = first; top < size; top += Strips.ChunkRows)
        {
            int rows = Math.Min(Strips.ChunkRows, size - top), padded = Strips.Padded(rows);
            for (int j = 0; j < width; j++)
            {
                int above = Math.Max(0, first + j - top);
                Span<double> column = work.Slice(j * Stride, padded);
                column[..above].Clear();
                matrix.Slice((first + j) * size + top, rows)[above..].CopyTo(column[above..]);
                column[rows..].Clear();
            }

            for (int earlier = 0; earlier < panel; earlier++)
            {
                int origin = earlier * PanelWidth, from = (top - origin) / Strips.Height;
                kernels.Update(
                    panels[earlier], PanelWidth, from, rowTargets[..padded], first - origin, columnTargets, work);
            }

            int strip = (top - first) / Strips.Height, endStrip = strip + Strips.Count(rows);
            int failed = kernels.Eliminate(work, Stride, panels[panel], width, strip, endStrip, floors);
            if (failed >= 0)
            {
                throw new NotPositiveDefiniteException(first + failed);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Unpack(ReadOnlySpan<double> panel, int first, int width, Span<double> matrix, int size)
    {
        const int Height = Strips.Height;
        for (int j = 0; j < width; j++)
        {
            Span<double> column = matrix.Slice((first + j) * size + first, size - first);
            for (int row = j, count; row < column.Length; row += count)
            {
                count = Math.Min(Height - (row & (Height - 1)), column.Length - row);
                int start = Strips.Offset(row >> 3, width) + j * Height + (row & (Height - 1));
                panel.Slice(start, count).CopyTo(column[row..]);
            }

            column[j] = 1 / column[j];
        }
    }
}
