using FemEngine.Analysis.Results;
using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>Why stress may have no finite value at a place, the strongest cause first.</summary>
internal enum SingularCause
{
    PointLoad,
    PointSupport,
    ContactEdge,
    ReentrantCorner,
    SupportEnd,
    MaterialJunction,
    LoadEnd,

    /// <summary>The stress is finite, but it jumps, so that the error of the cells there never falls.</summary>
    PressureEnd,
}

/// <summary>
/// Finds the nodes at which elasticity may be singular, from the shape, the supports and the loads alone.
/// </summary>
internal sealed class Suspects
{
    private readonly SolidModel solid;
    private readonly Mesh mesh;
    private readonly SortedDictionary<int, SingularCause> causes = [];
    private readonly HashSet<int> inContact;

    // Whether refinement will clear the places that are wrongly suspected.
    private readonly bool isTried;

    // The sine of the least kink that counts. Flat-sided cells leave kinks all over a smooth surface.
    private readonly double kink;

    private Suspects(SolidModel solid, bool isTried)
    {
        (this.solid, mesh, this.isTried) = (solid, solid.Mesh, isTried);
        inContact = [.. solid.Model.Contacts.SelectMany(pair => pair.Slave.Concat(pair.Master)).SelectMany(mesh.Nodes)];
        kink = Math.Sin(double.DegreesToRadians(
            isTried ? 1 : mesh.Blocks.All(block => block.Shape.IsQuadratic) ? 15 : 35));
    }

    public static IReadOnlyDictionary<int, SingularCause> Of(SolidSolution solution)
    {
        var suspects = new Suspects(solution.Solid, solution.Solid.Design.TriesSingularities);
        foreach (SolidState state in solution.States)
        {
            suspects.FindPoints(state.Frame.Equilibrium!, solution.States);
        }

        suspects.FindOnSurface();
        suspects.FindBetweenParts();
        suspects.FindAtTies();
        return suspects.causes;
    }

    /// <summary>The corners of facets at the sharp outer edges of the parts.</summary>
    public static IEnumerable<FacetCorner> ConvexCorners(SolidModel solid)
    {
        var suspects = new Suspects(solid, isTried: false);
        return from meeting in FacetCorner.Meetings(solid.Mesh, solid.Picker.Skin.Outside)
               let one = meeting.One
               let along = meeting.Other.Normal - meeting.Other.Normal.Dot(one.Normal) * one.Normal
               where suspects.IsKinked(one, meeting.Other) && along.Dot(one.Inward) < 0
               select one with { Beyond = along.Unit, IsObtuse = meeting.Other.Normal.Dot(one.Normal) > 1e-3 };
    }

    private void Add(int node, SingularCause cause) =>
        causes[node] = causes.TryGetValue(node, out SingularCause other) && other < cause ? other : cause;

    // A point that only stops a body from drifting carries no force, and is harmless.
    private void FindPoints(Equilibrium forces, IReadOnlyList<SolidState> all)
    {
        double least = 1e-6 * all.Max(state => state.Frame.Equilibrium!.NodalForces.Max(Math.Abs));
        IEnumerable<(Selector At, SingularCause Cause)> places = solid.Design.AllLoads.OfType<PlacedLoad>()
            .Select(load => (load.At, SingularCause.PointLoad))
            .Concat(solid.Design.AllSupports.Where(support => !IsIdle(support, forces, least))
                .Select(support => (support.At, SingularCause.PointSupport)));
        foreach ((Selector at, SingularCause cause) in places.Where(place => solid[place.At].Facets.Length == 0))
        {
            foreach (int node in solid[at].Nodes.Where(node => Point3.Read(forces.NodalForces, node).Length > least))
            {
                Add(node, cause);
            }
        }
    }

