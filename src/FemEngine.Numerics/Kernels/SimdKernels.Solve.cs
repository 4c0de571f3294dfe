using System.Runtime.CompilerServices;

namespace FemEngine.Numerics.Kernels;

internal sealed unsafe partial class SimdKernels<TSimd, TVector>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(
        ReadOnlySpan<double> panel, int width, ReadOnlySpan<int> rows, ReadOnlySpan<int> slots, Span<double> x)
    {
        double* scratch = stackalloc double[ScratchLength];
        double* tile = Aligned(scratch);
        fixed (double* factor = panel, values = x)
        {
            double* own = values + (nint)slots[rows[0]] * Height;
            for (int column = 0; column < width; column += Height)
            {
                double* strip = factor + Strips.Offset(column >> 3, width), unknowns = own + column * Height;
                TileProducts<TSimd, TVector>.One(column, own, strip, tile);
                Substitute(unknowns, Height, tile, strip + column * Height, Math.Min(Height, width - column), unknowns);
            }

            for (int row = width; row < rows.Length;)
            {
                TileProducts<TSimd, TVector>.One(width, own, factor + Strips.Offset(row >> 3, width), tile);
                for (int end = Math.Min(rows.Length, (row | (Height - 1)) + 1); row < end; row++)
                {
                    double* target = values + (nint)slots[rows[row]] * Height;
                    TileProducts<TSimd, TVector>.SubtractColumn(tile + (row & (Height - 1)) * Height, target);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Backward(
        ReadOnlySpan<double> panel, int width, ReadOnlySpan<int> rows, ReadOnlySpan<int> slots, Span<double> x)
    {
        double* scratch = stackalloc double[ScratchLength];
        double* solved = Aligned(scratch);
        fixed (double* factor = panel, values = x)
        {
            double* own = values + (nint)slots[rows[0]] * Height;
            for (int top = (rows.Length - 1) & -Height; top >= 0; top -= Height)
            {
                double* strip = factor + Strips.Offset(top >> 3, width);
                int height = Math.Min(Height, rows.Length - top);
                if (top < width)
                {
                    SubstituteBack(strip + top * Height, width - top, rows.Slice(top, height), slots, values);
                }

                for (int i = 0; i < Height; i++)
                {
                    double* row = i < height ? values + (nint)slots[rows[top + i]] * Height : null;
                    for (int lane = 0; lane < Height; lane += TSimd.Lanes)
                    {
                        TSimd.Store(row == null ? default : TSimd.Load(row + lane), solved + i * Height + lane);
                    }
                }

                SubtractTransposed(Math.Min(top, width), strip, solved, own);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddProducts(
        ReadOnlySpan<double> strips,
        int depth,
        ReadOnlySpan<int> targets,
        ReadOnlySpan<int> columnTargets,
        Span<double> sums)
    {
        double* scratch = stackalloc double[ScratchLength];
        double* tiles = Aligned(scratch);
        nint length = depth * Height;
        TVector one = TSimd.Broadcast(1);
        fixed (double* first = strips, total = sums)
        {
            for (int i = 0, count; i < targets.Length; i += count)
            {
                count = i + 3 <= targets.Length ? 3 : 1;
                double* left = first + i * length;
                for (int j = 0; j < columnTargets.Length; j++)
                {
                    double* right = first + j * length;
                    if (count == 3)
                    {
                        TileProducts<TSimd, TVector>.Three(depth, left, left + length, left + 2 * length, right, tiles);
                    }
                    else
                    {
                        TileProducts<TSimd, TVector>.One(depth, left, right, tiles);
                    }

                    for (int t = 0; t < count; t++)
                    {
                        AddMultiple(Tile, one, tiles + t * Tile, total + targets[i + t] * Tile + columnTargets[j]);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SolveDense(ReadOnlySpan<double> factor, Span<double> x)
    {
        int size = x.Length;
        double* lanes = stackalloc double[Height];
        fixed (double* matrix = factor, values = x)
        {
            for (int j = 0; j < size; j++)
            {
                double* column = matrix + (nint)j * size;
                double unknown = values[j] /= column[j];
                int whole = (size - j - 1) & -TSimd.Lanes;
                AddMultiple(whole, TSimd.Broadcast(-unknown), column + j + 1, values + j + 1);
                for (int i = j + 1 + whole; i < size; i++)
                {
                    values[i] -= column[i] * unknown;
                }
            }

            for (int j = size - 1; j >= 0; j--)
            {
                double* column = matrix + (nint)j * size;
                TVector sums = default;
                int i = j + 1;
                for (; i + TSimd.Lanes <= size; i += TSimd.Lanes)
                {
                    sums = TSimd.MultiplyAdd(TSimd.Load(column + i), TSimd.Load(values + i), sums);
                }

                TSimd.Store(sums, lanes);
                double sum = 0;
                for (int lane = 0; lane < TSimd.Lanes; lane++, i++)
                {
                    sum += lanes[lane] + (i < size ? column[i] * values[i] : 0);
                }

                values[j] = (values[j] - sum) / column[j];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddMultiple(int length, TVector scale, double* source, double* target)
    {
        for (nint i = 0; i < length; i += TSimd.Lanes)
        {
            TSimd.Store(TSimd.MultiplyAdd(TSimd.Load(source + i), scale, TSimd.Load(target + i)), target + i);
        }
    }

    /// <summary>Back substitution among the rows of one diagonal tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubstituteBack(
        double* diagonal, int columns, ReadOnlySpan<int> rows, ReadOnlySpan<int> slots, double* x)
    {
        for (int j = Math.Min(columns, rows.Length) - 1; j >= 0; j--)
        {
            double* column = diagonal + j * Height;
            for (int lane = 0; lane < Height; lane += TSimd.Lanes)
            {
                TVector sum = default;
                for (int i = rows.Length - 1; i > j; i--)
                {
                    TVector solved = TSimd.Load(x + (nint)slots[rows[i]] * Height + lane);
                    sum = TSimd.MultiplyAdd(solved, TSimd.Broadcast(column[i]), sum);
                }

                double* unknown = x + (nint)slots[rows[j]] * Height + lane;
                TVector rest = TSimd.Subtract(TSimd.Load(unknown), sum);
                TSimd.Store(TSimd.Multiply(rest, TSimd.Broadcast(column[j])), unknown);
            }
        }
    }

    /// <summary>x[k] -= sum over i of strip[i, k] solved[i], for each k below the depth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractTransposed(int depth, double* strip, double* solved, double* x)
    {
        for (int lane = 0; lane < Height; lane += TSimd.Lanes)
        {
            double* s = solved + lane, target = x + (depth - 1) * Height + lane;
            TVector s0 = TSimd.Load(s), s1 = TSimd.Load(s + Height), s2 = TSimd.Load(s + 2 * Height);
            TVector s3 = TSimd.Load(s + 3 * Height), s4 = TSimd.Load(s + 4 * Height), s5 = TSimd.Load(s + 5 * Height);
            TVector s6 = TSimd.Load(s + 6 * Height), s7 = TSimd.Load(s + 7 * Height);
            for (double* column = strip + (depth - 1) * Height; column >= strip; column -= Height, target -= Height)
            {
                Prefetch.Line(column - Prefetch.Ahead);
                TVector sum = TSimd.Multiply(s0, TSimd.Broadcast(column[0]));
                sum = TSimd.MultiplyAdd(s1, TSimd.Broadcast(column[1]), sum);
                sum = TSimd.MultiplyAdd(s2, TSimd.Broadcast(column[2]), sum);
                sum = TSimd.MultiplyAdd(s3, TSimd.Broadcast(column[3]), sum);
                sum = TSimd.MultiplyAdd(s4, TSimd.Broadcast(column[4]), sum);
                sum = TSimd.MultiplyAdd(s5, TSimd.Broadcast(column[5]), sum);
                sum = TSimd.MultiplyAdd(s6, TSimd.Broadcast(column[6]), sum);
                sum = TSimd.MultiplyAdd(s7, TSimd.Broadcast(column[7]), sum);
                TSimd.Store(TSimd.Subtract(TSimd.Load(target), sum), target);
            }
        }
    }
}
