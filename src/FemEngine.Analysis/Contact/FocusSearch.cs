using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Contact.Mortar;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Contact;

/// <summary>Finds the nodes of one pair that need a <see cref="Focus"/>, in a state of equilibrium.</summary>
internal sealed class FocusSearch
{
    // A resolved contact dips into the master by less than this many times its pressure's strain over a facet.
    private const double Elastic = 2;

    private readonly Dictionary<int, List<FacetPatch>> facetsAt = [];
    private readonly Dictionary<int, double> gaps = [];
    private readonly Dictionary<int, Point3> masterNormals = [];
    private readonly List<(ContactPoint Point, ContactState State)> near;
    private readonly List<FacetPatch> slaves = [];
    private readonly Mesh mesh;
    private readonly ContactPair pair;
    private readonly bool isFaceted;
    private readonly double allowed;

    /// <param name="placed">The model where it stands.</param>
    /// <param name="near">The pair's points that may touch somewhere on their facets; at least one.</param>
    /// <param name="flow">The largest plastic strain beside the surfaces.</param>
    public FocusSearch(
        FiniteElementModel placed, ContactPair pair, List<(ContactPoint, ContactState)> near, double flow)
    {
        (this.near, this.pair, mesh) = (near, pair, placed.Mesh);
        double modulus = ContactSprings.Modulus(placed, pair);
        foreach ((ContactPoint point, ContactState state) in near)
        {
            facetsAt[state.Node] = [];
            double force = state.Pressure * state.Area, strain = force / (point.Node.WholeArea * modulus);
            allowed = Math.Max(
                allowed, (Elastic * strain + flow / 4 + 1e-9) * point.Length + force * point.Tangent(force).Softness);
        }

        var master = new MasterSurface(placed, pair.Master);
        foreach (Facet facet in pair.Slave.Where(facet => Array.Exists(mesh.Nodes(facet), facetsAt.ContainsKey)))
        {
            slaves.Add(new FacetPatch(mesh, facet));
            Measure(slaves[^1], master);
        }

        isFaceted = pair.Slave.Concat(pair.Master).Any(facet => !mesh.Blocks[facet.Block].Shape.IsQuadratic);
    }

    /// <summary>The foci that the nodes should have; none if the present ones will do.</summary>
    public Dictionary<int, Focus>? Revise(IReadOnlyDictionary<int, Focus> present)
    {
        (Dictionary<int, Focus> due, bool changes) = ([], false);
        foreach ((ContactPoint point, ContactState state) in near.Where(at => gaps.ContainsKey(at.State.Node)))
        {
            int node = state.Node;
            var focus =
                new Focus(gaps, OwnNodes(node).Where(gaps.ContainsKey).Min(own => gaps[own]), allowed, Reach: 0);
            Focus? old = present.GetValueOrDefault(node);
            double range = facetsAt[node].SelectMany(facet => facet.Nodes).Max(focus.HeightOf);
            double limit = allowed + (isFaceted ? point.Length * CommonBend(node) / 4 : 0);

            // How much lower the part that touches is than the node's condition supposes.
            double dip = point.Node.MeanOnSlave(at => focus.HeightOf(at) - (old?.HeightOf(at) ?? 0));
            bool isClosed = state.Status != ContactStatus.Open;
            double sunk = isClosed ? dip : dip - state.Gap - point.Tangent(0).Overlap;
            if (old is null ? dip > limit && sunk > 0.05 * allowed : 2 * range > limit)
            {
                due[node] = focus with { Reach = Math.Max(allowed / Elastic, range / 30) };
                changes |= old is null || (isClosed ? Math.Abs(dip) : sunk) > 0.05 * allowed
                    || (isClosed && Math.Abs(Math.Log2(due[node].Reach / old.Reach)) > 1);
            }
            else
            {
                changes |= old is not null && isClosed;
            }
        }

        return changes ? due : null;
    }

    /// <summary>
    /// How far a master node has sunk in between the slave's nodes, where no focus can see it, as a share of that
    /// facet. It is zero if strain or the facets of a curve explain it.
    /// </summary>
    public double MasterDip()
    {
        if (slaves.Count == 0)
        {
            return 0;
        }

        (BoxTree<FacetPatch> tree, HashSet<int> seen, double deepest) = (new([.. slaves]), [], 0);
        double size = slaves.Max(slave => slave.MeanEdgeLength);
        foreach (FacetPatch master in pair.Master.Select(at => new FacetPatch(mesh, at)))
        {
            foreach (int node in master.Nodes.Where(node => !seen.Contains(node)))
            {
                Point3 point = mesh.Location(node);
                FacetPatch? slave = tree.Nearest(point, at => at.Nearest(point).Distance, size / 2)?.Item;
                if (slave is null || MasterSurface.Face(slave.Normal, master.Normal))
                {
                    seen.Add(node);
                    deepest = Math.Max(deepest, slave is null ? 0 : Dip(point, slave));
                }
            }
        }

        return deepest;
    }

    private double Dip(Point3 point, FacetPatch slave)
    {
        FacetPoint foot = slave.Nearest(point);
        double depth = (foot.Position - point).Dot(foot.Normal);
        if (!(depth > 0.99 * foot.Distance))
        {
            return 0;
        }

        depth += slave.Nodes.Where(gaps.ContainsKey).Select(node => gaps[node]).Append(pair.Interference).Min();
        double bend = slave.Nodes.Where(node => facetsAt.ContainsKey(node) && gaps.ContainsKey(node))
            .Select(CommonBend).DefaultIfEmpty().Max();
        return depth > 2 * allowed + slave.MeanEdgeLength * (1e-5 + bend / (isFaceted ? 4 : 100))
            ? depth / slave.MeanEdgeLength
            : 0;
    }

    private static double Spread(Point3[] normals) => normals.Max(normal => normals.Max(normal.DistanceTo));

    private void Measure(FacetPatch slave, MasterSurface master)
    {
        for (int i = 0; i < slave.Nodes.Length; i++)
        {
            int node = slave.Nodes[i];
            facetsAt.GetValueOrDefault(node)?.Add(slave);
            if (!gaps.ContainsKey(node) && master.Foot(slave.Points[i]) is var foot
                && MasterSurface.Face(slave.Normal, foot.Normal))
            {
                (gaps[node], masterNormals[node]) = ((slave.Points[i] - foot.Position).Dot(foot.Normal), foot.Normal);
            }
        }
    }

    // The corner, and the middles of the edges that meet there.
    private IEnumerable<int> OwnNodes(int node) => facetsAt[node].Where(facet => facet.Shape.IsQuadratic)
        .SelectMany(facet => facet.Shape.Edges.Index()
            .Where(edge => facet.Nodes[edge.Item.From] == node || facet.Nodes[edge.Item.To] == node)
            .Select(edge => facet.Nodes[facet.Shape.CornerCount + edge.Index]))
        .Append(node);

    // Flat facets on two conforming curves cut into each other, and there the mean gap is the true one.
    private double CommonBend(int node) => Math.Min(
        Spread([.. facetsAt[node].Select(facet => facet.Normal)]),
        Spread([.. facetsAt[node].SelectMany(at => at.Nodes).Where(gaps.ContainsKey).Select(at => masterNormals[at])]));
}
