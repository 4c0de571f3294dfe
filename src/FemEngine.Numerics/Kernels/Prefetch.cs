using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace FemEngine.Numerics.Kernels;

/// <summary>Asks for memory before it is needed. Only a hint, so the address need not be valid.</summary>
internal static unsafe class Prefetch
{
    /// <summary>How many doubles ahead a stream must ask, to hide the delay of main memory.</summary>
    public const int Ahead = 512;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Line(double* address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Tile(double* tile)
    {
        for (int column = 0; column < Strips.Tile; column += Strips.Height)
        {
            Line(tile + column);
        }
    }

    /// <summary>Sixteen values, which may lie outside the array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void TwoLines(double[] values, int index)
    {
        double* first = (double*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(values)) + index;
        Line(first);
        Line(first + 8);
    }
}
