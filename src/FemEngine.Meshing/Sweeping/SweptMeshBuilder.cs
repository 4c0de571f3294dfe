using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Quality;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Meshing.Sweeping;

/// <summary>Stacks the cells of a sweep layer by layer, and numbers the nodes as cells first use them.</summary>
/// <param name="onAxis">The nodes of the section that stay where they are.</param>
internal sealed class SweptMeshBuilder(Mesh section, bool[] onAxis, SweepPath path, SweptCells cells)
{
    private readonly Layers layers = path.Layers;
    private readonly List<double> coordinates = [];
    private readonly Dictionary<string, List<Facet>> facets = [];
    private readonly Dictionary<int, CellPattern[]> knownPatterns = [];
    private readonly ILookup<Facet, string> names = section.FacetSets
        .SelectMany(set => set.Value, (set, facet) => (facet, set.Key))
        .ToLookup(named => named.facet, named => named.Key);

    // Node numbers plus one, by level and then by node of the section, so that zero means not yet numbered.
    private int[] numbers = [];

    public Mesh Build(int cellLimit)
    {
        string? taken = section.FacetSets.Keys.FirstOrDefault(name => name is Sweep.Start or Sweep.End);
        if (taken is not null && !path.IsClosed)
        {
            throw new MeshingException($"An edge is named '{taken}', as is a face that the sweep makes. Rename it.");
        }

        (int Cell, CellPattern Pattern)[][] patterns = [.. section.Blocks.Select(PatternsOfLayer)];
        if (patterns.Sum(layer => (long)layer.Length) * layers.Count > Math.Min(cellLimit, Mesher.GreatestCellLimit))
        {
            throw new MeshTooLargeException(cellLimit);
        }

        numbers = new int[checked((2 * layers.Count + 1) * section.NodeCount)];
        CellBlock[] blocks = [.. patterns.Select(Stack)];
        var mesh = new Mesh(
            3, [.. coordinates], blocks, facets.ToDictionary(set => set.Key, set => set.Value.ToArray()));

        // Layers differ only in their thickness, so the two extremes stand for them all.
        int[] byShare = [.. Enumerable.Range(0, layers.Count).OrderBy(layers.Share)];
        CheckLayer(mesh, byShare[0]);
        CheckLayer(mesh, byShare[^1]);
        return mesh;
    }

    private (int, CellPattern)[] PatternsOfLayer(CellBlock block)
    {
        CellPattern[]? prism = cells == SweptCells.Prisms ? [CellPattern.Prism(block.Shape)] : null;
        return [.. Enumerable.Range(0, block.CellCount).SelectMany(
            cell => prism ?? Tetrahedra([.. block.Nodes(cell)[..3]]), (cell, pattern) => (cell, pattern))];
    }

    // Corners are lifted in the order of their numbers, on which all the cells round them agree.
    private CellPattern[] Tetrahedra(int[] corners)
    {
        int[] order = [0, 1, 2];
        Array.Sort([.. corners], order);
        bool[] still = Array.ConvertAll(corners, corner => onAxis[corner]);
        int key = still.Aggregate(3 * order[0] + order[1], (bits, bit) => 2 * bits + (bit ? 1 : 0));
        return knownPatterns.GetValueOrDefault(key) ?? (knownPatterns[key] = CellPattern.Tetrahedra(order, still));
    }

    private CellBlock Stack((int Cell, CellPattern Pattern)[] patterns, int block)
    {
        CellBlock flat = section.Blocks[block];
        CellShape shape = CellPattern.ShapeFrom(flat.Shape, cells);
        var connectivity = new int[patterns.Length * layers.Count * shape.NodeCount];
        for (int layer = 0, cell = 0, next = 0; layer < layers.Count; layer++)
        {
            foreach ((int flatCell, CellPattern pattern) in patterns)
            {
                for (int node = 0; node < shape.NodeCount; node++)
                {
                    connectivity[next++] = Node(flat.Nodes(flatCell), pattern, node, layer);
                }

                for (int face = 0; face < pattern.Faces.Length; face++)
                {
                    Name(new Facet(block, cell, face), new Facet(block, flatCell, pattern.Faces[face]), layer);
                }

                cell++;
            }
        }

        return new CellBlock(flat.Name, shape, connectivity);
    }

    private int Node(ReadOnlySpan<int> flatCell, CellPattern pattern, int node, int layer)
    {
        (int flatNode, int level) = (flatCell[pattern.Nodes[node].Node], 2 * layer + pattern.Nodes[node].Level);
        level = onAxis[flatNode] || (path.IsClosed && level == 2 * layers.Count) ? 0 : level;
        ref int number = ref numbers[level * section.NodeCount + flatNode];
        if (number == 0)
        {
            double rise = level % 2 == 0 ? 0 : layers.Share(layer) * Rise(flatCell, pattern.EndsOfRising(node));
            Point3 point = path.Place(section.Point(flatNode), layers.Fractions[level / 2] + rise);
            coordinates.AddRange(point.X, point.Y, point.Z);
            number = coordinates.Count / 3;
        }

        return number - 1;
    }

    // An edge that crosses a layer has its middle halfway up. But a diagonal that ends close to the axis would then
    // curl round it and fold its cells, so its middle moves toward the level of its faster end, as its chord's does.
    private double Rise(ReadOnlySpan<int> flatCell, (int Lower, int Upper) ends)
    {
        double lower = path.Speed(section.Point(flatCell[ends.Lower]));
        double upper = path.Speed(section.Point(flatCell[ends.Upper]));
        return Math.Min(lower, upper) > 0.8 * Math.Max(lower, upper) ? 0.5 : upper / (lower + upper);
    }

    private void Name(Facet face, Facet origin, int layer)
    {
        IEnumerable<string> sets = origin.Side switch
        {
            CellPattern.Bottom when layer == 0 && !path.IsClosed => [Sweep.Start],
            CellPattern.Top when layer == layers.Count - 1 && !path.IsClosed => [Sweep.End],
            _ => names[origin],
        };
        foreach (string name in sets)
        {
            (facets.GetValueOrDefault(name) ?? (facets[name] = [])).Add(face);
        }
    }

    private void CheckLayer(Mesh mesh, int layer)
    {
        foreach (CellBlock block in mesh.Blocks)
        {
            int count = block.CellCount / layers.Count;
            if (CellGauge.FindFold(mesh, block, layer * count, count) is { } place)
            {
                throw new MeshingException(
                    $"A swept cell of '{block.Name}' would fold over near {place}. Use more layers or smaller cells, "
                    + "and where a curved edge grazes the axis, end the edge there.");
            }
        }
    }
}
