using FemEngine.Analysis.Elements;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Constraints;

/// <summary>
/// A point of a facet, with the facet's shape functions there and its distance from the point sought.
/// </summary>
internal sealed record FacetPoint(int[] Nodes, double[] Shapes, Point3 Position, Point3 Normal, double Distance);

/// <summary>The geometry of one facet, flat or curved, onto which points are projected.</summary>
internal sealed class FacetPatch : IBoxed
{
    private const int MostIterations = 50;
    private const double Settled = 1e-13;

    private readonly Interpolation interpolation;
    private readonly Point3[] points;

    public FacetPatch(Mesh mesh, Facet facet)
    {
        (Facet, Shape) = (facet, mesh.Blocks[facet.Block].Shape.SideShape(facet.Side));
        (interpolation, Nodes) = (Interpolation.Of(Shape), mesh.Nodes(facet));
        points = new Point3[Nodes.Length];
        (Point3 low, Point3 high, double bulge) = (mesh.Location(Nodes[0]), mesh.Location(Nodes[0]), 0);
        for (int node = 0; node < points.Length; node++)
        {
            points[node] = mesh.Location(Nodes[node]);
            (low, high) = (Point3.Min(low, points[node]), Point3.Max(high, points[node]));
            CentrePlace += node < Shape.CornerCount ? Corner(node) / Shape.CornerCount : default;
        }

        for (int edge = 0; edge < Shape.Edges.Count; edge++)
        {
            (Point3 from, Point3 to) = (points[Shape.Edges[edge].From], points[Shape.Edges[edge].To]);
            MeanEdgeLength += from.DistanceTo(to) / Shape.Edges.Count;
            bulge = Math.Max(bulge, Bulge(edge).Length);
        }

        // A curved facet strays from its corners' box by at most twice the greatest offset of an edge's middle.
        (Low, High) = (low - 2 * new Point3(bulge, bulge, bulge), high + 2 * new Point3(bulge, bulge, bulge));
        (Centre, Point3 area) = At(CentrePlace, stackalloc double[points.Length]);
        Normal = area.Unit;
    }

    public Facet Facet { get; }

    public CellShape Shape { get; }

    public ReadOnlySpan<Point3> Points => points;

    /// <summary>The reference coordinates of <see cref="Centre"/>.</summary>
    public Point3 CentrePlace { get; }

    public Point3 Centre { get; }

    /// <summary>Outward, at the centre.</summary>
    public Point3 Normal { get; }

    public int[] Nodes { get; }

    public Point3 Low { get; }

    public Point3 High { get; }

    public double MeanEdgeLength { get; }

    /// <summary>The nearest point of a whole surface, unless that is beyond a bound.</summary>
    public static FacetPoint? NearestIn(BoxTree<FacetPatch> surface, Point3 point, double bound) =>
        surface.Nearest(point, patch => patch.Nearest(point).Distance, bound)?.Item.Nearest(point);

    public FacetPoint Nearest(Point3 target)
    {
        if (Shape.Dimension == 2 && Foot(target) is { } foot && interpolation.Outside(foot) <= 0)
        {
            return Found(foot, target);
        }

        return Shape.Edges.Select(edge => Found(FootOnEdge(target, Corner(edge.From), Corner(edge.To)), target))
            .MinBy(point => point.Distance)!;
    }

    /// <summary>A corner's reference coordinates.</summary>
    public Point3 Corner(int corner) => interpolation.ReferenceNodes[corner];

    /// <summary>How far an edge's middle is from that of its chord.</summary>
    public Point3 Bulge(int edge) => Shape.IsQuadratic
        ? points[Shape.CornerCount + edge] - (points[Shape.Edges[edge].From] + points[Shape.Edges[edge].To]) / 2
        : default;

    /// <summary>The position of a place, and the outward area there for each unit of reference area.</summary>
    public (Point3 Position, Point3 Area) At(Point3 place, Span<double> shapes)
    {
        (Point3 gap, Point3 first, Point3 second) = Map(place, points[0], shapes);
        return (points[0] - gap, first.Cross(second));
    }

