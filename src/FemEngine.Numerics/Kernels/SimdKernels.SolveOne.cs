using System.Runtime.CompilerServices;

namespace FemEngine.Numerics.Kernels;

// One right-hand side is limited by memory, so each sweep reads a panel strictly in one direction.
internal sealed unsafe partial class SimdKernels<TSimd, TVector>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ForwardOne(
        ReadOnlySpan<double> panel, int width, ReadOnlySpan<int> rows, ReadOnlySpan<int> slots, Span<double> x)
    {
        double* sums = stackalloc double[Height];
        fixed (double* factor = panel, values = x)
        {
            double* own = values + slots[rows[0]];
            for (int top = 0; top < rows.Length; top += Height)
            {
                double* strip = factor + Strips.Offset(top >> 3, width);
                StripTimesVector(Math.Min(top, width), strip, own, sums);
                int i = 0;
                for (int columns = Math.Min(Height, width - top); i < columns; i++)
                {
                    double* column = strip + (top + i) * Height;
                    Prefetch.Line(column + Prefetch.Ahead);
                    double unknown = own[top + i] = (own[top + i] - sums[i]) * column[i];
                    for (int below = i + 1; below < Height; below++)
                    {
                        sums[below] += column[below] * unknown;
                    }
                }

                for (int height = Math.Min(Height, rows.Length - top); i < height; i++)
                {
                    values[slots[rows[top + i]]] -= sums[i];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void BackwardOne(
        ReadOnlySpan<double> panel, int width, ReadOnlySpan<int> rows, ReadOnlySpan<int> slots, Span<double> x)
    {
        // Each column keeps eight partial sums, one for each row of a strip, and adds them up only at its diagonal.
        double* scratch = stackalloc double[(Strips.MaxWidth + 2) * Height];
        double* solved = Aligned(scratch), sums = solved + Height;
        new Span<double>(sums, width * Height).Clear();
        fixed (double* factor = panel, values = x)
        {
            double* own = values + slots[rows[0]];
            for (int top = (rows.Length - 1) & -Height; top >= 0; top -= Height)
            {
                double* strip = factor + Strips.Offset(top >> 3, width);
                for (int i = 0; i < Height; i++)
                {
                    solved[i] = top + i < rows.Length ? values[slots[rows[top + i]]] : 0;
                }

                for (int j = Math.Min(Height, width - top) - 1; j >= 0; j--)
                {
                    double* column = strip + (top + j) * Height, s = sums + (top + j) * Height;
                    Prefetch.Line(column - Prefetch.Ahead);
                    double sum = s[0] + s[1] + (s[2] + s[3]) + (s[4] + s[5] + (s[6] + s[7]));
                    for (int below = Height - 1; below > j; below--)
                    {
                        sum += column[below] * solved[below];
                    }

                    own[top + j] = solved[j] = (solved[j] - sum) * column[j];
                }

                AddRowMultiples(Math.Min(top, width), strip, solved, sums);
            }
        }
    }

    /// <summary>sums[i] = sum over k of strip[i, k] x[k].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StripTimesVector(int depth, double* strip, double* x, double* sums)
    {
        for (int lane = 0; lane < Height; lane += TSimd.Lanes)
        {
            TVector sum = default;
            double* column = strip + lane;
            for (nint k = 0; k < depth; k++, column += Height)
            {
                Prefetch.Line(column + Prefetch.Ahead);
                sum = TSimd.MultiplyAdd(TSimd.Load(column), TSimd.Broadcast(x[k]), sum);
            }

            TSimd.Store(sum, sums + lane);
        }
    }

    /// <summary>sums[i, k] += strip[i, k] scales[i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRowMultiples(int depth, double* strip, double* scales, double* sums)
    {
        for (int lane = 0; lane < Height; lane += TSimd.Lanes)
        {
            TVector scale = TSimd.Load(scales + lane);
            for (nint k = (depth - 1) * Height + lane; k >= 0; k -= Height)
            {
                Prefetch.Line(strip + k - Prefetch.Ahead);
                TSimd.Store(TSimd.MultiplyAdd(TSimd.Load(strip + k), scale, TSimd.Load(sums + k)), sums + k);
            }
        }
    }
}
