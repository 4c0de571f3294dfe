using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Meshing.Boundaries;

/// <summary>
/// An edge as the mesher walks it. Places are found by distance alone, so the speed of the parameter does not matter.
/// </summary>
/// <param name="label">How a message names the edge.</param>
internal sealed class EdgePath(Edge edge, string label)
{
    // The predicates take fourth powers of lengths, which must stay in the range of a double.
    private const double GreatestCoordinate = 1e30;

    public Edge Edge { get; } = edge;

    public string Label { get; } = label;

    /// <summary>The loops that hold this edge: one, or one from each of the regions that share it.</summary>
    public List<RegionLoop> Loops { get; } = [];

    public Station At(double t)
    {
        Point2 point = Edge.Curve.At(t);
        return Math.Abs(point.X) + Math.Abs(point.Y) < GreatestCoordinate ? new Station(t, point) : throw NotFinite(t);
    }

    /// <summary>The station whose distances from two others are as fraction to 1 - fraction.</summary>
    public Station Between(Station start, Station end, double fraction) => Solve(start, end, 1 - fraction, fraction, 0);

    /// <summary>The station at a distance from start, on the way to an end that is further than that.</summary>
    public Station AtDistance(Station start, Station end, double distance) => Solve(start, end, 1, 0, distance);

    public MeshingException Jump(Point2 near) => new($"The curve of {Label} jumps near {near}. It must be continuous.");

    private MeshingException NotFinite(double t) => new(FormattableString.Invariant(
        $"The curve of {Label} is not finite at t = {t:G6}, where it gives {Edge.Curve.At(t)}."));

    // Solves a |p - start| - b |p - end| = c by false position, bisecting whenever that has stalled on one side.
    private Station Solve(Station start, Station end, double a, double b, double c)
    {
        double chord = start.DistanceTo(end);
        double tolerance = 1e-9 * chord + 1e-15 * (Math.Abs(start.Point.X) + Math.Abs(start.Point.Y));
        (double low, double lowMiss, double high, double highMiss) = (start.T, -b * chord - c, end.T, a * chord - c);
        (Station best, double bestMiss) = (start, double.MaxValue);
        for (int step = 0, run = 0; step < 300 && bestMiss > tolerance && low != high; step++)
        {
            Station trial = At(low + (high - low) * (Math.Abs(run) > 3 ? 0.5 : lowMiss / (lowMiss - highMiss)));
            double miss = a * trial.DistanceTo(start) - b * trial.DistanceTo(end) - c;
            if (Math.Abs(miss) < bestMiss)
            {
                (best, bestMiss) = (trial, Math.Abs(miss));
            }

            if (miss < 0)
            {
                (low, lowMiss, run) = (trial.T, miss, Math.Min(run, 0) - 1);
            }
            else
            {
                (high, highMiss, run) = (trial.T, miss, Math.Max(run, 0) + 1);
            }
        }

        return bestMiss <= 1e-3 * chord + tolerance ? best : throw Jump(best.Point);
    }
}
