using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Mapped;

/// <summary>An edge of a mapped block, walked by its length from the end that is nearer to a given corner.</summary>
internal sealed class BlockSide
{
    private readonly Curve curve;
    private readonly bool isReversed;

    // The length of the curve up to each of many equal steps of its parameter.
    private readonly double[] lengths;

    public BlockSide(Edge edge, Point2 from)
    {
        (curve, Name) = (edge.Curve, edge.Name);
        isReversed = curve.At(1).DistanceTo(from) < curve.At(0).DistanceTo(from);
        int steps = 256 * Math.Min(curve.Probes().Length - 1, 256);
        lengths = new double[steps + 1];
        for (int i = 1; i <= steps; i++)
        {
            lengths[i] = lengths[i - 1] + curve.At((double)i / steps).DistanceTo(curve.At((i - 1.0) / steps));
        }
    }

    public string? Name { get; }

    public Point2 At(double fraction)
    {
        if (fraction is 0 or 1)
        {
            return curve.At(isReversed ? 1 - fraction : fraction);
        }

        double length = (isReversed ? 1 - fraction : fraction) * lengths[^1];
        int found = Array.BinarySearch(lengths, length);
        double step = found >= 0
            ? found
            : ~found - (lengths[~found] - length) / (lengths[~found] - lengths[~found - 1]);
        return curve.At(step / (lengths.Length - 1));
    }
}
