using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Msh;

/// <summary>Turns a file's elements and physical groups into a mesh's blocks and sets.</summary>
internal sealed class MshAssembly
{
    private readonly MshContents contents;
    private readonly int dimension;
    private readonly List<(string Name, MshElement[] Cells)> blocks;

    // The nodes that cells or named points use, and for each node of the file its place among those, or -1.
    private readonly int[] kept;
    private readonly int[] places;

    public MshAssembly(MshContents contents)
    {
        this.contents = contents;
        List<MshElement> cells = MshCells.Of(contents);
        dimension = cells[0].Type.Dimension;

        // A cell in several groups belongs to the smallest, which is more likely a material than "all" is.
        Dictionary<string, int> sizes = cells.SelectMany(contents.GroupNames).CountBy(name => name).ToDictionary();
        string BlockName(MshElement cell) =>
            contents.GroupNames(cell).MinBy(name => sizes[name]) ?? MshContents.EntityName(cell);
        blocks = [.. cells.GroupBy(
            cell => (Name: BlockName(cell), cell.Type.Shape), (key, all) => (key.Name, all.ToArray()))];

        IEnumerable<MshElement> points =
            contents.Elements.Where(element => element is { Type.Shape: null, Groups: not [] });
        kept = [.. cells.Concat(points).SelectMany(element => element.Nodes).Distinct().Order()];
        places = [.. Enumerable.Repeat(-1, contents.Points.Count)];
        foreach ((int place, int node) in kept.Index())
        {
            places[node] = place;
        }
    }

    public Mesh Build()
    {
        double[] coordinates = [.. kept.SelectMany(
            node => Enumerable.Range(0, dimension), (node, axis) => contents.Points[node][axis])];
        return new Mesh(dimension, coordinates, blocks.ConvertAll(Block), FacetSets())
        {
            NodeNumbers = Array.ConvertAll(kept, node => contents.NodeNumbers[node]),
            NodeSets = Sets(
                from element in contents.Elements
                where element.Type.Dimension < dimension - 1
                from name in contents.GroupNames(element)
                from node in element.Nodes
                select (name, places[node] >= 0 ? places[node] : throw Loose(element, name))),
            CellSets = Sets(
                from id in CellIds()
                from name in contents.GroupNames(blocks[id.Block].Cells[id.Cell])
                select (name, id)),
        };
    }

    private static Dictionary<string, T[]> Sets<T>(IEnumerable<(string Name, T Member)> members) => members
        .GroupBy(member => member.Name, member => member.Member)
        .ToDictionary(set => set.Key, set => set.Distinct().ToArray());

    private IEnumerable<CellId> CellIds() =>
        blocks.SelectMany((block, index) => block.Cells.Select((_, cell) => new CellId(index, cell)));

    private CellBlock Block((string Name, MshElement[] Cells) block) => new(
        block.Name, block.Cells[0].Type.Shape!,
        [.. block.Cells.SelectMany(cell => cell.Nodes, (_, node) => places[node])])
    {
        CellNumbers = Array.ConvertAll(block.Cells, cell => cell.Number),
    };

    // A file without groups still tells its surfaces apart, so they stand in for groups.
    private Dictionary<string, Facet[]> FacetSets()
    {
        bool hasGroups = contents.Elements.Exists(element => element.Groups.Count > 0);
        List<MshElement> sides = contents.Elements.FindAll(element => element.Type.Dimension == dimension - 1);
        HashSet<int> corners = [.. sides.SelectMany(Corners)];
        ILookup<int, CellId> around = CellIds()
            .SelectMany(
                id => blocks[id.Block].Cells[id.Cell].Nodes.Where(corners.Contains), (id, node) => (id, node))
            .ToLookup(use => use.node, use => use.id);
        return Sets(
            from side in sides
            let facet = Match(side, Corners(side).Select(node => around[node]).MinBy(cells => cells.Count())!)
            from name in hasGroups || facet is null ? contents.GroupNames(side) : [MshContents.EntityName(side)]
            select (name, facet ?? throw Loose(side, name)));
    }

    private static IEnumerable<int> Corners(MshElement side) => side.Nodes.Take(side.Type.Shape!.CornerCount);

    // Between two cells, an element is the side of the one that it faces away from.
    private Facet? Match(MshElement element, IEnumerable<CellId> candidates)
    {
        Facet? found = null;
        ReadOnlySpan<int> wanted = element.Nodes.AsSpan(0, element.Type.Shape!.CornerCount);
        Span<int> buffer = stackalloc int[4];
        foreach (CellId id in candidates)
        {
            MshElement cell = blocks[id.Block].Cells[id.Cell];
            CellShape shape = cell.Type.Shape!.Linear;
            for (int side = 0; side < shape.SideCount; side++)
            {
                Span<int> corners = buffer[..shape.Side(side).Length];
                for (int i = 0; i < corners.Length; i++)
                {
                    corners[i] = cell.Nodes[shape.Side(side)[i]];
                }

                if (corners.Length == wanted.Length
                    && !corners.ContainsAnyExcept(wanted) && !wanted.ContainsAnyExcept(corners))
                {
                    int next = corners.Length == 2 ? 1 : (corners.IndexOf(wanted[0]) + 1) % corners.Length;
                    found = found is null || corners[next] == wanted[1] ? new Facet(id.Block, id.Cell, side) : found;
                }
            }
        }

        return found;
    }

    private InputException Loose(MshElement element, string group) => contents.Error(element,
        $"element {element.Number} of '{group}' is not on any cell, and beams and shells are not supported; "
        + "put the part that it lies on in a physical group, or leave this group out");
}
