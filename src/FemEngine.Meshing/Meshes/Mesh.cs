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
    public int NodeCount => Coordinates.Length / Dimension;

    public int CellCount => Blocks.Sum(block => block.CellCount);

    /// <summary>Puts meshes side by side, sharing no node. Facet sets of the same name are joined.</summary>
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
                blocks.Add(block with { Connectivity = Array.ConvertAll(block.Connectivity, node => node + firstNode) });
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
