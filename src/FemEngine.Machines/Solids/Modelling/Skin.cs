using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>The cell sides that bound a mesh, and those between its parts. A block is named after its part.</summary>
internal sealed class Skin
{
    public Skin(Mesh mesh)
    {
        var unmatched = new Dictionary<(int, int, int), Facet>();
        for (int block = 0; block < mesh.Blocks.Count; block++)
        {
            CellBlock cells = mesh.Blocks[block];
            for (int i = 0; i < cells.CellCount * cells.Shape.SideCount; i++)
            {
                var facet = new Facet(block, i / cells.Shape.SideCount, i % cells.Shape.SideCount);
                int[] corners = mesh.Nodes(facet)[..cells.Shape.SideShape(facet.Side).CornerCount];
                Array.Sort(corners);
                (int, int, int) key = (corners[0], corners[1], corners[^1]);
                if (!unmatched.Remove(key, out Facet other))
                {
                    unmatched.Add(key, facet);
                }
                else if (mesh.Blocks[other.Block].Name != cells.Name)
                {
                    Joints.Add((other, facet));
                }
            }
        }

        Outside = [.. unmatched.Values.OrderBy(facet => (facet.Block, facet.Cell, facet.Side))];
    }

    public Facet[] Outside { get; }

    public List<(Facet First, Facet Second)> Joints { get; } = [];
}
