using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>Fits a mesh from a file to a design's parts.</summary>
internal static class ImportedMesh
{
    /// <summary>The same cells in one block for each part and shape, named after the part.</summary>
    /// <exception cref="DesignException">The parts and the file's groups of cells do not match.</exception>
    public static Mesh ByPart(SolidDesign design, Mesh mesh)
    {
        if (mesh.Dimension != design.Dimension)
        {
            throw new DesignException("model", mesh.Dimension == 3
                ? "the mesh file holds solid cells; write 'model: 3d'"
                : "the mesh file holds plane cells; write plane_stress, plane_strain or axisymmetric");
        }

        CellId[] all = [.. Enumerable.Range(0, mesh.Blocks.Count).SelectMany(block => CellsOf(mesh, block))];
        Dictionary<CellId, string> owners = Owners(design, mesh, all);
        var blocks = new List<CellBlock>();
        var moved = new Dictionary<CellId, CellId>();
        foreach (var cells in all.GroupBy(cell => (Part: owners[cell], mesh.Blocks[cell.Block].Shape)))
        {
            foreach ((int index, CellId cell) in cells.Index())
            {
                moved[cell] = new CellId(blocks.Count, index);
            }

            int[] connectivity = [.. cells.SelectMany(cell => mesh.Blocks[cell.Block].Nodes(cell.Cell).ToArray())];
            int[] numbers = [.. cells.Select(mesh.CellNumber)];
            blocks.Add(new(cells.Key.Part, cells.Key.Shape, connectivity) { CellNumbers = numbers });
        }

        Facet Move(Facet facet) =>
            moved[new CellId(facet.Block, facet.Cell)] is var (block, cell) ? new(block, cell, facet.Side) : default;
        return Unstitching.Apply(design, mesh with
        {
            Blocks = blocks,
            FacetSets = mesh.FacetSets.ToDictionary(set => set.Key, set => Array.ConvertAll(set.Value, Move)),
            CellSets = new Dictionary<string, CellId[]>(),
        });
    }

    private static IEnumerable<CellId> CellsOf(Mesh mesh, int block) =>
        Enumerable.Range(0, mesh.Blocks[block].CellCount).Select(cell => new CellId(block, cell));

    private static Dictionary<CellId, string> Owners(SolidDesign design, Mesh mesh, CellId[] all)
    {
        string groups = string.Join(", ", mesh.Blocks.Select(block => block.Name).Union(mesh.CellSets.Keys));
        var owners = new Dictionary<CellId, string>();
        foreach (SolidPart part in design.Parts)
        {
            bool IsPart(string group) => group.Equals(part.Name, StringComparison.OrdinalIgnoreCase);
            CellId[] cells =
            [
                .. all.Where(cell => IsPart(mesh.Blocks[cell.Block].Name))
                    .Union(mesh.CellSets.Where(set => IsPart(set.Key)).SelectMany(set => set.Value)),
            ];
            if (cells.Length == 0 && design.Parts.Count > 1)
            {
                throw new DesignException(
                    part.Key, $"the mesh file has no cells of this name; its groups are {groups}");
            }

            foreach (CellId cell in (cells.Length == 0 ? all : cells).Where(cell => !owners.TryAdd(cell, part.Name)))
            {
                throw new DesignException(
                    part.Key, $"some of its cells are in the part {owners[cell]} too; name other groups");
            }
        }

        return owners.Count == all.Length
            ? owners
            : throw new DesignException(
                "parts", $"some cells of the mesh file are in no part; its groups are {groups}");
    }
}
