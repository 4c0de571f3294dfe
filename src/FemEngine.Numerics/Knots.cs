namespace FemEngine.Numerics;

internal static class Knots
{
    /// <summary>The interval between rising knots that holds a place, or the nearest if none does.</summary>
    public static int IntervalAt(double[] knots, double place)
    {
        int found = Array.BinarySearch(knots, place);
        return Math.Clamp(found < 0 ? ~found - 1 : found, 0, knots.Length - 2);
    }
}
