using System.Runtime.CompilerServices;

namespace FemEngine.Numerics.Kernels;

/// <summary>Register-blocked products of strips: tile[i, j] = sum over k of a[i, k] b[j, k].</summary>
internal static unsafe class TileProducts<TSimd, TVector>
    where TSimd : struct, ISimd<TVector>
    where TVector : struct
{
    private const int Height = Strips.Height;

    /// <summary>One strip by one strip, into one tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void One(int depth, double* a, double* b, double* tile)
    {
        for (int lane = 0; lane < Height; lane += TSimd.Lanes)
        {
            TVector c0 = default, c1 = default, c2 = default, c3 = default;
            TVector c4 = default, c5 = default, c6 = default, c7 = default;
            double* left = a + lane;
            for (double* right = b, end = b + depth * Height; right < end; right += Height, left += Height)
            {
                Prefetch.Line(right + Prefetch.Ahead);
                TVector x = TSimd.Load(left);
                c0 = TSimd.MultiplyAdd(x, TSimd.Broadcast(right[0]), c0);
                c1 = TSimd.MultiplyAdd(x, TSimd.Broadcast(right[1]), c1);
                c2 = TSimd.MultiplyAdd(x, TSimd.Broadcast(right[2]), c2);
                c3 = TSimd.MultiplyAdd(x, TSimd.Broadcast(right[3]), c3);
                c4 = TSimd.MultiplyAdd(x, TSimd.Broadcast(right[4]), c4);
                c5 = TSimd.MultiplyAdd(x, TSimd.Broadcast(right[5]), c5);
                c6 = TSimd.MultiplyAdd(x, TSimd.Broadcast(right[6]), c6);
                c7 = TSimd.MultiplyAdd(x, TSimd.Broadcast(right[7]), c7);
            }

            StoreColumns(c0, c1, c2, c3, tile + lane);
            StoreColumns(c4, c5, c6, c7, tile + lane + 4 * Height);
        }
    }

    /// <summary>
    /// Three strips by one strip, into three tiles. The sums of three vectors by eight columns stay in registers
    /// (24 x 8 on AVX-512, 6 x 8 on Arm), or by four columns where there are few (12 x 4 on AVX2).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Three(int depth, double* a0, double* a1, double* a2, double* b, double* tiles)
    {
        for (int lane = 0; lane < Height; lane += TSimd.Lanes)
        {
            for (int column = 0; column < Height; column += TSimd.HasManyRegisters ? 8 : 4)
            {
                TVector p0 = default, p1 = default, p2 = default, p3 = default;
                TVector p4 = default, p5 = default, p6 = default, p7 = default;
                TVector q0 = default, q1 = default, q2 = default, q3 = default;
                TVector q4 = default, q5 = default, q6 = default, q7 = default;
                TVector r0 = default, r1 = default, r2 = default, r3 = default;
                TVector r4 = default, r5 = default, r6 = default, r7 = default;
                double* right = b + column;
                for (nint k = lane, end = depth * Height; k < end; k += Height, right += Height)
                {
                    TVector x = TSimd.Load(a0 + k), y = TSimd.Load(a1 + k), z = TSimd.Load(a2 + k);
                    Accumulate(x, y, z, TSimd.Broadcast(right[0]), ref p0, ref q0, ref r0);
                    Accumulate(x, y, z, TSimd.Broadcast(right[1]), ref p1, ref q1, ref r1);
                    Accumulate(x, y, z, TSimd.Broadcast(right[2]), ref p2, ref q2, ref r2);
                    Accumulate(x, y, z, TSimd.Broadcast(right[3]), ref p3, ref q3, ref r3);
                    if (TSimd.HasManyRegisters)
                    {
                        Accumulate(x, y, z, TSimd.Broadcast(right[4]), ref p4, ref q4, ref r4);
                        Accumulate(x, y, z, TSimd.Broadcast(right[5]), ref p5, ref q5, ref r5);
                        Accumulate(x, y, z, TSimd.Broadcast(right[6]), ref p6, ref q6, ref r6);
                        Accumulate(x, y, z, TSimd.Broadcast(right[7]), ref p7, ref q7, ref r7);
                    }
                }

                double* corner = tiles + column * Height + lane;
                StoreColumns(p0, p1, p2, p3, corner);
                StoreColumns(q0, q1, q2, q3, corner + Strips.Tile);
                StoreColumns(r0, r1, r2, r3, corner + 2 * Strips.Tile);
                if (TSimd.HasManyRegisters)
                {
                    StoreColumns(p4, p5, p6, p7, corner + 4 * Height);
                    StoreColumns(q4, q5, q6, q7, corner + 4 * Height + Strips.Tile);
                    StoreColumns(r4, r5, r6, r7, corner + 4 * Height + 2 * Strips.Tile);
                }
            }
        }
    }

    /// <summary>Up to three consecutive strips of a panel by one strip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfPanel(int depth, double* panel, int width, int strip, int count, double* b, double* tiles)
    {
        double* first = panel + Strips.Offset(strip, width);
        if (count == 3)
        {
            double* second = panel + Strips.Offset(strip + 1, width);
            Three(depth, first, second, panel + Strips.Offset(strip + 2, width), b, tiles);
            return;
        }

        One(depth, first, b, tiles);
        if (count == 2)
        {
            One(depth, panel + Strips.Offset(strip + 1, width), b, tiles + Strips.Tile);
        }
    }

    /// <summary>Subtracts the eight values of one column of a strip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SubtractColumn(double* values, double* target)
    {
        for (int lane = 0; lane < Height; lane += TSimd.Lanes)
        {
            TSimd.Store(TSimd.Subtract(TSimd.Load(target + lane), TSimd.Load(values + lane)), target + lane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        TVector x, TVector y, TVector z, TVector scale, ref TVector p, ref TVector q, ref TVector r)
    {
        p = TSimd.MultiplyAdd(x, scale, p);
        q = TSimd.MultiplyAdd(y, scale, q);
        r = TSimd.MultiplyAdd(z, scale, r);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreColumns(TVector c0, TVector c1, TVector c2, TVector c3, double* target)
    {
        TSimd.Store(c0, target);
        TSimd.Store(c1, target + Height);
        TSimd.Store(c2, target + 2 * Height);
        TSimd.Store(c3, target + 3 * Height);
    }
}
