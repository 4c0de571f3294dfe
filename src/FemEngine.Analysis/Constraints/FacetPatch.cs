using FemEngine.Analysis.Elements;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Constraints;

/// <summary>
/// A point of a facet, with the facet's shape functions there and its distance from the point sought.
/// </summary>
internal sealed record FacetPoint(int[] Nodes, double[] Shapes, Point3 Position, double Distance);

/// <summary>The geometry of one facet, flat or curved, onto which points are projected.</summary>
internal sealed class FacetPatch : IBoxed
{
    private const int MostIterations = 50;
    private const double Settled = 1e-13;

    private readonly CellShape shape;
    private readonly Interpolation interpolation;
    private readonly Point3[] points;

    public FacetPatch(Mesh mesh, Facet facet)
    {
        shape = mesh.Blocks[facet.Block].Shape.SideShape(facet.Side);
        interpolation = Interpolation.Of(shape);
        Nodes = mesh.Nodes(facet);
        points = Array.ConvertAll(Nodes, mesh.Location);

        // A curved facet strays from its corners' box by at most twice the greatest offset of an edge's middle.
        double bulge = 2 * points.Skip(shape.CornerCount)
            .Zip(shape.Edges, (middle, edge) => middle.DistanceTo((points[edge.From] + points[edge.To]) / 2))
            .DefaultIfEmpty().Max();
        Low = points.Aggregate(Point3.Min) - new Point3(bulge, bulge, bulge);
        High = points.Aggregate(Point3.Max) + new Point3(bulge, bulge, bulge);
    }

    public int[] Nodes { get; }

    public Point3 Low { get; }

    public Point3 High { get; }

    public double MeanEdgeLength => shape.Edges.Average(edge => points[edge.From].DistanceTo(points[edge.To]));

    /// <summary>The nearest point of a whole surface, unless that is beyond a bound.</summary>
    public static FacetPoint? NearestIn(BoxTree<FacetPatch> surface, Point3 point, double bound) =>
        surface.Nearest(point, patch => patch.Nearest(point).Distance, bound)?.Item.Nearest(point);

    public FacetPoint Nearest(Point3 target)
    {
        if (shape.Dimension == 2 && Foot(target) is { } foot && interpolation.Outside(foot) <= 0)
        {
            return At(foot, target);
        }

        return shape.Edges.Select(edge => At(FootOnEdge(target, Corner(edge.From), Corner(edge.To)), target))
            .MinBy(point => point.Distance)!;
    }

    private Point3 Corner(int corner) => interpolation.ReferenceNodes[corner];

    /// <summary>The foot of the normal through a point, on the facet or its continuation, by Gauss-Newton.</summary>
    private Point3? Foot(Point3 target)
    {
        Point3 place = (Corner(0) + Corner(1) + Corner(2) + Corner(shape.CornerCount - 1)) / 4;
        Span<double> shapes = stackalloc double[points.Length];
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            (Point3 gap, Point3 first, Point3 second) = Map(place, target, shapes);
            Point3 normal = first.Cross(second);
            Point3 move =
                new Point3(gap.Cross(second).Dot(normal), first.Cross(gap).Dot(normal)) / normal.LengthSquared;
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

    private FacetPoint At(Point3 place, Point3 target)
    {
        var shapes = new double[points.Length];
        Point3 gap = Map(place, target, shapes).Gap;
        return new(Nodes, shapes, target - gap, gap.Length);
    }

    /// <summary>The vector from a place on the facet to a target, and the two tangents there.</summary>
    private (Point3 Gap, Point3 First, Point3 Second) Map(Point3 place, Point3 target, Span<double> shapes)
    {
        Span<Point3> slopes = stackalloc Point3[points.Length];
        interpolation.Evaluate(place, shapes, slopes);
        (Point3 gap, Point3 first, Point3 second) = (target - points[0], default, default);
        for (int node = 1; node < points.Length; node++)
        {
            Point3 offset = points[node] - points[0];
            gap -= shapes[node] * offset;
            first += slopes[node].X * offset;
            second += slopes[node].Y * offset;
        }

        return (gap, first, second);
    }
}
