using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Formats.Vtu;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Runs.Models;

/// <summary>Shows the cells that a model was refused for, such as the inverted ones, among the rest.</summary>
internal static class FaultyCells
{
    public const string FileName = "faulty-elements.vtu";

    public static void Write(Stream stream, Mesh mesh, IReadOnlyList<CellId> cells)
    {
        HashSet<CellId> faulty = [.. cells];
        IEnumerable<CellBlock> Split(CellBlock block, int index) => Enumerable.Range(0, block.CellCount)
            .GroupBy(cell => faulty.Contains(new CellId(index, cell)) ? "faulty" : "sound")
            .Select(group => new CellBlock(
                group.Key, block.Shape, [.. group.SelectMany(cell => block.Nodes(cell).ToArray())])
            {
                CellNumbers = [.. group.Select(cell => mesh.CellNumber(new CellId(index, cell)))],
            });

        CellBlock[] blocks = [.. mesh.Blocks.SelectMany(Split).OrderBy(block => block.Name == "faulty")];
        VtuWriter.Write(stream, new FieldSet(mesh with { Blocks = blocks }, []));
    }

    public static ModelException ShownIn(string path, ModelException fault) =>
        new($"{fault.Message}; see the block 'faulty' in {path}") { Cells = fault.Cells, Subject = fault.Subject };
}
