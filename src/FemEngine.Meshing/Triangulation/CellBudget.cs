namespace FemEngine.Meshing.Triangulation;

/// <summary>Stops work that is cancelled or that passes the limit on cells.</summary>
internal sealed class CellBudget(int cellLimit, CancellationToken cancellation)
{
    /// <summary>Up to this many segments, a boundary costs little.</summary>
    public const int LongBoundary = 20_000;

    // A segment is costly to hold, and brings at least this many cells unless the part is a thin strip.
    private const int CellsPerSegment = 4;

    private readonly int segmentLimit = Math.Max(LongBoundary, cellLimit / CellsPerSegment);

    public void Check(double cells = 0, double segments = 0)
    {
        cancellation.ThrowIfCancellationRequested();
        if (cells > cellLimit || segments > segmentLimit)
        {
            throw new MeshTooLargeException(cellLimit);
        }
    }
}