    // A node's force includes its share of any load on it, and a ring's reaction leaves out the radial force.
    private bool IsIdle(SolidSupport support, Equilibrium forces, double least) =>
        solid[support.At].Nodes.Length == 1
        && solid.Design.Stages.All(
            step => solid.Design.Supports.Concat(step.Supports).Count(other => other.Name == support.Name) <= 1)
        && (solid.Design.Form != SolidForm.Axisymmetric
            || support.Movements.All(held => held.Direction == HeldDirection.Y))
        && forces.Reactions.Any(reaction => reaction.Name == support.Name && reaction.Resultant.Force.Length <= least);

    private void FindAtTies()
    {
        foreach (JointEdge edge in solid.Picker.Bonds.Edges)
        {
            if (edge.IsReentrant || Differ(edge.Facet, edge.Other))
            {
                Add(edge.Node, edge.IsReentrant ? SingularCause.ReentrantCorner : SingularCause.MaterialJunction);
            }
        }
    }

    private void FindOnSurface()
    {
        ILookup<Facet, SolidSupport> supports = solid.Design.AllSupports
            .SelectMany(support => solid[support.At].Facets.Select(facet => (facet, support)))
            .ToLookup(pair => pair.facet, pair => pair.support);
        ILookup<Facet, PlacedLoad> loads = solid.Design.AllLoads.OfType<PlacedLoad>()
            .SelectMany(load => solid[load.At].Facets.Select(facet => (facet, load)))
            .ToLookup(pair => pair.facet, pair => pair.load);
        foreach ((int node, FacetCorner one, FacetCorner other) in
            FacetCorner.Meetings(mesh, solid.Picker.Skin.Outside))
        {
            bool isReentrant = IsKinked(one, other) && one.Normal.Dot(other.Inward) > 0
                && other.Normal.Dot(one.Inward) > 0;
            if (isReentrant)
            {
                Add(node, SingularCause.ReentrantCorner);
            }
            else if (EndsSupport(one, other, supports))
            {
                Add(node, SingularCause.SupportEnd);
            }
            else if (Differ(one.Facet, other.Facet))
            {
                Add(node, SingularCause.MaterialJunction);
            }
            else if (isTried && !loads[one.Facet].SequenceEqual(loads[other.Facet]))
            {
                bool isPressure = loads[one.Facet].Concat(loads[other.Facet]).All(load => load is PressureLoad);
                Add(node, isPressure ? SingularCause.PressureEnd : SingularCause.LoadEnd);
            }
        }
    }

    // A face held along its normal alone is a mirror, which makes an obtuse corner beside it a re-entrant one.
    // Without refinement to tell, a square corner counts only beside a clamp. Nor can refinement tell in a contact,
    // which acts as a point load until its patch is resolved.
    private bool EndsSupport(FacetCorner held, FacetCorner free, ILookup<Facet, SolidSupport> supports) =>
        supports[held.Facet].Any() && !supports[held.Facet].SequenceEqual(supports[free.Facet])
        && ((isTried && !inContact.Contains(held.Node)) || held.Normal.Dot(free.Normal) > kink
            || (!supports[free.Facet].Any()
                && supports[held.Facet].Sum(support => support.Movements.Count) >= mesh.Dimension));

    private void FindBetweenParts()
    {
        IEnumerable<Facet> joints = solid.Picker.Skin.Joints.Where(joint => Differ(joint.First, joint.Second))
            .SelectMany(joint => new[] { joint.First, joint.Second });
        foreach ((int node, FacetCorner one, FacetCorner other) in FacetCorner.Meetings(mesh, joints))
        {
            if (one.Facet.Block == other.Facet.Block && IsKinked(one, other))
            {
                Add(node, SingularCause.MaterialJunction);
            }
        }
    }

    private bool IsKinked(FacetCorner one, FacetCorner other) =>
        one.Normal.Cross(other.Normal).Length > kink || one.Normal.Dot(other.Normal) < 0;

    private bool Differ(Facet one, Facet other) =>
        (solid.Parts[one.Block].Material, solid.Parts[one.Block].Thickness)
        != (solid.Parts[other.Block].Material, solid.Parts[other.Block].Thickness);
}
