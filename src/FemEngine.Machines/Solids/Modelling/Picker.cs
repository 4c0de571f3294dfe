using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>What a selector picks: faces and their nodes, or only nodes, along edges or at points.</summary>
/// <param name="IsRagged">Whether a range ends within a cell, so that less was picked than was asked for.</param>
internal sealed record Picked(Facet[] Facets, int[] Nodes, bool IsRagged = false);

/// <summary>Finds what selectors pick on one mesh.</summary>
internal sealed class Picker
{
    /// <summary>How near a node must be to a plane or a radius, as a share of the model's extent.</summary>
    public const double Tolerance = 1e-6;

    /// <summary>The same for a point, whose coordinates on a curve are typed to a few digits.</summary>
    public const double PointTolerance = 1e-4;

    private readonly SolidDesign design;
    private readonly Mesh mesh;
    private readonly Facet[] exposed;
    private readonly HashSet<Facet> outside;

    // Many selectors may each take a piece of one face.
    private readonly Dictionary<string, Picked> faces = [];
    private readonly Dictionary<Facet[], int[][]> nodesByFacet = [];
    private Picked? surface;

    public Picker(SolidDesign design, Mesh mesh)
    {
        (this.design, this.mesh, Skin) = (design, mesh, new Skin(mesh));
        SkinNodes = NodesOf(Skin.Outside);
        double Span(int axis) =>
            SkinNodes.Max(node => mesh.Location(node)[axis]) - SkinNodes.Min(node => mesh.Location(node)[axis]);
        Extent = new Point3(Span(0), Span(1), Span(2)).Length;
        Bonds = new Bonds(design, mesh, Skin.Outside, Tolerance * Extent);
        exposed = [.. Skin.Outside.Except(Bonds.Buried)];
        outside = [.. exposed];
    }

    public Skin Skin { get; }

    public Bonds Bonds { get; }

    public int[] SkinNodes { get; }

    public double Extent { get; }

    /// <exception cref="DesignException">The selector picks nothing, or could mean several things.</exception>
    public Picked Pick(Selector selector)
    {
        if (selector.Point is { } point)
        {
            return AtPoint(selector, point);
        }

        Picked[] named = [.. selector.Names.Select(
            name => faces.GetValueOrDefault(name) ?? (faces[name] = Named(selector, name)))];
        Picked whole = named switch
        {
            [] => surface ??= new(exposed, NodesOf(exposed)),
            [var one] => one,
            _ => new([.. named.SelectMany(each => each.Facets).Distinct()],
                [.. named.SelectMany(each => each.Nodes).Distinct()]),
        };
        return selector.Limits.Count == 0 ? whole : Within(selector, whole);
    }

    public int NearestNode(Point3 point) => SkinNodes.MinBy(node => mesh.Location(node).DistanceTo(point));

    private int[] NodesOf(IEnumerable<Facet> facets) => [.. facets.SelectMany(mesh.Nodes).Distinct()];

    private string PartOf(Facet facet) => mesh.Blocks[facet.Block].Name;

    private Picked AtPoint(Selector selector, Point3 point)
    {
        bool IsThere(int each) => mesh.Location(each).DistanceTo(point) <= PointTolerance * Extent;
        string[] parts = design.Contacts.Count == 0
            ? []
            : [.. exposed.Where(facet => mesh.Nodes(facet).Any(IsThere)).Select(PartOf).Distinct()];
        if (parts.Any(part => parts.Any(other => design.Separates(part, other))))
        {
            throw new DesignException(selector.Key, $"the {string.Join(" and the ", parts)} each have a node here; "
                + $"name one, as in {{name: {parts[0]}, x: ..., y: ...}}");
        }

        int node = NearestNode(point);
        return IsThere(node)
            ? new([], [node])
            : throw new DesignException(selector.Key, $"{design.Describe(point)} is not on "
                + (design.Mesh.Imported is null ? "an outline" : "a node of the surface")
                + $"; the nearest node is at {design.Describe(mesh.Location(node))}");
    }

