using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Meshes;

/// <summary>Nodes, blocks of cells, and named sets of cell sides. Nothing changes it once it is made.</summary>
/// <param name="Coordinates"><paramref name="Dimension"/> values a node.</param>
internal sealed record Mesh(
    int Dimension,
    double[] Coordinates,
    IReadOnlyList<CellBlock> Blocks,
    IReadOnlyDictionary<string, Facet[]> FacetSets)
{
    private CellPatches? patches;

    public IReadOnlyDictionary<string, int[]> NodeSets { get; init; } = new Dictionary<string, int[]>();

    public IReadOnlyDictionary<string, CellId[]> CellSets { get; init; } = new Dictionary<string, CellId[]>();

    /// <summary>The numbers that a file gave the nodes, if they came from one.</summary>
    public int[]? NodeNumbers { get; init; }

    public int NodeCount => Coordinates.Length / Dimension;

    public int CellCount => Blocks.Sum(block => block.CellCount);

    /// <summary>Made when first asked for. A copy of the mesh that has the same blocks keeps them.</summary>
    public CellPatches Patches() => ReferenceEquals(patches?.Blocks, Blocks) ? patches : patches = new(this);

    /// <summary>Puts meshes side by side, sharing no node. Only facet sets are kept, joined by name.</summary>
    public static Mesh Combine(IReadOnlyList<Mesh> meshes)
    {
        var coordinates = new double[meshes.Sum(mesh => mesh.Coordinates.Length)];
        var blocks = new List<CellBlock>();
        var facetSets = new Dictionary<string, Facet[]>();
        int firstNode = 0;
        foreach (Mesh mesh in meshes)
        {
            int firstBlock = blocks.Count;
            mesh.Coordinates.CopyTo(coordinates, firstNode * mesh.Dimension);
            foreach (CellBlock block in mesh.Blocks)
            {
                int[] connectivity = Array.ConvertAll(block.Connectivity, node => node + firstNode);
                blocks.Add(new CellBlock(block.Name, block.Shape, connectivity));
            }

            foreach ((string name, Facet[] facets) in mesh.FacetSets)
            {
                Facet[] moved = Array.ConvertAll(facets, facet => facet with { Block = facet.Block + firstBlock });
                facetSets[name] = [.. facetSets.GetValueOrDefault(name, []), .. moved];
            }

            firstNode += mesh.NodeCount;
        }

        return new Mesh(meshes[0].Dimension, coordinates, blocks, facetSets);
    }

    public ReadOnlySpan<double> Position(int node) => Coordinates.AsSpan(node * Dimension, Dimension);

    /// <summary>A node's x and y.</summary>
    public Point2 Point(int node) => new(Coordinates[node * Dimension], Coordinates[node * Dimension + 1]);

    /// <summary>A node's x, y and z, which is 0 in a plane mesh.</summary>
    public Point3 Location(int node) => Dimension == 2 ? Point(node) : Point3.Read(Coordinates, node);

    /// <summary>The number by which files and messages know a node.</summary>
    public int NodeNumber(int node) => NodeNumbers?[node] ?? node + 1;

    /// <summary>The number by which files and messages know a cell.</summary>
    public int CellNumber(CellId id) =>
        Blocks[id.Block].CellNumbers?[id.Cell] ?? Blocks.Take(id.Block).Sum(block => block.CellCount) + id.Cell + 1;

    /// <summary>This mesh with more nodes after its own, in no cell: the reference points of rigid parts.</summary>
    public Mesh WithNodes(params Point3[] points) => this with
    {
        Coordinates =
            [.. Coordinates, .. points.SelectMany(point => new[] { point.X, point.Y, point.Z }[..Dimension]).ToArray()],
        NodeNumbers = NodeNumbers?.Concat(Enumerable.Range(NodeNumbers.Max() + 1, points.Length)).ToArray(),
    };

    public int[] Nodes(Facet facet)
    {
        CellBlock block = Blocks[facet.Block];
        ReadOnlySpan<int> cell = block.Nodes(facet.Cell);
        int[] nodes = block.Shape.Side(facet.Side).ToArray();
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes[i] = cell[nodes[i]];
        }

        return nodes;
    }

    /// <summary>The distinct nodes of a named facet set.</summary>
    public int[] NodesOn(string facetSet) => [.. FacetSets[facetSet].SelectMany(Nodes).Distinct()];
}
