using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Contact.Mortar;

/// <summary>A master surface where it stands, which cuts slave facets into pieces. For one thread.</summary>
internal sealed class MasterSurface(FiniteElementModel model, Facet[] facets)
{
    // Facets whose normals are more than 60 degrees from opposite do not face each other.
    private const double FacingCosine = -0.5;
    private const double Sliver = 1e-11;

    private readonly BoxTree<FacetPatch> tree = new(Array.ConvertAll(facets, at => new FacetPatch(model.Mesh, at)));
    private readonly List<FacetPatch> near = [];
    private readonly List<Point3> places = [];
    private readonly List<double> weights = [];

    /// <summary>The facet whose centre is nearest to a point.</summary>
    public FacetPatch Nearest(Point3 point) =>
        tree.Nearest(point, facet => facet.Centre.DistanceTo(point), double.PositiveInfinity)!.Value.Item;

    public static bool Face(Point3 normal, Point3 other) => normal.Dot(other) < FacingCosine;

    /// <summary>The nearest point of the surface.</summary>
    public FacetPoint Foot(Point3 point) => FacetPatch.NearestIn(tree, point, double.PositiveInfinity)!;

    /// <summary>Adds the pieces of a slave facet, and returns the master facet that is nearest to it.</summary>
    public FacetPatch Cut(FacetPatch slave, IReadOnlyDictionary<int, Focus> foci, List<MortarPiece> pieces)
    {
        FacetPatch nearest = Nearest(slave.Centre);
        near.Clear();
        tree.Collect(slave.Centre, nearest.Centre.DistanceTo(slave.Centre) + 1.5 * slave.MeanEdgeLength, near);
        near.RemoveAll(master => !Face(master.Normal, slave.Normal));
        if (near.Count > 0)
        {
            var chart = new SlaveChart(slave);
            foreach (Shadow shadow in Shadows(slave, chart))
            {
                pieces.Add(Integrate(slave, chart, shadow, foci));
            }
        }

        return nearest;
    }

    /// <summary>The piece of a lone slave node, unless it is beside the surface.</summary>
    public MortarPiece? Touch(int node)
    {
        Point3 position = model.Mesh.Location(node);
        FacetPatch master = tree.Nearest(position, at => at.Nearest(position).Distance, double.PositiveInfinity)!
            .Value.Item;
        FacetPoint foot = master.Nearest(position);
        Point3 offset = position - foot.Position;
        if (!(offset.Cross(foot.Normal).Length <= 0.01 * master.MeanEdgeLength + Math.Abs(offset.Dot(foot.Normal))))
        {
            return null;
        }

        var piece = new MortarPiece([node], 1, master.Nodes, master.Shape.CornerCount);
        double measure = Math.Pow(master.MeanEdgeLength, master.Shape.Dimension);
        piece.Add(
            [1, .. foot.Shapes], new double[1 + foot.Shapes.Length], foot.Normal,
            offset.Dot(foot.Normal), measure, 1 / measure);
        return piece;
    }

    private List<Shadow> Shadows(FacetPatch slave, SlaveChart chart)
    {
        List<Shadow> shadows = [];
        Span<double> shapes = stackalloc double[8];
        double spare = Polygons.Measure(chart.Outline).Area;
        foreach (FacetPatch master in near)
        {
            List<Point2> outline = chart.Shadow(master);
            if (Polygons.Measure(outline) is ( > Sliver and var area, var centroid))
            {
                Point3 onSlave = slave.At(chart.PlaceOf(centroid), shapes).Position;
                Point3 place = master.Pierce(onSlave, chart.Direction, master.CentrePlace);
                (Point3 onMaster, Point3 normal) = master.At(place, shapes);
                double gap = (onSlave - onMaster).Dot(normal.Unit);
                if (gap > -0.05 * Math.Min(slave.MeanEdgeLength, master.MeanEdgeLength) || IsSunk(onSlave, -gap))
                {
                    shadows.Add(new Shadow(master, outline, centroid, place, Math.Abs(gap)));
                    spare -= area;
                }
            }
        }

        // Where the master has several layers, the nearest hides the others.
        return spare > -1e-6 ? shadows : shadows.FindAll(shadow => !shadows.Exists(other =>
            other.Distance < shadow.Distance && Polygons.Contains(other.Outline, shadow.Centroid)));
    }

    // The far sides of two bodies are back to back, which looks like a deep overlap until a nearer facet is seen.
    private bool IsSunk(Point3 point, double depth) => FacetPatch.NearestIn(tree, point, 0.99 * depth) is not { } foot
        || (foot.Distance > 0.5 * depth && (point - foot.Position).Dot(foot.Normal) < 0);

    private MortarPiece Integrate(
        FacetPatch slave, SlaveChart chart, Shadow shadow, IReadOnlyDictionary<int, Focus> foci)
    {
        (FacetPatch master, Point3 onMaster) = (shadow.Master, shadow.Place);
        Span<double> shapes = stackalloc double[slave.Nodes.Length + master.Nodes.Length];
        Span<double> leanings = stackalloc double[shapes.Length];
        double referenceArea = slave.Shape.CornerCount switch { 2 => 2, 3 => 0.5, _ => 4 };
        var piece = new MortarPiece(slave.Nodes, slave.Shape.CornerCount, master.Nodes, master.Shape.CornerCount)
        {
            WholeMeasure = referenceArea * slave.At(slave.CentrePlace, shapes).Area.Length,
        };
        for (int corner = 0; corner < piece.Corners.Length; corner++)
        {
            piece.Corners[corner].Focus = foci.GetValueOrDefault(slave.Nodes[corner]);
        }

        places.Clear();
        weights.Clear();
        chart.AddPoints(master, shadow.Outline, places, weights);
        for (int point = 0; point < places.Count; point++)
        {
            (Point3 position, Point3 area) = slave.At(places[point], shapes);
            onMaster = master.Pierce(position, chart.Direction, onMaster);
            (Point3 normal, double gap) =
                master.Face(onMaster, position, shapes[slave.Nodes.Length..], leanings[slave.Nodes.Length..]);
            double depth = Math.Min(Depth(slave, position), Depth(master, position));
            piece.Add(shapes, leanings, normal, gap, weights[point] * area.Length, double.IsFinite(depth) ? depth : 1);
        }

        return piece;
    }

    private double Depth(FacetPatch facet, Point3 position) =>
        model.Sections[facet.Facet.Block]?.DepthAt(position) ?? double.PositiveInfinity;

    /// <param name="Place">On the master, opposite the centroid.</param>
    private sealed record Shadow(
        FacetPatch Master, List<Point2> Outline, Point2 Centroid, Point3 Place, double Distance);
}
