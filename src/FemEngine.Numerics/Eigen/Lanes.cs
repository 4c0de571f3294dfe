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

    /// <summary>Fills rows from the vectors' entries, starting at one. Spare lanes are zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Pack(ReadOnlySpan<double[]> vectors, int first, Span<Vector512<double>> rows)
    {
        Span<double> entries = MemoryMarshal.Cast<Vector512<double>, double>(rows);
        for (int row = 0; row < rows.Length; row++)
        {
            for (int lane = 0; lane < Count; lane++)
            {
                entries[row * Count + lane] = lane < vectors.Length ? vectors[lane][first + row] : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Unpack(ReadOnlySpan<Vector512<double>> rows, ReadOnlySpan<double[]> vectors, int first)
    {
        ReadOnlySpan<double> entries = MemoryMarshal.Cast<Vector512<double>, double>(rows);
        for (int row = 0; row < rows.Length; row++)
        {
            for (int lane = 0; lane < vectors.Length; lane++)
            {
                vectors[lane][first + row] = entries[row * Count + lane];
            }
        }
    }

    /// <summary>The product of one vector with each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector512<double> Dot(ReadOnlySpan<double> x, ReadOnlySpan<Vector512<double>> rows)
    {
        (Vector512<double> even, Vector512<double> odd, int i) = (default, default, 0);
        for (; i + 1 < rows.Length; i += 2)
        {
            (even, odd) = (even + x[i] * rows[i], odd + x[i + 1] * rows[i + 1]);
        }

        return even + (i < rows.Length ? odd + x[i] * rows[i] : odd);
    }

    /// <summary>Adds to each lane its own multiple of one vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Vector512<double> factors, ReadOnlySpan<double> x, Span<Vector512<double>> rows)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] += x[i] * factors;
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
