using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Eigen;

/// <summary>
/// Arithmetic on up to eight vectors side by side, a row of them in one wide value. Whatever multiplies them is then
/// read once for all eight.
/// </summary>
internal static class Lanes
{
    public const int Count = 8;

    private const int RowsInCache = 256;

    /// <summary>Fills rows from the vectors' entries, starting at one. Spare lanes are zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Pack(ReadOnlySpan<double[]> vectors, int first, Span<Vector512<double>> rows)
    {
        Span<double> entries = MemoryMarshal.Cast<Vector512<double>, double>(rows);
        if (vectors.Length < Count)
        {
            rows.Clear();
        }

        for (int top = 0; top < rows.Length; top += RowsInCache)
        {
            for (int lane = 0; lane < vectors.Length; lane++)
            {
                Span<double> source = vectors[lane].AsSpan(first + top, Math.Min(RowsInCache, rows.Length - top));
                for (int i = 0, place = top * Count + lane; i < source.Length; i++, place += Count)
                {
                    entries[place] = source[i];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Unpack(ReadOnlySpan<Vector512<double>> rows, ReadOnlySpan<double[]> vectors, int first)
    {
        ReadOnlySpan<double> entries = MemoryMarshal.Cast<Vector512<double>, double>(rows);
        for (int top = 0; top < rows.Length; top += RowsInCache)
        {
            for (int lane = 0; lane < vectors.Length; lane++)
            {
                Span<double> target = vectors[lane].AsSpan(first + top, Math.Min(RowsInCache, rows.Length - top));
                for (int i = 0, place = top * Count + lane; i < target.Length; i++, place += Count)
                {
                    target[i] = entries[place];
                }
            }
        }
    }

    /// <summary>Each vector's product with each lane, from one of its entries on.</summary>
    /// <remarks>Four vectors go at once, to keep memory busy. Where they run out, the last stands in.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Dots(
        ReadOnlySpan<double[]> vectors, int first, ReadOnlySpan<Vector512<double>> rows, Span<Vector512<double>> sums)
    {
        for (int i = 0, last = vectors.Length - 1; i <= last; i += 4)
        {
            (int j, int k, int l) = (Math.Min(i + 1, last), Math.Min(i + 2, last), Math.Min(i + 3, last));
            Span<double> a = vectors[i].AsSpan(first, rows.Length), b = vectors[j].AsSpan(first, rows.Length);
            Span<double> c = vectors[k].AsSpan(first, rows.Length), d = vectors[l].AsSpan(first, rows.Length);
            Vector512<double> p = default, q = default, r = default, s = default;
            for (int row = 0; row < rows.Length; row++)
            {
                p += a[row] * rows[row];
                q += b[row] * rows[row];
                r += c[row] * rows[row];
                s += d[row] * rows[row];
            }

            (sums[i], sums[j], sums[k], sums[l]) = (p, q, r, s);
        }
    }

    /// <summary>Adds to each lane its own combination of some vectors, from one of their entries on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddCombinations(
        ReadOnlySpan<Vector512<double>> weights,
        ReadOnlySpan<double[]> vectors,
        int first,
        Span<Vector512<double>> rows)
    {
        int i = 0;
        for (; i + 4 <= vectors.Length; i += 4)
        {
            Span<double> a = vectors[i].AsSpan(first, rows.Length), b = vectors[i + 1].AsSpan(first, rows.Length);
            Span<double> c = vectors[i + 2].AsSpan(first, rows.Length), d = vectors[i + 3].AsSpan(first, rows.Length);
            Vector512<double> p = weights[i], q = weights[i + 1], r = weights[i + 2], s = weights[i + 3];
            for (int row = 0; row < rows.Length; row++)
            {
                rows[row] += a[row] * p + b[row] * q + (c[row] * r + d[row] * s);
            }
        }

        for (; i < vectors.Length; i++)
        {
            for (int row = 0; row < rows.Length; row++)
            {
                rows[row] += vectors[i][first + row] * weights[i];
            }
        }
    }

    /// <summary>y = A x in each lane.</summary>
    /// <param name="places">The row of x and y for each unknown, if that is not its own number.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(
        SymmetricMatrix matrix, ReadOnlySpan<Vector512<double>> x, Span<Vector512<double>> y, int[]? places = null)
    {
        SymmetricPattern pattern = matrix.Pattern;
        ReadOnlySpan<double> values = matrix.Entries;
        int[] nodeStarts = pattern.NodeStarts;
        var rows = GC.AllocateUninitializedArray<int>(matrix.Size);
        y.Clear();
        for (int node = 0; node < pattern.NodeCount; node++)
        {
            ReadOnlySpan<int> below = ListRows(pattern, node, places, rows);
            for (int column = nodeStarts[node]; column < nodeStarts[node + 1]; column++, below = below[1..])
            {
                ReadOnlySpan<double> entries = values.Slice(pattern.ColumnStarts[column], below.Length);
                Vector512<double> scale = x[below[0]], sum = entries[0] * scale;
                for (int i = 1; i < below.Length; i++)
                {
                    // Two thirds of a solid's mass matrix are zeros.
                    if (entries[i] != 0)
                    {
                        sum += entries[i] * x[below[i]];
                        y[below[i]] += entries[i] * scale;
                    }
                }

                y[below[0]] += sum;
            }
        }
    }

    /// <summary>The rows of a node's first column: its own, then its later neighbours'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<int> ListRows(SymmetricPattern pattern, int node, int[]? places, int[] rows)
    {
        (int count, int edge, int end) = (0, pattern.NeighbourStarts[node], pattern.NeighbourStarts[node + 1]);
        while (edge < end && pattern.Neighbours[edge] < node)
        {
            edge++;
        }

        for (int other = node; other >= 0; other = edge < end ? pattern.Neighbours[edge++] : -1)
        {
            for (int row = pattern.NodeStarts[other]; row < pattern.NodeStarts[other + 1]; row++)
            {
                rows[count++] = places is null ? row : places[row];
            }
        }

        return rows.AsSpan(0, count);
    }
}
