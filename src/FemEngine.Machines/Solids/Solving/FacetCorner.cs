using FemEngine.Analysis.Elements;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>A facet as seen from one of its corners.</summary>
/// <param name="Inward">Along the facet, towards its middle.</param>
internal readonly record struct FacetCorner(Facet Facet, int Node, Point3 Normal, Point3 Inward)
{
    /// <summary>At a sharp edge, the unit vector that carries the facet on past it.</summary>
    public Point3 Beyond { get; init; }

    /// <summary>Whether the material at a sharp edge fills more than a right angle.</summary>
    public bool IsObtuse { get; init; }

    /// <summary>Every ordered pair of facets that share a corner node.</summary>
    public static IEnumerable<(int Node, FacetCorner One, FacetCorner Other)> Meetings(
        Mesh mesh, IEnumerable<Facet> facets) =>
        from sides in facets.SelectMany(facet => Of(mesh, facet)).GroupBy(side => side.Node)
        from one in sides
        from other in sides
        where one.Facet != other.Facet
        select (sides.Key, one, other);

    public static IEnumerable<FacetCorner> Of(Mesh mesh, Facet facet)
    {
        CellShape shape = mesh.Blocks[facet.Block].Shape.SideShape(facet.Side);
        var interpolation = Interpolation.Of(shape);
        int[] nodes = mesh.Nodes(facet);
        Point3[] points = Array.ConvertAll(nodes, mesh.Location);
        Point3 middle = points.Aggregate((sum, point) => sum + point) / points.Length;
        (double[] values, Point3[] derivatives) = (new double[nodes.Length], new Point3[nodes.Length]);
        Point3 Tangent(int axis) =>
            points.Select((point, i) => derivatives[i][axis] * point).Aggregate((sum, term) => sum + term);
        for (int corner = 0; corner < shape.CornerCount; corner++)
        {
            interpolation.Evaluate(interpolation.ReferenceNodes[corner], values, derivatives);
            Point3 normal = Tangent(0).Cross(shape.Dimension == 1 ? Point3.Axis(2) : Tangent(1)).Unit;
            Point3 inward = middle - points[corner];
            yield return new FacetCorner(facet, nodes[corner], normal, inward - inward.Dot(normal) * normal);
        }
    }
}
