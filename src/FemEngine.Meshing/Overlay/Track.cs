using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Overlay;

/// <summary>A smooth stretch of a curve, as nearly straight spans.</summary>
internal sealed class Track
{
    public Track(Curve curve, IReadOnlyList<Station> stations)
    {
        Curve = curve;
        Spans = [.. stations.Zip(stations.Skip(1), (from, to) => new CurveSpan(curve, from, to))];
        Bounds = Spans.Aggregate(Box.Empty, (box, span) => box.Including(span.Bounds));
    }

    public Curve Curve { get; }

    public CurveSpan[] Spans { get; }

    public Box Bounds { get; }

    public Station From => Spans[0].From;

    public Station To => Spans[^1].To;

    public Point2 Middle => Curve.At((From.T + To.T) / 2);

    /// <summary>Whether a point is inside the loop that some tracks make, in any order and sense.</summary>
    public static bool Encloses(IEnumerable<Track> loop, Point2 point) => loop
        .Where(track => track.Bounds.Low.Y <= point.Y && point.Y <= track.Bounds.High.Y)
        .Sum(track => track.Spans.Count(span => span.CrossesRayFrom(point))) % 2 == 1;

    /// <summary>The station nearest to a point, if it is within a distance.</summary>
    public Station? Near(Point2 point, double distance)
    {
        Station? nearest = null;
        foreach (CurveSpan span in Bounds.DistanceTo(point) <= distance ? Spans : [])
        {
            if (span.Bounds.DistanceTo(point) <= distance && span.Nearest(point) is var station
                && station.Point.DistanceTo(point) <= distance)
            {
                (nearest, distance) = (station, station.Point.DistanceTo(point));
            }
        }

        return nearest;
    }

    public Track Between(Station from, Station to) =>
        new(Curve, [from, .. Spans.Select(span => span.To).Where(inner => inner.T > from.T && inner.T < to.T), to]);
}
