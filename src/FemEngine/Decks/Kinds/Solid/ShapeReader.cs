using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Machines.Solids.Outlines;
using FemEngine.Meshing.Geometry;
using static System.FormattableString;

namespace FemEngine.Decks.Kinds.Solid;

/// <summary>Reads one shape as a loop with named edges. Each method gives none after an error.</summary>
/// <param name="name">Of the shape, which stands before its edges' names; none for an outline's first.</param>
internal sealed class ShapeReader(DeckValue value, string? name)
{
    private readonly int errorsBefore = value.Errors.Count;

    public static string[] Keys => ["rectangle", "circle", "ellipse", "polygon", "spline", "path"];

    /// <summary>How many points a polygon or a spline was given.</summary>
    public int PointCount { get; private set; }

    private bool IsSpoilt => value.Errors.Count > errorsBefore || value.Node is FaultyNode;

    public Loop? Read(string key) => key switch
    {
        "rectangle" => Rectangle(),
        "circle" => Circle(),
        "ellipse" => Ellipse(),
        "polygon" => Points() is { } points
            ? ClosedPath.Through([.. points.Select((point, i) => new PathPoint(point, EdgeTo(i, points.Count)))])
            : null,
        "spline" => Points() is { } points ? Round(new Spline(points, closed: true)) : null,
        _ => Path(),
    };

    private static double Length(DeckSection section, string key) => section.Required(key).Length();

    private static Point2 Centre(DeckSection section) => section.Optional("centre")?.PlanePoint() ?? default;

    private string Side(string side) => name is null ? side : $"{name}.{side}";

    private string EdgeTo(int point, int count) => Side(Invariant($"edge{(point == 0 ? count : point)}"));

    private Loop? Round(Curve curve) => IsSpoilt ? null : new Loop(new Edge(curve, name ?? "rim"));

    private Loop? Circle()
    {
        DeckSection circle = value.Section("centre", "diameter", "radius");
        double radius = circle.OneOf("diameter", "radius") is var (key, size)
            ? size.Length() / (key == "diameter" ? 2 : 1)
            : double.NaN;
        return Round(Arc.Circle(Centre(circle), radius));
    }

    private Loop? Ellipse()
    {
        DeckSection ellipse = value.Section("centre", "width", "height", "angle");
        return Round(new EllipticArc(Centre(ellipse), Length(ellipse, "width") / 2, Length(ellipse, "height") / 2,
            0, Math.Tau, ellipse.Optional("angle")?.Angle() ?? 0));
    }

    private Loop? Rectangle()
    {
        DeckSection box = value.Section("from", "to", "centre", "width", "height", "fillet");
        Point2 first, last;
        if (box.Has("from") || box.Has("to"))
        {
            box.Refuse("'from' and 'to' already place the rectangle; keep one form", "centre", "width", "height");
            (first, last) = (box.Required("from").PlanePoint(), box.Required("to").PlanePoint());
        }
        else
        {
            (Point2 centre, var half) = (Centre(box), new Point2(Length(box, "width") / 2, Length(box, "height") / 2));
            (first, last) = (centre - half, centre + half);
        }

        if (first.X == last.X || first.Y == last.Y)
        {
            value.Report("this rectangle has no area; 'from' and 'to' are opposite corners");
        }

        (Point2 low, Point2 high) = Box.Around(first).Including(last);
        double fillet = box.Optional("fillet")?.Length() ?? 0;
        PathPoint Corner(double x, double y, string side, string corner) =>
            new(new Point2(x, y), Side(side)) { Fillet = fillet, FilletName = Side(corner) };
        return IsSpoilt ? null : ClosedPath.Through(
        [
            Corner(low.X, low.Y, "left", "bottom_left"), Corner(high.X, low.Y, "bottom", "bottom_right"),
            Corner(high.X, high.Y, "right", "top_right"), Corner(low.X, high.Y, "top", "top_left"),
        ]);
    }

    private List<Point2>? Points()
    {
        List<Point2> points = value.Node is MapNode
            ? [.. CsvColumns.Read(value, new(Dimensions.Length, "unit", "x", "r"), new(Dimensions.Length, "unit", "y"))
                ?.Select(row => new Point2(row.First, row.Second)) ?? []]
            : [.. value.Items().Select(Vectors.PlanePoint)];
        PointCount = points.Count;

        // Exported outlines repeat their first point to close, and a point where two curves meet.
        double tolerance = 1e-9 * points.Aggregate(Box.Empty, (box, point) => box.Including(point)).Diagonal.Length;
        points = [.. points.Where((point, i) => point.DistanceTo(points[(i + 1) % points.Count]) > tolerance)];
        if (!IsSpoilt && points.Count < 3)
        {
            value.Report("a closed outline needs at least three different points");
        }

        return IsSpoilt ? null : points;
    }

    private Loop? Path()
    {
        IReadOnlyList<DeckValue> items = value.Items();
        List<PathPoint> points = [.. items.Select((item, i) => Step(item, i, items.Count))];
        if (points is [var first, _, .., var last]
            && first.At.DistanceTo(last.At) <= 1e-9 * first.At.DistanceTo(points[1].At))
        {
            points[0] = last.Fillet > 0 ? last : last with { Fillet = first.Fillet, FilletName = first.FilletName };
            points.RemoveAt(points.Count - 1);
        }

        if (!IsSpoilt && points.Count < (points.TrueForAll(point => point.IsStraight) ? 3 : 2))
        {
            value.Report("a closed path needs at least three points, or two and an arc");
        }

        return IsSpoilt ? null : ClosedPath.Through(points);
    }

    private PathPoint Step(DeckValue item, int index, int count)
    {
        DeckSection step = index == 0
            ? item.Section("from", "fillet")
            : item.Section("to", "centre", "via", "fillet", "name");
        var point = new PathPoint(step.Required(index == 0 ? "from" : "to").PlanePoint(), EdgeTo(index, count))
        {
            Fillet = step.Optional("fillet")?.Length() ?? 0,
            FilletName = Side(Invariant($"fillet{index}")),
        };
        step.RefuseIf(step.Has("centre"), "'centre' already makes this edge an arc; keep one of the two", "via");
        return index == 0 ? point : point with
        {
            Name = step.Optional("name")?.Label() is { } own ? Side(own) : point.Name,
            Centre = step.Optional("centre")?.PlanePoint(),
            Via = step.Optional("via")?.PlanePoint(),
        };
    }
}