    /// <summary>
    /// The outward normal at a place, and a point's height above the tangent plane there. The leanings are what the
    /// shape functions gain, if they run straight on, from that place to the point's foot on the plane.
    /// </summary>
    public (Point3 Normal, double Height) Face(Point3 place, Point3 point, Span<double> shapes, Span<double> leanings)
    {
        Span<Point3> slopes = stackalloc Point3[points.Length];
        (Point3 gap, Point3 first, Point3 second) = Map(place, point, shapes, slopes);
        Point3 normal = first.Cross(second).Unit, toFoot = Resolve(gap, first, second, normal);
        for (int node = 0; node < slopes.Length; node++)
        {
            leanings[node] = slopes[node].Dot(toFoot);
        }

        return (normal, gap.Dot(normal));
    }

    /// <summary>The place where a line meets the facet or its continuation, by Newton's method from a guess.</summary>
    public Point3 Pierce(Point3 through, Point3 direction, Point3 place)
    {
        Span<double> shapes = stackalloc double[points.Length];
        for (int iteration = 0; iteration < 12; iteration++)
        {
            (Point3 gap, Point3 first, Point3 second) = Map(place, through, shapes);
            Point3 move = Resolve(gap, first, second, direction);
            place += move / Math.Max(1, move.Length);
            if (!(move.Length > 1e-8))
            {
                break;
            }
        }

        return place;
    }

    /// <summary>The a and b of vector = a first + b second + c third.</summary>
    public static Point3 Resolve(Point3 vector, Point3 first, Point3 second, Point3 third) =>
        new Point3(vector.Cross(second).Dot(third), first.Cross(vector).Dot(third)) / first.Cross(second).Dot(third);

    /// <summary>The foot of the normal through a point, on the facet or its continuation, by Gauss-Newton.</summary>
    private Point3? Foot(Point3 target)
    {
        Point3 place = CentrePlace;
        Span<double> shapes = stackalloc double[points.Length];
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            (Point3 gap, Point3 first, Point3 second) = Map(place, target, shapes);
            Point3 move = Resolve(gap, first, second, first.Cross(second));
            place += move / Math.Max(1, move.Length);
            if (!(move.Length > Settled))
            {
                break;
            }
        }

        return double.IsFinite(place.Length) ? place : null;
    }

    private Point3 FootOnEdge(Point3 target, Point3 from, Point3 to)
    {
        (Point3 along, double share, double last) = (to - from, 0.5, 0);
        Span<double> shapes = stackalloc double[points.Length];
        for (int iteration = 0; iteration < MostIterations && Math.Abs(share - last) > Settled; iteration++)
        {
            (Point3 gap, Point3 first, Point3 second) = Map(from + share * along, target, shapes);
            Point3 tangent = along.X * first + along.Y * second;
            double move = tangent.LengthSquared > 0 ? gap.Dot(tangent) / tangent.LengthSquared : 0;
            (last, share) = (share, Math.Clamp(share + move, 0, 1));
        }

        return from + share * along;
    }

    private FacetPoint Found(Point3 place, Point3 target)
    {
        var shapes = new double[points.Length];
        (Point3 gap, Point3 first, Point3 second) = Map(place, target, shapes);
        return new(Nodes, shapes, target - gap, first.Cross(second).Unit, gap.Length);
    }

    /// <summary>The vector from a place on the facet to a target, and the two tangents there.</summary>
    private (Point3 Gap, Point3 First, Point3 Second) Map(Point3 place, Point3 target, Span<double> shapes) =>
        Map(place, target, shapes, stackalloc Point3[points.Length]);

    private (Point3 Gap, Point3 First, Point3 Second) Map(
        Point3 place, Point3 target, Span<double> shapes, Span<Point3> slopes)
    {
        interpolation.Evaluate(place, shapes, slopes);
        (Point3 gap, Point3 first, Point3 second) = (target - points[0], default, default);
        for (int node = 1; node < points.Length; node++)
        {
            Point3 offset = points[node] - points[0];
            gap -= shapes[node] * offset;
            first += slopes[node].X * offset;
            second += slopes[node].Y * offset;
        }

        return (gap, first, Shape.Dimension == 2 ? second : Point3.Axis(2));
    }
}
