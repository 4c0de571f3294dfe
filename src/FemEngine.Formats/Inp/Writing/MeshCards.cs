using FemEngine.Analysis.Elements;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Writing;

/// <summary>Writes the nodes, elements, sets and surfaces of a mesh.</summary>
internal sealed class MeshCards(CardWriter cards, Mesh mesh)
{
    private const string Nodes = "NSET", Cells = "ELSET";

    public string AllNodes { get; private set; } = "";

    /// <summary>The element set of each block.</summary>
    public List<string> BlockSets { get; } = [];

    public void Write(IReadOnlyList<ElementType> elements)
    {
        // The mesh's own sets are named first, so that they are the ones to keep their names.
        var nodeSets = mesh.NodeSets.Select(set => (Name: cards.NewName(Nodes, set.Key), Members: set.Value)).ToList();
        var cellSets = mesh.CellSets.Where(set => !IsBlock(set.Key, set.Value))
            .Select(set => (Name: cards.NewName(Cells, set.Key), Members: set.Value)).ToList();
        WriteNodes();
        foreach ((int index, ElementType element) in elements.Index())
        {
            WriteElements(index, element);
        }

        nodeSets.ForEach(set => WriteSet(Nodes, set.Name, set.Members.Select(mesh.NodeNumber)));
        cellSets.ForEach(set => WriteSet(Cells, set.Name, set.Members.Select(mesh.CellNumber)));
        foreach ((string name, Facet[] facets) in mesh.FacetSets.Where(set => set.Value.Length > 0))
        {
            Surface(name, facets);
        }
    }

    /// <returns>The name that the surface got.</returns>
    public string Surface(string wanted, Facet[] facets)
    {
        string name = cards.NewName("SURFACE", wanted);
        cards.Keyword($"*SURFACE, NAME={name}, TYPE=ELEMENT");
        Array.ForEach(facets, facet => cards.Line(Face(facet, 'S')));
        return name;
    }

    /// <returns>The name that the set got.</returns>
    public string NodeSet(string wanted, IEnumerable<int> nodes)
    {
        string name = cards.NewName(Nodes, wanted);
        WriteSet(Nodes, name, nodes.Select(mesh.NodeNumber));
        return name;
    }

    public FormattableString Face(Facet facet, char label) =>
        $"{mesh.CellNumber(new CellId(facet.Block, facet.Cell))}, {label}{facet.Side + 1}";

    private bool IsBlock(string name, CellId[] cells) =>
        cells is [var first, ..] && mesh.Blocks[first.Block] is var block && block.Name == name
        && cells.Length == block.CellCount && cells.All(cell => cell.Block == first.Block);

    private void WriteNodes()
    {
        AllNodes = cards.NewName(Nodes, "NALL");
        cards.Keyword($"*NODE, NSET={AllNodes}");
        for (int node = 0; node < mesh.NodeCount; node++)
        {
            Point3 point = mesh.Location(node);
            cards.Data($"{mesh.NodeNumber(node)}", point.X, point.Y, point.Z);
        }
    }

    private void WriteElements(int index, ElementType element)
    {
        CellBlock block = mesh.Blocks[index];
        BlockSets.Add(cards.NewName(Cells, block.Name));
        cards.Keyword($"*ELEMENT, TYPE={element.Name}, ELSET={BlockSets[^1]}");
        foreach ((int cell, int[] nodes) in block.Connectivity.Chunk(block.Shape.NodeCount).Index())
        {
            cards.Record(nodes.Select(mesh.NodeNumber).Prepend(mesh.CellNumber(new CellId(index, cell))));
        }
    }

    private void WriteSet(string kind, string name, IEnumerable<int> numbers)
    {
        if (numbers.Any())
        {
            cards.Keyword($"*{kind}, {kind}={name}");
            cards.Members(numbers);
        }
    }
}
