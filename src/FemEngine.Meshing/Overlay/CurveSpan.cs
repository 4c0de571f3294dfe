using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Overlay;

/// <summary>A stretch of a curve that turns through only a few degrees.</summary>
internal sealed class CurveSpan(Curve curve, Station from, Station to)
{
    // Several times what the tracer lets a curve stray from its chord, as a share of the chord.
    private const double GreatestBow = 0.1;

    public Station From => from;

    public Station To => to;

    public Point2 Chord => to.Point - from.Point;

    public Box Bounds { get; } = Box.Around(from.Point).Including(to.Point)
        .Widened(curve is Line ? 0 : GreatestBow * from.DistanceTo(to));

    /// <summary>Where a function passes from negative at low to positive at high, or the end nearer to that.</summary>
    public static double Root(Func<double, double> function, double low, double high)
    {
        // Bisection needs no tolerance, and is not misled by round-off where curves are tangent.
        for (int bit = 0; bit < 54; bit++)
        {
            double middle = (low + high) / 2;
            (low, high) = function(middle) < 0 ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }

    public Station Nearest(Point2 point) =>
        At(Root(t => (curve.At(t) - point).Dot(curve.Derivative(t)), from.T, to.T));

    /// <summary>The station at a distance along an axis, which must not be nearly square to the span.</summary>
    public Station Reaching(Point2 axis, double distance)
    {
        double sense = Math.Sign(axis.Dot(Chord));
        return At(Root(t => sense * (axis.Dot(curve.At(t)) - distance), from.T, to.T));
    }

    public double Slope(Point2 axis, Station station)
    {
        Point2 tangent = curve.Derivative(station.T) is { LengthSquared: > 0 } derivative ? derivative : Chord;
        return axis.Cross(tangent) / axis.Dot(tangent);
    }

    /// <summary>Whether the ray from a point along +x crosses the span an odd number of times.</summary>
    public bool CrossesRayFrom(Point2 point, int depth = 0)
    {
        if (curve is not Line && depth < 40 && Bounds.DistanceTo(point) == 0)
        {
            Station middle = At((from.T + to.T) / 2);
            return new CurveSpan(curve, from, middle).CrossesRayFrom(point, depth + 1)
                != new CurveSpan(curve, middle, to).CrossesRayFrom(point, depth + 1);
        }

        return point.RayCrosses(from.Point, to.Point);
    }

    private Station At(double t) => new(t, curve.At(t));
}
