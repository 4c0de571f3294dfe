using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Msh;

/// <summary>Elements of one type in one physical group, as they are written.</summary>
/// <param name="Elements">With their nodes in our order.</param>
internal sealed record MshEntity(string Name, MshElementType Type, (int Number, int[] Nodes)[] Elements)
{
    /// <summary>The blocks, then the facet sets, then the node sets. Only cells keep their numbers.</summary>
    public static List<MshEntity> Of(Mesh mesh)
    {
        var entities = new List<MshEntity>();
        foreach ((int index, CellBlock block) in mesh.Blocks.Index())
        {
            entities.Add(new MshEntity(block.Name, MshElementType.Of(block.Shape), [.. block.Connectivity
                .Chunk(block.Shape.NodeCount)
                .Select((nodes, cell) => (mesh.CellNumber(new CellId(index, cell)), nodes))]));
        }

        using IEnumerator<int> unused =
            Unused([.. entities.SelectMany(entity => entity.Elements, (_, element) => element.Number)]).GetEnumerator();
        int Next() => unused.MoveNext() ? unused.Current : throw new InvalidOperationException("No number is left.");
        CellShape ShapeOf(Facet facet) => mesh.Blocks[facet.Block].Shape.SideShape(facet.Side);
        void Add(string name, CellShape? shape, IEnumerable<int[]> elements) =>
            entities.Add(new MshEntity(
                name, MshElementType.Of(shape), [.. elements.Select(nodes => (Next(), nodes))]));
        foreach ((string name, Facet[] facets) in mesh.FacetSets)
        {
            foreach (IGrouping<CellShape, Facet> alike in facets.GroupBy(ShapeOf))
            {
                Add(name, alike.Key, alike.Select(mesh.Nodes));
            }
        }

        foreach ((string name, int[] nodes) in mesh.NodeSets)
        {
            Add(name, null, nodes.Chunk(1));
        }

        return entities.FindAll(entity => entity.Elements.Length > 0);
    }

    /// <summary>The numbers above those in use and, if they run out, the gaps below.</summary>
    private static IEnumerable<int> Unused(int[] used) =>
        Enumerable.Range(used.Max(), int.MaxValue - used.Max() + 1).Skip(1)
            .Concat(Enumerable.Range(1, used.Max()).Except(used));
}
