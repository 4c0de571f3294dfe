namespace FemEngine.Numerics.Sparse;

internal static class Operands
{
    /// <summary>Refuses vectors that do not fit a product y = M x.</summary>
    public static void Check(ReadOnlySpan<double> x, int xLength, ReadOnlySpan<double> y, int yLength)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, xLength);
        ArgumentOutOfRangeException.ThrowIfNotEqual(y.Length, yLength);
        if (x.Overlaps(y))
        {
            throw new ArgumentException("A product cannot overwrite its own operand.", nameof(y));
        }
    }
}
