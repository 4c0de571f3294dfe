using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>One side of a contact where a solution has moved it, to find what the other side touches.</summary>
internal sealed class TouchedSurface
{
    private readonly Mesh drawn;
    private readonly BoxTree<FacetPatch> tree;

    public TouchedSurface(Deformation deformation, Facet[] facets)
    {
        drawn = deformation.Model.Mesh;
        Moved = deformation.Model.MovedBy(deformation.Displacements).Mesh;
        tree = new(Array.ConvertAll(facets, facet => new FacetPatch(Moved, facet)));
    }

    /// <summary>The whole mesh, displaced.</summary>
    public Mesh Moved { get; }

    public FacetPoint Nearest(Point3 place) => FacetPatch.NearestIn(tree, place, double.PositiveInfinity)!;

    /// <summary>Where the point that has come nearest to a node is drawn.</summary>
    public Point3 Facing(int node) => Nearest(Moved.Location(node)) is var point
        ? point.Nodes.Zip(point.Shapes, (each, shape) => shape * drawn.Location(each)).Aggregate((a, b) => a + b)
        : default;
}
