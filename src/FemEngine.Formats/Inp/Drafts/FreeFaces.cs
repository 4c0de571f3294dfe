using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>The sides of cells that no other cell shares.</summary>
internal sealed class FreeFaces
{
    private readonly Mesh mesh;
    private readonly Dictionary<(int, int, int), Facet> byCorners = [];
    private ILookup<int, Facet>? byLeastCorner;

    public FreeFaces(Mesh mesh)
    {
        this.mesh = mesh;
        for (int block = 0; block < mesh.Blocks.Count; block++)
        {
            for (int cell = 0; cell < mesh.Blocks[block].CellCount; cell++)
            {
                foreach (Facet facet in Sides(new CellId(block, cell)))
                {
                    (int, int, int) key = Key(facet);
                    if (!byCorners.Remove(key))
                    {
                        byCorners[key] = facet;
                    }
                }
            }
        }
    }

    public IEnumerable<Facet> Of(CellId cell) => Sides(cell).Where(facet => byCorners.ContainsKey(Key(facet)));

    /// <summary>Those whose corners are all among some nodes, in the mesh's order.</summary>
    public IEnumerable<Facet> Within(ICollection<int> nodes)
    {
        byLeastCorner ??= byCorners.ToLookup(face => face.Key.Item1, face => face.Value);
        return nodes.SelectMany(node => byLeastCorner[node]).Where(facet => Corners(facet).All(nodes.Contains))
            .OrderBy(facet => (facet.Block, facet.Cell, facet.Side));
    }

    public Facet? WithCorners(ReadOnlySpan<int> corners) =>
        byCorners.TryGetValue(Key(corners.ToArray()), out Facet facet) ? facet : null;

    // Three corners tell a face from all others, and two an edge.
    private static (int, int, int) Key(Span<int> corners)
    {
        corners.Sort();
        return (corners[0], corners[1], corners.Length > 2 ? corners[^1] : -1);
    }

    private (int, int, int) Key(Facet facet) => Key(Corners(facet));

    private int[] Corners(Facet facet) =>
        mesh.Nodes(facet)[..mesh.Blocks[facet.Block].Shape.SideShape(facet.Side).CornerCount];

    private IEnumerable<Facet> Sides(CellId cell) =>
        Enumerable.Range(0, mesh.Blocks[cell.Block].Shape.SideCount)
            .Select(side => new Facet(cell.Block, cell.Cell, side));
}
