using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Meshing.Boundaries;

/// <summary>
/// Splits segments until the rhombi that hold their curves are apart. The chords then lie as the curves do, and curves
/// that cannot be parted really do touch.
/// </summary>
internal sealed class Separation(Boundary boundary, CellBudget budget)
{
    /// <summary>The legs of a cusp never part, so they are split only until they are as straight as this.</summary>
    public const double CuspBow = 0.05;

    private const double GreatestBow = 0.5;

    private List<Segment> segments = [];
    private Box[] boxes = [];
    private int splits;

    /// <summary>Returns the segments once they are all apart.</summary>
    public List<Segment> Run()
    {
        do
        {
            segments = boundary.Segments();
            splits = 0;
            foreach (Segment segment in segments)
            {
                if (segment.Halves is null && segment.Bow > GreatestBow)
                {
                    Split(segment);
                }
            }

            boxes = new Box[4 * segments.Count];
            var all = new Stretch(1, 0, segments.Count);
            Bound(all);
            PartWithin(all);
        }
        while (splits > 0);
        return segments;
    }

    // The two sides of a's rhombus, its chord and its axis are the only directions that it offers to separate by.
    private static double Clearance(Segment a, Segment b)
    {
        Point2 along = (a.To.Point - a.From.Point).Unit, across = along.Perpendicular;
        return Math.Max(
            Math.Max(ClearanceAlong(along, a, b), ClearanceAlong(across, a, b)),
            Math.Max(
                ClearanceAlong((across + a.Bow * along).Unit, a, b),
                ClearanceAlong((across - a.Bow * along).Unit, a, b)));
    }

    private static double ClearanceAlong(Point2 axis, Segment a, Segment b) =>
        Math.Abs(axis.Dot(a.From.Point - b.From.Point + (a.To.Point - b.To.Point))) / 2
        - HalfWidth(axis, a) - HalfWidth(axis, b);

    private static double HalfWidth(Point2 axis, Segment segment)
    {
        Point2 chord = segment.To.Point - segment.From.Point;
        return Math.Max(Math.Abs(axis.Dot(chord)), segment.Bow * Math.Abs(axis.Cross(chord))) / 2;
    }

    private static MeshingException Touching(Segment a, Segment b)
    {
        Point2 chord = a.To.Point - a.From.Point, other = b.To.Point - b.From.Point;
        double fraction = Math.Abs(chord.Cross(other)) > 1e-3 * a.Length * b.Length
            ? (b.From.Point - a.From.Point).Cross(other) / chord.Cross(other)
            : (b.Middle.Point - a.From.Point).Dot(chord) / chord.LengthSquared;
        Point2 place = a.From.Point + Math.Clamp(fraction, 0, 1) * chord;
        (EdgePath first, EdgePath second) = (a.Strand.Path, b.Strand.Path);
        return new MeshingException(first == second
            ? $"Near {place}, {first.Label} crosses or touches itself."
            : $"Near {place}, {first.Label} crosses or touches {second.Label}. "
                + "Edges may meet only end to end in a loop, and bonded regions must share the same edge.");
    }

    private Box Bound(Stretch stretch)
    {
        Segment first = segments[stretch.Start];
        return boxes[stretch.Index] = stretch.Count > 1
            ? Bound(stretch.Lower).Including(Bound(stretch.Upper))
            : Box.Around(first.From.Point).Including(first.To.Point).Widened(first.Thickness + boundary.Resolution);
    }

    private void PartWithin(Stretch stretch)
    {
        if (stretch.Count > 1)
        {
            PartWithin(stretch.Lower);
            PartWithin(stretch.Upper);
            Part(stretch.Lower, stretch.Upper);
        }
    }

    private void Part(Stretch a, Stretch b)
    {
        if (!boxes[a.Index].Overlaps(boxes[b.Index]))
        {
            return;
        }

        if (a.Count > 1 && a.Count >= b.Count)
        {
            Part(a.Lower, b);
            Part(a.Upper, b);
        }
        else if (b.Count > 1)
        {
            Part(a, b.Lower);
            Part(a, b.Upper);
        }
        else
        {
            Part(segments[a.Start], segments[b.Start]);
        }
    }

    private void Part(Segment a, Segment b)
    {
        budget.Check(segments: segments.Count + splits);
        Joint? shared = a.From == b.From || a.From == b.To ? a.From : a.To == b.From || a.To == b.To ? a.To : null;
        if (shared is null
            ? Clearance(a, b) > boundary.Resolution || Clearance(b, a) > boundary.Resolution
            : Diverge(a, b, shared))
        {
            return;
        }

        bool partA = a.Halves is not null || (b.Halves is null && a.Thickness >= b.Thickness);
        Segment coarse = partA ? a : b;
        if (coarse.Halves is null)
        {
            Split(coarse.Thickness > boundary.Resolution ? coarse : throw Touching(a, b));
        }

        (Segment first, Segment second) = coarse.Halves!.Value;
        Part(partA ? first : a, partA ? b : first);
        Part(partA ? second : a, partA ? b : second);
    }

    private bool Diverge(Segment a, Segment b, Joint joint)
    {
        Point2 alongA = a.Opposite(joint).Point - joint.Point, alongB = b.Opposite(joint).Point - joint.Point;
        double shorter = Math.Min(a.Length, b.Length);
        double sine = alongA.Cross(alongB) / (a.Length * b.Length);
        if (alongA.Dot(alongB) <= 0 || Math.Abs(sine) > a.Bow + b.Bow + boundary.Resolution / shorter)
        {
            return true;
        }

        if (a.Halves is not null || b.Halves is not null || Math.Max(a.Bow, b.Bow) > CuspBow)
        {
            return false;
        }

        // A cusp is sound if its curves keep the order of their chords on the way in.
        double innermost = Math.Min(shorter / 10, 1e4 * boundary.Tolerance);
        for (double radius = shorter / 2; radius > innermost; radius /= 2)
        {
            Point2 onA = a.AtDistance(joint, radius).Point - joint.Point;
            Point2 onB = b.AtDistance(joint, radius).Point - joint.Point;
            if (Math.Sign(sine) * onA.Cross(onB) / radius < -boundary.Tolerance)
            {
                return false;
            }
        }

        return Math.Abs(sine) * shorter > boundary.Resolution ? true : throw Touching(a, b);
    }

    private void Split(Segment segment) => splits += segment.Split().Count;

    /// <summary>Consecutive segments, and their place in the tree of boxes.</summary>
    private readonly record struct Stretch(int Index, int Start, int Count)
    {
        public Stretch Lower => new(2 * Index, Start, Count / 2);

        public Stretch Upper => new(2 * Index + 1, Start + Count / 2, Count - Count / 2);
    }
}
