using System.Runtime.InteropServices;

namespace FemEngine.Numerics.Kernels;

/// <summary>Asks Linux to back a large array with 2 MB pages, which are cheaper to touch first. Only a hint.</summary>
internal static unsafe class HugePages
{
    private const nint PageBytes = 2 << 20;
    private const int AdviseHugePage = 14;

    private static readonly nint Madvise =
        OperatingSystem.IsLinux()
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address)
            ? address
            : 0;

    public static double[] Uninitialised(int length)
    {
        double[] array = GC.AllocateUninitializedArray<double>(length);
        Request(array, length);
        return array;
    }

    /// <summary>
    /// Asks the same for all that the process will allocate, which is for a program to do and not a library. The
    /// collector reserves one range of addresses, and fills it from the bottom up.
    /// </summary>
    public static void RequestForHeap()
    {
        const long Reach = 64L << 30;
        fixed (byte* inHeap = new byte[1])
        {
            if (Madvise != 0 && Environment.Is64BitProcess)
            {
                Advise((nint)inHeap & -PageBytes, unchecked((nint)Reach));
            }
        }
    }

    /// <param name="length">How much of the array will be used.</param>
    public static void Request(double[] array, int length)
    {
        fixed (double* first = array)
        {
            nint start = ((nint)first + PageBytes - 1) & -PageBytes, end = (nint)(first + length) & -PageBytes;
            if (Madvise != 0 && end > start)
            {
                Advise(start, end - start);
            }
        }
    }

    private static void Advise(nint start, nint bytes) =>
        _ = ((delegate* unmanaged<nint, nint, int, int>)Madvise)(start, bytes, AdviseHugePage);
}
