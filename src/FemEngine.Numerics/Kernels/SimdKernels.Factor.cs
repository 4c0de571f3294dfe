using System.Runtime.CompilerServices;

namespace FemEngine.Numerics.Kernels;

// The kernels are compiled fully on first use: vector code is not precompiled, and unoptimised it is very slow.
[SkipLocalsInit]
internal sealed unsafe partial class SimdKernels<TSimd, TVector> : PanelKernels
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    private const int Height = Strips.Height;
    private const int Tile = Strips.Tile;

    /// <summary>Three tiles, and room to start them on a cache line.</summary>
    private const int ScratchLength = 3 * Tile + Height;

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
        double* scratch = stackalloc double[ScratchLength];
        double* tiles = Aligned(scratch);
        int endStrip = firstStrip + rowTargets.Length / Height, endColumn = firstColumn + columnTargets.Length;
        fixed (double* factor = panel, target = work)
        fixed (int* rows = rowTargets, columns = columnTargets)
        {
            for (int strip = firstStrip; strip < endStrip; strip += 3)
            {
                int count = Math.Min(3, endStrip - strip);
                int stop = Math.Min(endColumn, (strip + count) * Height);
                for (int column = firstColumn; column < stop; column = (column | (Height - 1)) + 1)
                {
                    double* right = factor + Strips.Offset(column >> 3, width);
                    TileProducts<TSimd, TVector>.OfPanel(width, factor, width, strip, count, right, tiles);
                    int skipped = column & (Height - 1), wanted = Math.Min(Height - skipped, stop - column);
                    for (int i = Math.Max(0, (column >> 3) - strip); i < count; i++)
                    {
                        int* tileRows = rows + (strip + i - firstStrip) * Height;
                        double* tile = tiles + i * Tile + skipped * Height;
                        Scatter(tile, tileRows, columns + (column - firstColumn), wanted, target);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Eliminate(
        Span<double> work,
        int stride,
        Span<double> panel,
        int width,
        int firstStrip,
        int endStrip,
        ReadOnlySpan<double> pivotFloors)
    {
        double* scratch = stackalloc double[ScratchLength];
        double* tiles = Aligned(scratch);
        fixed (double* source = work, factor = panel, floors = pivotFloors)
        {
            for (int column = 0; column < width; column += Height)
            {
                int pivotStrip = column >> 3, columns = Math.Min(Height, width - column);
                double* pivotRows = factor + Strips.Offset(pivotStrip, width);
                double* diagonal = pivotRows + column * Height;
                for (int strip = Math.Max(firstStrip, pivotStrip); strip < endStrip; strip += 3)
                {
                    int count = Math.Min(3, endStrip - strip);
                    for (int i = 0; i < count; i++)
                    {
                        Prefetch.Tile(factor + Strips.Offset(strip + i, width) + (column + Height) * Height);
                    }

                    TileProducts<TSimd, TVector>.OfPanel(column, factor, width, strip, count, pivotRows, tiles);
                    for (int i = 0; i < count; i++)
                    {
                        double* from = source + column * stride + (strip + i - firstStrip) * Height;
                        double* to = factor + Strips.Offset(strip + i, width) + column * Height;
                        if (to != diagonal)
                        {
                            Substitute(from, stride, tiles + i * Tile, diagonal, columns, to);
                        }
                        else if (FactorTile(from, stride, tiles, floors + column, columns, to) is >= 0 and int failed)
                        {
                            return column + failed;
                        }
                    }
                }
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double* Aligned(double* scratch) => (double*)(((nuint)scratch + 63) & ~(nuint)63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter(double* tile, int* rows, int* columns, int count, double* work)
    {
        nint r0 = rows[0], r7 = rows[7];
        if (r7 - r0 == Height - 1)
        {
            for (int j = 0; j < count; j++, tile += Height)
            {
                TileProducts<TSimd, TVector>.SubtractColumn(tile, work + columns[j] + r0);
            }

            return;
        }

        nint r1 = rows[1], r2 = rows[2], r3 = rows[3], r4 = rows[4], r5 = rows[5], r6 = rows[6];
        for (int* end = columns + count; columns < end; columns++, tile += Height)
        {
            double* target = work + *columns;
            target[r0] -= tile[0];
            target[r1] -= tile[1];
            target[r2] -= tile[2];
            target[r3] -= tile[3];
            target[r4] -= tile[4];
            target[r5] -= tile[5];
            target[r6] -= tile[6];
            target[r7] -= tile[7];
        }
    }

    /// <summary>Solves X D^T = source - known for the tile X, where D is a factored diagonal tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Substitute(double* source, int stride, double* known, double* diagonal, int columns, double* x)
    {
        if (columns == Height)
        {
            for (int lane = 0; lane < Height; lane += TSimd.Lanes)
            {
                SubstituteWhole(source + lane, stride, known + lane, diagonal, x + lane);
            }

            return;
        }

        for (int j = 0; j < columns; j++, source += stride)
        {
            TVector reciprocal = TSimd.Broadcast(diagonal[j * Height + j]);
            for (int lane = 0; lane < Height; lane += TSimd.Lanes)
            {
                TVector rest = Remainder(source + lane, known + lane, x + lane, diagonal, j);
                TSimd.Store(TSimd.Multiply(rest, reciprocal), x + j * Height + lane);
            }
        }
    }

    /// <summary>The same for all eight columns, whose sums stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubstituteWhole(double* source, nint stride, double* known, double* diagonal, double* x)
    {
        TVector s0 = TSimd.Load(known), s1 = TSimd.Load(known + Height), s2 = TSimd.Load(known + 2 * Height);
        TVector s3 = TSimd.Load(known + 3 * Height), s4 = TSimd.Load(known + 4 * Height);
        TVector s5 = TSimd.Load(known + 5 * Height), s6 = TSimd.Load(known + 6 * Height);
        TVector s7 = TSimd.Load(known + 7 * Height);
        for (nint j = 0; j < Height; j++, source += stride, diagonal += Height, x += Height)
        {
            TVector solved = TSimd.Multiply(TSimd.Subtract(TSimd.Load(source), s0), TSimd.Broadcast(diagonal[j]));
            TSimd.Store(solved, x);

            // The sums move up one place a column. Those that fall past the tile's last row are never used.
            s0 = TSimd.MultiplyAdd(solved, TSimd.Broadcast(diagonal[(j + 1) & 7]), s1);
            s1 = TSimd.MultiplyAdd(solved, TSimd.Broadcast(diagonal[(j + 2) & 7]), s2);
            s2 = TSimd.MultiplyAdd(solved, TSimd.Broadcast(diagonal[(j + 3) & 7]), s3);
            s3 = TSimd.MultiplyAdd(solved, TSimd.Broadcast(diagonal[(j + 4) & 7]), s4);
            s4 = TSimd.MultiplyAdd(solved, TSimd.Broadcast(diagonal[(j + 5) & 7]), s5);
            s5 = TSimd.MultiplyAdd(solved, TSimd.Broadcast(diagonal[(j + 6) & 7]), s6);
            s6 = TSimd.MultiplyAdd(solved, TSimd.Broadcast(diagonal[(j + 7) & 7]), s7);
        }
    }

    /// <summary>Solves D D^T = source - known for the diagonal tile D, and returns the failed column or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int FactorTile(double* source, int stride, double* known, double* floors, int columns, double* tile)
    {
        for (int j = 0; j < columns; j++, source += stride)
        {
            double* column = tile + j * Height;
            for (int lane = 0; lane < Height; lane += TSimd.Lanes)
            {
                TSimd.Store(Remainder(source + lane, known + lane, tile + lane, tile, j), column + lane);
            }

            if (!(column[j] > floors[j]))
            {
                return j;
            }

            double reciprocal = 1 / Math.Sqrt(column[j]);
            for (int i = 0; i < Height; i++)
            {
                column[i] = i > j ? column[i] * reciprocal : 0;
            }

            column[j] = reciprocal;
        }

        return -1;
    }

    /// <summary>source - known[j] - sum over k below j of x[k] D[j, k].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Remainder(double* source, double* known, double* x, double* diagonal, int j)
    {
        TVector sum = TSimd.Load(known + j * Height);
        for (nint k = 0; k < j * Height; k += Height)
        {
            sum = TSimd.MultiplyAdd(TSimd.Load(x + k), TSimd.Broadcast(diagonal[k + j]), sum);
        }

        return TSimd.Subtract(TSimd.Load(source), sum);
    }
}
