using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Drawing;

/// <summary>A closed loop as a polygon whose corners lie on it. The first is not repeated at the end.</summary>
internal sealed record Contour(IReadOnlyList<Point2> Points, bool IsHole)
{
    /// <summary>How far a side may stray from its curve, in mm.</summary>
    public const double Tolerance = 0.5e-3;

    /// <summary>Its centre and radius, if the loop is a circle.</summary>
    public (Point2 Centre, double Radius)? Circle { get; private init; }

    public static IEnumerable<Contour> Of(Region region) =>
        region.Holes.Select(hole => Of(hole, isHole: true)).Prepend(Of(region.Outline, isHole: false));

    private static Contour Of(Loop loop, bool isHole)
    {
        List<Point2> points = [];
        foreach (Curve curve in loop.Edges.Select(edge => edge.Curve))
        {
            double[] probes = curve.Probes();
            for (int i = 1; i < probes.Length; i++)
            {
                AddSides(curve, probes[i - 1], probes[i], points);
            }
        }

        Point2 centre = (loop.Edges[0].Curve.At(0) + loop.Edges[0].Curve.At(0.5)) / 2;
        bool isCircle = loop.Edges is [{ Curve: Arc }];
        return new(points, isHole) { Circle = isCircle ? (centre, centre.DistanceTo(points[0])) : null };
    }

    // The quarter points show a stretch that bends both ways, whose middle may lie on its chord.
    private static void AddSides(Curve curve, double from, double to, List<Point2> points)
    {
        (Point2 start, Point2 chord) = (curve.At(from), curve.At(to) - curve.At(from));
        double Stray(double share) => Math.Abs(chord.Unit.Cross(curve.At(double.Lerp(from, to, share)) - start));
        if (to - from > 1e-9 && Math.Max(Stray(0.5), Math.Max(Stray(0.25), Stray(0.75))) > Tolerance)
        {
            AddSides(curve, from, (from + to) / 2, points);
            AddSides(curve, (from + to) / 2, to, points);
        }
        else
        {
            points.Add(start);
        }
    }
}
