using System.Runtime.CompilerServices;

namespace FemEngine.Numerics.Kernels;

/// <summary>
/// One thread's kernels on a native library, which needs <see cref="Strips"/> copied to and from plain columns.
/// </summary>
/// <param name="small">Takes the blocks that are too small to repay the copies.</param>
internal sealed class BlasKernels(NativeBlas blas, FactorKernels small) : FactorKernels
{
    private const int Height = Strips.Height;
    private const int SmallestSide = 24;
    private const int TallestBlock = Strips.ChunkRows + 2 * Height;

    private readonly double[] left = new double[TallestBlock * Strips.MaxWidth];
    private readonly double[] right = new double[Strips.MaxWidth * Strips.MaxWidth];
    private readonly double[] product = new double[TallestBlock * Strips.MaxWidth];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Update(
        ReadOnlySpan<double> panel,
        int width,
        int firstStrip,
        ReadOnlySpan<int> rowTargets,
        int firstColumn,
        ReadOnlySpan<int> columnTargets,
        Span<double> work)
    {
        (int rows, int columns) = (rowTargets.Length, columnTargets.Length);
        if (Math.Min(width, Math.Min(rows, columns)) < SmallestSide)
        {
            small.Update(panel, width, firstStrip, rowTargets, firstColumn, columnTargets, work);
            return;
        }

        Unpack(panel, width, firstStrip * Height, rows, left);
        Unpack(panel, width, firstColumn, columns, right);
        blas.MultiplyTransposed(rows, columns, width, left, right, product);
        for (int j = 0; j < columns; j++)
        {
            Span<double> target = work[columnTargets[j]..], source = product.AsSpan(j * rows, rows);
            for (int i = 0; i < rowTargets.Length; i++)
            {
                target[rowTargets[i]] -= source[i];
            }
        }
    }

    public override int Eliminate(
        Span<double> work,
        int stride,
        Span<double> panel,
        int width,
        int firstStrip,
        int endStrip,
        ReadOnlySpan<double> pivotFloors)
    {
        if (width < SmallestSide)
        {
            return small.Eliminate(work, stride, panel, width, firstStrip, endStrip, pivotFloors);
        }

        int rows = (endStrip - firstStrip) * Height;
        if (firstStrip > 0)
        {
            Unpack(panel, width, 0, width, right);
            InvertDiagonal(right, width, width);
            blas.DivideByTranspose(rows, width, right, width, work, stride);
        }
        else
        {
            for (int j = 0, factored = blas.Factor(width, work, stride); j < width; j++)
            {
                if (j == factored || !(work[j * stride + j] > Math.Sqrt(pivotFloors[j])))
                {
                    return j;
                }

                work.Slice(j * stride, j).Clear();
            }

            blas.DivideByTranspose(rows - width, width, work, stride, work[width..], stride);
            InvertDiagonal(work, width, stride);
        }

        Pack(work, stride, panel, width, firstStrip, endStrip);
        return -1;
    }

    private static void InvertDiagonal(Span<double> block, int size, int stride)
    {
        for (int j = 0; j < size; j++)
        {
            block[j * stride + j] = 1 / block[j * stride + j];
        }
    }

    /// <summary>Copies some rows of a panel, as far as each is stored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Unpack(ReadOnlySpan<double> panel, int width, int firstRow, int rows, Span<double> block)
    {
        for (int done = 0, count; done < rows; done += count)
        {
            (int strip, int skipped) = Math.DivRem(firstRow + done, Height);
            count = Math.Min(Height - skipped, rows - done);
            ReadOnlySpan<double> source = panel[(Strips.Offset(strip, width) + skipped)..];
            for (int j = 0, columns = Math.Min(width, (strip + 1) * Height); j < columns; j++)
            {
                source.Slice(j * Height, count).CopyTo(block[(j * rows + done)..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(
        ReadOnlySpan<double> block, int stride, Span<double> panel, int width, int firstStrip, int endStrip)
    {
        for (int strip = firstStrip; strip < endStrip; strip++)
        {
            Span<double> target = panel[Strips.Offset(strip, width)..];
            for (int j = 0, columns = Math.Min(width, (strip + 1) * Height); j < columns; j++)
            {
                block.Slice(j * stride + (strip - firstStrip) * Height, Height).CopyTo(target[(j * Height)..]);
            }
        }
    }
}
