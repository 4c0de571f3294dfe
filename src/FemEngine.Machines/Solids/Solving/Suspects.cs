using FemEngine.Analysis.Elements;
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

    // The sine of the least kink that counts. Flat-sided cells leave kinks all over a smooth surface.
    private readonly double kink;

    private Suspects(SolidModel solid)
    {
        (this.solid, mesh) = (solid, solid.Mesh);
        kink = Math.Sin(double.DegreesToRadians(
            solid.Design.IsAdaptive ? 1 : mesh.Blocks.All(block => block.Shape.IsQuadratic) ? 15 : 35));
    }

    public static IReadOnlyDictionary<int, SingularCause> Of(SolidModel solid, Equilibrium forces)
    {
        var suspects = new Suspects(solid);
        suspects.FindPoints(forces);
        suspects.FindOnSurface();
        suspects.FindBetweenParts();
        suspects.FindAtTies();
        return suspects.causes;
    }

    private void Add(int node, SingularCause cause) =>
        causes[node] = causes.TryGetValue(node, out SingularCause other) && other < cause ? other : cause;

    // A point that only stops a body from drifting carries no force, and is harmless.
    private void FindPoints(Equilibrium forces)
    {
        double least = 1e-6 * forces.NodalForces.Max(Math.Abs);
        IEnumerable<(Selector At, SingularCause Cause)> places = solid.Design.Loads.OfType<PlacedLoad>()
            .Select(load => (load.At, SingularCause.PointLoad))
            .Concat(solid.Design.Supports.Where(support => !IsIdle(support, forces, least))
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
        && solid.Design.Supports.Count(other => other.Name == support.Name) == 1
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
        ILookup<Facet, SolidSupport> supports = solid.Design.Supports
            .SelectMany(support => solid[support.At].Facets.Select(facet => (facet, support)))
            .ToLookup(pair => pair.facet, pair => pair.support);
        ILookup<Facet, PlacedLoad> loads = solid.Design.Loads.OfType<PlacedLoad>()
            .SelectMany(load => solid[load.At].Facets.Select(facet => (facet, load)))
            .ToLookup(pair => pair.facet, pair => pair.load);
        foreach ((int node, Side one, Side other) in Meetings(solid.Picker.Skin.Outside))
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
            else if (solid.Design.IsAdaptive && !loads[one.Facet].SequenceEqual(loads[other.Facet]))
            {
                bool isPressure = loads[one.Facet].Concat(loads[other.Facet]).All(load => load is PressureLoad);
                Add(node, isPressure ? SingularCause.PressureEnd : SingularCause.LoadEnd);
            }
        }
    }

    // A face held along its normal alone is a mirror, which makes an obtuse corner beside it a re-entrant one.
    // Without refinement to tell, a square corner counts only beside a clamp.
    private bool EndsSupport(Side held, Side free, ILookup<Facet, SolidSupport> supports) =>
        supports[held.Facet].Any() && !supports[held.Facet].SequenceEqual(supports[free.Facet])
        && (solid.Design.IsAdaptive || held.Normal.Dot(free.Normal) > kink
            || (!supports[free.Facet].Any()
                && supports[held.Facet].Sum(support => support.Movements.Count) >= mesh.Dimension));

    private void FindBetweenParts()
    {
        IEnumerable<Facet> joints = solid.Picker.Skin.Joints.Where(joint => Differ(joint.First, joint.Second))
            .SelectMany(joint => new[] { joint.First, joint.Second });
        foreach ((int node, Side one, Side other) in Meetings(joints))
        {
            if (one.Facet.Block == other.Facet.Block && IsKinked(one, other))
            {
                Add(node, SingularCause.MaterialJunction);
            }
        }
    }

    private bool IsKinked(Side one, Side other) =>
        one.Normal.Cross(other.Normal).Length > kink || one.Normal.Dot(other.Normal) < 0;

    private bool Differ(Facet one, Facet other) =>
        (solid.Parts[one.Block].Material, solid.Parts[one.Block].Thickness)
        != (solid.Parts[other.Block].Material, solid.Parts[other.Block].Thickness);

    /// <summary>Every ordered pair of facets that share a corner node.</summary>
    private IEnumerable<(int Node, Side One, Side Other)> Meetings(IEnumerable<Facet> facets) =>
        from sides in facets.SelectMany(Corners).GroupBy(side => side.Node)
        from one in sides
        from other in sides
        where one.Facet != other.Facet
        select (sides.Key, one, other);

    private IEnumerable<Side> Corners(Facet facet)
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
            yield return new Side(facet, nodes[corner], normal, inward - inward.Dot(normal) * normal);
        }
    }

    /// <summary>A facet as seen from one of its corners.</summary>
    /// <param name="Inward">Along the facet, towards its middle.</param>
    private readonly record struct Side(Facet Facet, int Node, Point3 Normal, Point3 Inward);
}
