using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Overlay;

/// <summary>Finds the points where two curves cross or touch. A stretch along which they coincide gives none.</summary>
internal static class Meetings
{
    /// <summary>The most nearly tangent come first: curves that touch seem to meet all round the true point.</summary>
    public static IEnumerable<Point2> Of(Track first, Track second, double tolerance) =>
        from a in first.Spans
        let reach = a.Bounds.Widened(tolerance)
        where reach.Overlaps(second.Bounds)
        from b in second.Spans
        where reach.Overlaps(b.Bounds)
        from meeting in Of(a, b, tolerance)
        orderby Math.Abs(meeting.Slope)
        select meeting.Point;

    // Both spans are graphs over the bisector of their chords, so they meet at the zeros of the gap between them.
    private static List<Gap> Of(CurveSpan a, CurveSpan b, double tolerance)
    {
        Point2 axis = (a.Chord.Unit + (a.Chord.Dot(b.Chord) < 0 ? -b.Chord : b.Chord).Unit).Unit;
        (double aFrom, double aTo) = (axis.Dot(a.From.Point), axis.Dot(a.To.Point));
        (double bFrom, double bTo) = (axis.Dot(b.From.Point), axis.Dot(b.To.Point));
        (double low, double high) = (Math.Max(aFrom, Math.Min(bFrom, bTo)), Math.Min(aTo, Math.Max(bFrom, bTo)));
        if (!(low <= high + tolerance))
        {
            return [];
        }

        Gap GapAt(double along)
        {
            (Station onA, Station onB) = (a.Reaching(axis, along), b.Reaching(axis, along));
            return new Gap(
                along, onA.Point, axis.Cross(onB.Point - onA.Point), b.Slope(axis, onB) - a.Slope(axis, onA));
        }

        List<Gap> gaps = [GapAt(low), GapAt((low + high) / 2), GapAt(high)];
        if (gaps.TrueForAll(gap => Math.Abs(gap.Width) <= tolerance && Math.Abs(gap.Slope) < 1e-6))
        {
            return [];
        }

        InsertZeros(gaps, GapAt, gap => gap.Slope);
        InsertZeros(gaps, GapAt, gap => gap.Width);
        return gaps.FindAll(gap => Math.Abs(gap.Width) <= tolerance);
    }

    private static void InsertZeros(List<Gap> gaps, Func<double, Gap> gapAt, Func<Gap, double> measure)
    {
        for (int i = gaps.Count - 1; i > 0; i--)
        {
            if (measure(gaps[i - 1]) * measure(gaps[i]) < 0)
            {
                double sense = Math.Sign(measure(gaps[i]));
                gaps.Insert(i, gapAt(CurveSpan.Root(s => sense * measure(gapAt(s)), gaps[i - 1].Along, gaps[i].Along)));
            }
        }
    }

    /// <param name="Slope">How fast the width changes along the axis.</param>
    private readonly record struct Gap(double Along, Point2 Point, double Width, double Slope);
}
