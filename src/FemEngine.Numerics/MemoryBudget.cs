using System.Globalization;

namespace FemEngine.Numerics;

/// <summary>Refuses an allocation that cannot fit, before the operating system ends the process for it.</summary>
internal static class MemoryBudget
{
    /// <summary>The machine's memory, or the limit set for the container or the managed heap.</summary>
    public static long Total => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static bool Fits(double bytes) =>
        bytes <= Free(collect: false) || (bytes <= Total && bytes <= Free(collect: true));

    /// <param name="purpose">What needs the memory, as the subject of a sentence.</param>
    /// <exception cref="NotEnoughMemoryException">It does not fit beside what is already in use.</exception>
    public static void Require(double bytes, string purpose)
    {
        if (!Fits(bytes))
        {
            throw new NotEnoughMemoryException(
                $"{purpose} needs about {Describe(bytes)} of memory, and {Describe(Free(collect: true))} of the " +
                $"{Describe(Total)} that this process may use is free; use a coarser mesh or a larger machine");
        }
    }

    private static long Free(bool collect) => Math.Max(0, Total - GC.GetTotalMemory(collect));

    public static string Describe(double bytes) => bytes < 1e9
        ? string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:0} MB")
        : string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e9:0.0} GB");
}