    private Picked Named(Selector selector, string name)
    {
        Facet[] all =
        [
            .. mesh.FacetSets.SelectMany(
                set => set.Value.Where(facet => Selector.Covers(name, PartOf(facet), set.Key))),
            .. Skin.Outside.Where(facet => PartOf(facet).Equals(name, StringComparison.OrdinalIgnoreCase)),
        ];
        Facet[] facets = [.. all.Distinct().Where(outside.Contains)];
        if (all.Length == 0)
        {
            return NodeSet(selector, name);
        }

        if (facets.Length == 0)
        {
            throw new DesignException(selector.Key, $"'{name}' lies where parts are bonded, so nothing can act on it");
        }

        string[] parts = [.. facets.Select(PartOf).Distinct()];
        bool isShared = design.Mesh.Imported is not null || (design.Dimension == 3 && name is "start" or "end");
        return parts.Length == 1 || isShared
            ? new(facets, NodesOf(facets))
            : throw new DesignException(selector.Key, $"several parts have a face '{name}'; write "
                + $"{string.Join(" or ", parts.Select(part => $"{part}.{name}"))}, or list them in [ ]");
    }

    private Picked NodeSet(Selector selector, string name)
    {
        IEnumerable<int> In(CellBlock block, KeyValuePair<string, int[]> set) =>
            Selector.Covers(name, $"{block.Name}.{set.Key}") ? set.Value.Intersect(block.Connectivity) : [];
        HashSet<int> nodes = [.. mesh.NodeSets.SelectMany(
            set => Selector.Covers(name, set.Key) ? set.Value : mesh.Blocks.SelectMany(block => In(block, set)))];
        if (nodes.Count == 0)
        {
            string[] known =
            [
                .. mesh.FacetSets.Where(set => set.Value.Any(outside.Contains)).Select(set => set.Key)
                    .Union(mesh.NodeSets.Keys),
            ];
            throw new DesignException(selector.Key, $"nothing is named '{name}'; " + (known.Length == 0
                ? "the mesh has no names, so pick by position, as in {x: 0 mm}"
                : Wording.Names(known)));
        }

        return new(Array.FindAll(exposed, facet => mesh.Nodes(facet).All(nodes.Contains)), [.. nodes]);
    }

    private Picked Within(Selector selector, Picked whole)
    {
        double tolerance = Tolerance * Extent;
        bool Meets(Limit limit, int node) => limit.Excess(mesh.Location(node)) <= tolerance;
        bool IsInside(int node) => selector.Limits.All(limit => Meets(limit, node));
        bool Reaches(Limit limit, int[] nodes) => limit.Low == limit.High
            ? nodes.All(node => Meets(limit, node))
            : nodes.Any(node => limit.Excess(mesh.Location(node)) < -tolerance);

        int[][] nodesOf = nodesByFacet.GetValueOrDefault(whole.Facets)
            ?? (nodesByFacet[whole.Facets] = Array.ConvertAll(whole.Facets, mesh.Nodes));
        Limit first = selector.Limits[0];
        Predicate<int> meetsFirst = node => Meets(first, node);
        int[] near = [.. Enumerable.Range(0, nodesOf.Length).Where(facet => Array.Exists(nodesOf[facet], meetsFirst))];
        Facet[] facets = [.. near.Where(facet => nodesOf[facet].All(IsInside)).Select(facet => whole.Facets[facet])];
        bool isRagged = near.Select(facet => nodesOf[facet])
            .Any(nodes => !nodes.All(IsInside) && selector.Limits.All(limit => Reaches(limit, nodes)));
        int[] picked = facets.Length > 0 ? NodesOf(facets) : Array.FindAll(whole.Nodes, IsInside);
        if (picked.Length > 0)
        {
            return new(facets, picked, isRagged);
        }

        IEnumerable<string> spans = selector.Limits.Select(limit =>
            $"{limit.Name} runs from {Wording.Coordinate(whole.Nodes.Select(mesh.Location).Min(limit.Measure))} "
            + $"to {Wording.Coordinate(whole.Nodes.Select(mesh.Location).Max(limit.Measure))} mm");
        throw new DesignException(selector.Key, "this picks no face, edge or point; on "
            + $"{(selector.Names.Count > 0 ? string.Join(" and ", selector.Names) : "the surface")}, "
            + $"{string.Join(", and ", spans)}");
    }
}
