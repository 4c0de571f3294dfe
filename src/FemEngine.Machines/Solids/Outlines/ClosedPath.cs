using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Triangulation;
using static System.FormattableString;

namespace FemEngine.Machines.Solids.Outlines;

/// <summary>Turns corners into a loop of lines, arcs and fillets.</summary>
internal static class ClosedPath
{
    // An arc's ends are typed to a few digits, so their distances from its centre may differ by this share.
    private const double RadiusMismatch = 1e-3;
    private const double RoundOff = 1e-9;

    /// <exception cref="MeshingException">An arc or a fillet cannot be drawn.</exception>
    public static Loop Through(IReadOnlyList<PathPoint> points)
    {
        int count = points.Count;
        Rounding[] corners =
            [.. points.Select((point, i) => Round(points[(i + count - 1) % count].At, point, points[(i + 1) % count]))];
        var edges = new List<Edge>();
        for (int step = 1; step <= count; step++)
        {
            (int before, int i) = (step - 1, step % count);
            if (Between(points[before].At, points[i], corners[before].Setback, corners[i].Setback) is { } curve)
            {
                edges.Add(new Edge(curve, points[i].Name));
            }

            if (corners[i].Arc is { } fillet)
            {
                edges.Add(new Edge(fillet, points[i].FilletName));
            }
        }

        return new Loop([.. edges]);
    }

    private static Curve? Between(Point2 from, PathPoint to, double firstSetback, double lastSetback)
    {
        double length = from.DistanceTo(to.At), left = length - firstSetback - lastSetback;
        if (length == 0)
        {
            throw new MeshingException($"The point {from} comes twice in a row; remove one.");
        }

        if (left < -RoundOff * length)
        {
            throw new MeshingException(
                $"The edge from {from} to {to.At} is too short for its fillets; make them smaller.");
        }

        Point2 along = (to.At - from).Unit;
        return to.Centre is { } centre ? About(from, to.At, centre)
            : to.Via is { } via ? Via(from, via, to.At)
            : left > RoundOff * length ? new Line(from + firstSetback * along, to.At - lastSetback * along)
            : null;
    }

    private static Arc About(Point2 from, Point2 to, Point2 centre)
    {
        (double first, double last) = (from.DistanceTo(centre), to.DistanceTo(centre));
        if (Math.Abs(first - last) > RadiusMismatch * first)
        {
            throw new MeshingException(Invariant(
                $"The arc from {from} to {to} starts {first:G6} mm from its centre and ends {last:G6} mm from it; ")
                + "correct a point, or give 'via' in place of 'centre'.");
        }

        (Point2 middle, Point2 across) = (0.5 * (from + to), (to - from).Unit.Perpendicular);
        double offset = (centre - middle).Dot(across);
        return Math.Abs(offset) > RadiusMismatch * first
            ? Turning(from, to, middle + offset * across, anticlockwise: offset > 0)
            : throw new MeshingException(
                $"The arc from {from} to {to} is a half circle, which could lie on either side; "
                + "give 'via', a point on it.");
    }

    private static Arc Via(Point2 from, Point2 via, Point2 to)
    {
        (Point2 toVia, Point2 toEnd) = (via - from, to - from);
        double turn = toVia.Cross(toEnd);
        if (Math.Abs(turn) <= RoundOff * toEnd.LengthSquared)
        {
            throw new MeshingException($"The points {from}, {via} and {to} lie on one line, so no arc joins them.");
        }

        Point2 centre = from + (toEnd.LengthSquared * toVia - toVia.LengthSquared * toEnd).Perpendicular / (2 * turn);
        return Turning(from, to, centre, anticlockwise: turn > 0);
    }

    private static Arc Turning(Point2 from, Point2 to, Point2 centre, bool anticlockwise)
    {
        (Point2 first, Point2 last) = (from - centre, to - centre);
        double sweep = Math.Atan2(first.Cross(last), first.Dot(last));
        sweep += sweep > 0 == anticlockwise ? 0 : anticlockwise ? Math.Tau : -Math.Tau;
        return new Arc(centre, first.Length, first.Angle, sweep);
    }

    private static Rounding Round(Point2 before, PathPoint corner, PathPoint after)
    {
        if (corner.Fillet == 0)
        {
            return default;
        }

        (Point2 arriving, Point2 leaving) = ((corner.At - before).Unit, (after.At - corner.At).Unit);
        if (!corner.IsStraight || !after.IsStraight || !(Math.Abs(arriving.Cross(leaving)) > RoundOff))
        {
            throw new MeshingException($"The fillet at {corner.At} needs a corner between two straight edges.");
        }

        double turn = Math.Atan2(arriving.Cross(leaving), arriving.Dot(leaving));
        double setback = corner.Fillet * Math.Tan(Math.Abs(turn) / 2);
        Point2 inward = Math.Sign(turn) * corner.Fillet * arriving.Perpendicular;
        return new(setback, new Arc(corner.At - setback * arriving + inward, corner.Fillet, (-inward).Angle, turn));
    }

    /// <param name="Setback">How much of each edge the fillet takes.</param>
    private readonly record struct Rounding(double Setback, Arc? Arc);
}
