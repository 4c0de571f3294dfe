namespace FemEngine.Numerics;

/// <summary>The SplitMix64 generator, so that what a seed gives never changes with the runtime's own.</summary>
internal sealed class SplitMix(int seed)
{
    private ulong state = (ulong)seed;

    /// <summary>From 0 up to 1.</summary>
    public double Next()
    {
        ulong bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return Math.ScaleB((bits ^ (bits >> 31)) >> 11, -53);
    }
}
