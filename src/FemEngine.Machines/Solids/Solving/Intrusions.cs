using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>A place at which one part has passed into another.</summary>
internal sealed record Intrusion(string Part, string Other, Point3 Location, double Depth);

/// <summary>Finds the faces that pass through each other because no contact names them both.</summary>
internal sealed class Intrusions
{
    // As shares of the model's extent: the least depth that counts, and how far a drawing may overlap.
    private const double Shallow = 1e-5, Drawn = 0.01;

    // The cosine of the angle between the normals of faces that meet.
    private const double Opposed = -0.7;

    private readonly SolidModel solid;
    private readonly Mesh moved;
    private readonly double reach;
    private readonly ILookup<Facet, ContactPair> slaves, masters;

    private Intrusions(SolidModel solid, SolidState state)
    {
        (this.solid, moved) = (solid, solid.Model.MovedBy(state.Deformation.Displacements).Mesh);
        reach = 2 * state.Deformation.Displacements.Max(Math.Abs) + Drawn * solid.Picker.Extent;
        ILookup<Facet, ContactPair> By(Func<ContactPair, Facet[]> side) => solid.Model.Contacts
            .SelectMany(side, (pair, facet) => (pair, facet)).ToLookup(each => each.facet, each => each.pair);
        (slaves, masters) = (By(pair => pair.Slave), By(pair => pair.Master));
    }

    /// <summary>The deepest for each two parts, in a design that has contacts.</summary>
    public static IEnumerable<Intrusion> Of(SolidSolution solution) => solution.Solid.Contacts.Count == 0
        ? []
        : solution.States.SelectMany(state => new Intrusions(solution.Solid, state).Find())
            .OrderByDescending(each => each.Depth)
            .DistinctBy(each => string.CompareOrdinal(each.Part, each.Other) < 0
                ? (each.Part, each.Other)
                : (each.Other, each.Part));

    private IEnumerable<Intrusion> Find()
    {
        ILookup<string, Facet> skins = solid.Picker.Skin.Outside.Except(solid.Picker.Bonds.Buried)
            .ToLookup(facet => solid.Parts[facet.Block].Name);
        return skins.SelectMany(
            skin => Into([.. skin], skins.Where(other => other != skin).SelectMany(other => other)));
    }

    private IEnumerable<Intrusion> Into(Facet[] skin, IEnumerable<Facet> others)
    {
        FacetPatch[] patches = Array.ConvertAll(skin, facet => new FacetPatch(moved, facet));
        Dictionary<int[], Facet> facets = patches.Zip(skin).ToDictionary(each => each.First.Nodes, each => each.Second);
        var tree = new BoxTree<FacetPatch>(patches);

        // A facet's last node is in the middle of an edge, if it has such nodes, and so clear of the parts' corners.
        return from facet in others
               let node = moved.Nodes(facet)[^1]
               let nearest = FacetPatch.NearestIn(tree, moved.Location(node), reach)
               where nearest?.Distance > Shallow * solid.Picker.Extent
               let entered = facets[nearest.Nodes]
               where !slaves[facet].Intersect(masters[entered]).Any()
                   && !masters[facet].Intersect(slaves[entered]).Any()
               let normal = Normal(entered)
               where Normal(facet).Dot(normal) < Opposed
                   && (moved.Location(node) - nearest.Position).Unit.Dot(normal) < -0.95
               select new Intrusion(solid.Parts[facet.Block].Name, solid.Parts[entered.Block].Name,
                   solid.Mesh.Location(node), nearest.Distance);
    }

    private Point3 Normal(Facet facet) =>
        FacetCorner.Of(moved, facet).Aggregate(default(Point3), (sum, corner) => sum + corner.Normal).Unit;
}
