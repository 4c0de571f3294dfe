using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Contact.Mortar;

/// <summary>
/// A view of space along a slave facet's normal, in which that facet is a polygon with straight sides. The master
/// facets tile this view without gap or overlap. An edge of a plane model is seen as a square, uniform along y.
/// </summary>
internal sealed class SlaveChart
{
    // A side that strays from its chord by less than this share of the slave is straight.
    private const double Straight = 1e-3;

    private readonly FacetPatch slave;
    private readonly Point3 origin;
    private readonly Point3 alongX;
    private readonly Point3 alongY;
    private readonly Point2 twist;
    private readonly bool isBent;

    public SlaveChart(FacetPatch slave)
    {
        this.slave = slave;
        ReadOnlySpan<Point3> p = slave.Points;
        (origin, Point3 first, Point3 second) = slave.Shape.CornerCount switch
        {
            2 => ((p[0] + p[1]) / 2, (p[1] - p[0]) / 2, Point3.Axis(2)),
            3 => (p[0], p[1] - p[0], p[2] - p[0]),
            _ => ((p[0] + p[1] + p[2] + p[3]) / 4, (p[1] + p[2] - p[0] - p[3]) / 4, (p[2] + p[3] - p[0] - p[1]) / 4),
        };
        double area = first.Cross(second).Length;
        Direction = first.Cross(second) / area;
        (alongX, alongY) = (second.Cross(Direction) / area, Direction.Cross(first) / area);
        twist = slave.Shape.CornerCount == 4 ? Flatten((p[0] + p[2] - p[1] - p[3]) / 4) : default;
        Outline = IsEdge ? Strip(-1, 1) : [];
        for (int corner = 0; corner < slave.Shape.CornerCount && !IsEdge; corner++)
        {
            Outline.Add(Straightened(slave.Corner(corner)));
        }

        for (int edge = 0; edge < slave.Shape.Edges.Count; edge++)
        {
            isBent |= Flatten(slave.Bulge(edge)).Length > 1e-9;
        }
    }

    /// <summary>The line of sight, out of the slave.</summary>
    public Point3 Direction { get; }

    /// <summary>The slave, anticlockwise.</summary>
    public List<Point2> Outline { get; }

    private bool IsEdge => slave.Shape.Dimension == 1;

    /// <summary>The part of the slave that a master facet covers, anticlockwise; empty if there is none.</summary>
    public List<Point2> Shadow(FacetPatch master)
    {
        if (IsEdge)
        {
            (double from, double to) = (Math.Max(See(master.Points[1]).X, -1), Math.Min(See(master.Points[0]).X, 1));
            return from < to ? Strip(from, to) : [];
        }

        // The master faces the slave, so its corners run the other way.
        List<Point2> polygon = [];
        for (int edge = master.Shape.CornerCount - 1; edge >= 0; edge--)
        {
            (Point3 from, Point3 to) = (master.Points[master.Shape.Edges[edge].To], master.Points[edge]);
            Point3 bulge = master.Bulge(edge);
            int parts = (int)Math.Clamp(Math.Ceiling(Math.Sqrt(Flatten(bulge).Length / Straight)), 1, 8);
            for (double part = 0; part < parts; part++)
            {
                polygon.Add(See(from + part / parts * (to - from) + 4 * part / parts * (1 - part / parts) * bulge));
            }
        }

        return Polygons.Clip(polygon, Outline);
    }

    /// <summary>A rule on the slave's reference facet that integrates over a shadow.</summary>
    public void AddPoints(FacetPatch master, List<Point2> shadow, List<Point3> places, List<double> weights)
    {
        if (IsEdge)
        {
            (double middle, double half) = ((shadow[1].X + shadow[0].X) / 2, (shadow[1].X - shadow[0].X) / 2);
            for (int point = 0; point < QuadratureRule.Line4.Count; point++)
            {
                places.Add(new(middle + half * QuadratureRule.Line4.Points[point].X, 0));
                weights.Add(half * QuadratureRule.Line4.Weights[point]);
            }

            return;
        }

        QuadratureRule rule = TriangleRules.For(Math.Max(twist.Length, Twist(master)));
        for (int i = 2; i < shadow.Count; i++)
        {
            (Point2 first, Point2 second) = (shadow[i - 1] - shadow[0], shadow[i] - shadow[0]);
            for (int point = 0; point < rule.Count; point++)
            {
                Point3 place = PlaceOf(shadow[0] + rule.Points[point].X * first + rule.Points[point].Y * second);
                places.Add(place);
                weights.Add(rule.Weights[point] * first.Cross(second) / Stretch(place));
            }
        }
    }

    /// <summary>The slave's reference coordinates at a point of the view.</summary>
    public Point3 PlaceOf(Point2 seen)
    {
        Point3 place = IsEdge ? new(seen.X, 0) : seen;
        for (int iteration = 0; iteration < 30 && twist != default; iteration++)
        {
            Point2 miss = seen - Straightened(place);
            (Point2 first, Point2 second) = (new Point2(1, 0) + place.Y * twist, new Point2(0, 1) + place.X * twist);
            place += new Point2(miss.Cross(second), first.Cross(miss)) / first.Cross(second);
            if (!(miss.Length > 1e-9))
            {
                break;
            }
        }

        return place;
    }

    private static List<Point2> Strip(double from, double to) => [new(from, -1), new(to, -1), new(to, 1), new(from, 1)];

    private static double Twist(FacetPatch facet) => facet.Shape.CornerCount < 4 ? 0
        : (facet.Points[0] + facet.Points[2] - facet.Points[1] - facet.Points[3]).Length / (2 * facet.MeanEdgeLength);

    private Point2 Flatten(Point3 offset) => new(offset.Dot(alongX), offset.Dot(alongY));

    private Point2 Straightened(Point3 place) => place.InPlane + place.X * place.Y * twist;

    private double Stretch(Point3 place) => 1 + place.Y * twist.X + place.X * twist.Y;

    // What a curved slave's own points are shifted by, nearby points are too, so that two meshes of one rim agree.
    private Point2 See(Point3 point)
    {
        Point2 flat = Flatten(point - origin);
        (Point2 seen, Point2 place) = (flat, flat);
        Span<double> shapes = stackalloc double[slave.Nodes.Length];
        (double least, double most) = slave.Shape.CornerCount == 3 ? (-0.25, 1.25) : (-1.5, 1.5);
        for (int iteration = 0; iteration < 4 && isBent; iteration++)
        {
            place = new(Math.Clamp(place.X, least, most), IsEdge ? 0 : Math.Clamp(place.Y, least, most));
            Point2 miss = flat - Flatten(slave.At(place, shapes).Position - origin);
            (seen, place) = (Straightened(place) + miss, place + miss);
        }

        return seen;
    }

    // Shape functions are polynomials in the view only on triangles and parallelograms.
    private static class TriangleRules
    {
        private static readonly QuadratureRule[] Rules =
            [QuadratureRule.Triangle(3), QuadratureRule.CollapsedTriangle(4), QuadratureRule.CollapsedTriangle(8)];

        public static QuadratureRule For(double twist) => Rules[twist < 1e-3 ? 0 : twist < 0.02 ? 1 : 2];
    }
}
