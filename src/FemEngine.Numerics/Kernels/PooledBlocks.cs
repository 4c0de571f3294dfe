using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FemEngine.Numerics.Kernels;

/// <summary>
/// Uninitialised blocks of doubles, cut from pooled arrays. Touching fresh memory can cost more than the arithmetic
/// done in it, so disposing hands the arrays to the next user. No index spans the blocks, so their total is unbounded.
/// </summary>
internal sealed class PooledBlocks : IDisposable
{
    private const int SegmentLength = 1 << 21;
    private const int LineLength = 8;

    private readonly List<double[]> segments = [];
    private readonly (int Segment, int Start, int Length)[] blocks;

    /// <param name="lengths">Multiples of eight keep every block on a cache line.</param>
    public PooledBlocks(params ReadOnlySpan<int> lengths)
    {
        blocks = new (int, int, int)[lengths.Length];
        for (int first = 0, end = 0; first < lengths.Length; first = end)
        {
            long total = LineLength + lengths[end++];
            while (end < lengths.Length && total + lengths[end] <= SegmentLength)
            {
                total += lengths[end++];
            }

            // Large requests all take arrays of one length, so that any can reuse another's. Untouched pages are free.
            long rented = total > SegmentLength / 16 ? Math.Max(total, SegmentLength) : total;
            double[] segment = ArrayPool<double>.Shared.Rent(checked((int)rented));
            HugePages.Request(segment, (int)total);

            // The collector seldom moves a large array, and if it does only speed is lost.
            int start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(segment, 0) / sizeof(double) & (LineLength - 1));
            for (int block = first; block < end; start += lengths[block++])
            {
                (blocks[block].Segment, blocks[block].Start, blocks[block].Length) =
                    (segments.Count, start, lengths[block]);
            }

            segments.Add(segment);
        }
    }

    public Span<double> this[int block]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            (int segment, int start, int length) = blocks[block];
            return new Span<double>(segments[segment], start, length);
        }
    }

    public void Dispose()
    {
        foreach (double[] segment in segments)
        {
            ArrayPool<double>.Shared.Return(segment);
        }

        segments.Clear();
    }
}
