using System.Runtime.CompilerServices;

namespace FemEngine.Numerics.Kernels;

/// <summary>
/// The layout of a panel: some columns of a Cholesky factor, with their diagonal block on top. Rows are grouped in
/// strips of eight, and each strip is stored column by column. The kernels read that order directly, so nothing is
/// repacked. A strip stops at its diagonal tile, and the diagonal holds the reciprocals of the factor's.
/// </summary>
internal static class Strips
{
    public const int Height = 8;

    /// <summary>The entries of a tile: eight columns of one strip.</summary>
    public const int Tile = Height * Height;

    /// <summary>The widest panel. Three strips of it fit the first-level cache.</summary>
    public const int MaxWidth = 128;

    /// <summary>The most rows of a panel that are worked on at once, to stay in the second-level cache.</summary>
    public const int ChunkRows = 384;

    public static int Count(int rows) => (rows + Height - 1) / Height;

    public static int Padded(int rows) => Count(rows) * Height;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Offset(int strip, int width)
    {
        int shortStrips = Math.Min(strip, width >> 3);
        return Tile / 2 * shortStrips * (shortStrips + 1) + (strip - shortStrips) * Height * width;
    }

    /// <exception cref="OverflowException">An offset within the panel might not fit an index.</exception>
    public static int Length(int rows, int width) =>
        Math.Min(checked(Padded(rows) * width), Offset(Count(rows), width));
}
