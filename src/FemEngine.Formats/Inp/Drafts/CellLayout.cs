using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>Sorts a deck's elements into blocks of one type and section, and says where each one went.</summary>
internal sealed class CellLayout
{
    private readonly DeckDraft deck;
    private readonly ElementTable table;
    private readonly CellId?[] cells;
    private readonly HashSet<int> turned;
    private readonly List<int[]> blockElements = [];
    private readonly List<Section?> sections = [];
    private FreeFaces? freeFaces;
    private Mesh? moved;

    public CellLayout(DeckDraft deck)
    {
        (this.deck, table) = (deck, deck.ElementTable);
        cells = new CellId?[table.Count];
        int[] continuum = [.. Enumerable.Range(0, table.Count)
            .Where(element => table.Kind(element).Type is not null && table.IsSound(element))];
        int dimension = continuum.Length == 0 ? 3 : continuum.Max(element => table.Kind(element).Dimension);
        int[] kept = Array.FindAll(continuum, element => table.Kind(element).Dimension == dimension);
        turned = dimension == 2 ? Winding.TurnClockwise(table, kept, deck.Positions) : [];
        CellBlock[] blocks = [.. kept.GroupBy(KeyOf).Select(block => AddBlock(block.Key, [.. block]))];
        IsAxisymmetric = sections.Exists(section => section?.Element.Idealisation == Idealisation.Axisymmetric);
        Mesh = WithNodes(new Mesh(dimension, [], blocks, new Dictionary<string, Facet[]>()));
    }

    /// <summary>Without sets, and with the nodes where the deck put them.</summary>
    public Mesh Mesh { get; }

    /// <summary>With the deck's nodes where constraints have so far moved them. Later moves change it too.</summary>
    public Mesh Moved => moved ??= WithNodes(Mesh);

    public bool IsAxisymmetric { get; }

    /// <summary>In the order of their elements.</summary>
    public CellId[] AllCells => field ??= CellsOf(Enumerable.Range(0, table.Count));

    public IReadOnlyList<Section?> Sections => sections;

    /// <summary>The element of each cell, block by block.</summary>
    public IReadOnlyList<int[]> BlockElements => blockElements;

    public FreeFaces FreeFaces => freeFaces ??= new FreeFaces(Mesh);

    public void Move(int node, Point3 to)
    {
        deck.Positions[node] = to;
        for (int axis = 0; moved is not null && axis < moved.Dimension; axis++)
        {
            moved.Coordinates[node * moved.Dimension + axis] = to[axis];
        }
    }

    public CellId? CellOf(int element) => cells[element];

    /// <summary>Whether it is a line or a face that only marks a boundary.</summary>
    public bool IsDropped(int element) => cells[element] is null && table.IsSound(element)
        && table.Kind(element).Role is ElementRole.Continuum or ElementRole.Marker;

    public CellId[] CellsOf(IEnumerable<int> elements) => [.. elements.Select(CellOf).OfType<CellId>()];

    /// <summary>One face of each element, by the deck's number for it, which counts from 1.</summary>
    public IEnumerable<Facet> Faces(int[] elements, int face, DataLine line)
    {
        foreach (int element in elements.Where(table.IsSound))
        {
            int sides = cells[element] is null ? 0 : table.Kind(element).Type!.Shape.SideCount;
            if (face < 1 || face > sides)
            {
                throw line.Error(
                    $"element {deck.Elements.Numbers[element]} ({table.Kind(element).Name}) has no face {face}; "
                    + (sides > 0 ? $"use 1 to {sides}" : "put the elements that it bounds in a *SURFACE"));
            }

            CellId cell = cells[element]!.Value;
            yield return new Facet(cell.Block, cell.Cell, turned.Contains(element) ? sides - face : face - 1);
        }
    }

    /// <summary>The mesh with its sets, and with the nodes as constraints have added and moved them.</summary>
    public Mesh Finish() => WithNodes(Mesh) with
    {
        NodeSets = deck.Nodes.Sets.All.ToDictionary(set => set.Name, set => set.Item.Members),
        CellSets = deck.Elements.Sets.All.Select(set => (set.Name, Cells: CellsOf(set.Item.Members)))
            .Where(set => set.Cells.Length > 0).ToDictionary(),
        FacetSets = deck.Surfaces.All.Where(surface => surface.Item.Facets.Count > 0)
            .ToDictionary(surface => surface.Name, surface => surface.Item.Facets.Distinct().ToArray()),
    };

    private (ElementType Type, SectionDraft? Section, string Name) KeyOf(int element)
    {
        SectionDraft? section = deck.Sections.GetValueOrDefault(element);
        return (table.Kind(element).Type!, section, section?.Name ?? table.Group(element).Name);
    }

    private CellBlock AddBlock((ElementType Type, SectionDraft? Section, string Name) key, int[] elements)
    {
        CellShape shape = key.Type.Shape;
        var connectivity = new int[elements.Length * shape.NodeCount];
        for (int cell = 0; cell < elements.Length; cell++)
        {
            cells[elements[cell]] = new CellId(blockElements.Count, cell);
            table.Nodes(elements[cell]).CopyTo(connectivity.AsSpan(cell * shape.NodeCount));
        }

        bool hasThickness = key.Type.Idealisation is Idealisation.PlaneStress or Idealisation.PlaneStrain;
        blockElements.Add(elements);
        sections.Add(key.Section is { Material: { } material } draft
            ? new Section(key.Type, material, hasThickness ? draft.Thickness : 1, draft.Orientation)
            : null);
        return new CellBlock(key.Name, shape, connectivity)
        {
            CellNumbers = Array.ConvertAll(elements, element => deck.Elements.Numbers[element]),
        };
    }

    private Mesh WithNodes(Mesh mesh)
    {
        var coordinates = new double[deck.Positions.Count * mesh.Dimension];
        for (int node = 0; node < deck.Positions.Count; node++)
        {
            for (int axis = 0; axis < mesh.Dimension; axis++)
            {
                coordinates[node * mesh.Dimension + axis] = deck.Positions[node][axis];
            }
        }

        return mesh with { Coordinates = coordinates, NodeNumbers = [.. deck.Nodes.Numbers] };
    }
}
