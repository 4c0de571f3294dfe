using System.Globalization;
using FemEngine.Analysis.Results;
using FemEngine.Formats.Vtu;
using FemEngine.Meshing.Meshes;
using PureHDF;

namespace FemEngine.Formats.Hdf5;

/// <summary>Reads back what <see cref="Hdf5Writer"/> wrote.</summary>
internal static class Hdf5Reader
{
    /// <exception cref="InputException">The file is missing, damaged, not ours or in a newer format.</exception>
    public static Mesh ReadMesh(string path) => Reading(path, Mesh);

    /// <summary>The mesh, and one field in each of some frames.</summary>
    /// <param name="isWanted">Is given a frame's step, from 1, and whether it is that step's last.</param>
    /// <inheritdoc cref="ReadMesh"/>
    public static FieldSet ReadField(string path, string name, Func<int, bool, bool> isWanted) => Reading(path, file =>
    {
        Mesh mesh = Mesh(file);
        IH5Group[] frames =
        [
            .. file.Group("frames").Children().Cast<IH5Group>()
                .OrderBy(frame => int.Parse(frame.Name, CultureInfo.InvariantCulture)),
        ];
        int[] steps = Array.ConvertAll(frames, frame => frame.Attribute("step").Read<int>());
        NodalField[] fields =
        [
            .. frames.Where((_, i) => isWanted(steps[i], steps.ElementAtOrDefault(i + 1) != steps[i]))
                .Select(frame => Field(frame.Dataset(name), mesh.NodeCount)),
        ];
        return fields.Length > 0 ? new FieldSet(mesh, fields) : throw new InvalidDataException("No frame is wanted.");
    });

    /// <inheritdoc cref="ReadMesh"/>
    public static T Reading<T>(string path, Func<IH5Group, T> read)
    {
        try
        {
            using var file = H5File.OpenRead(path);
            ResultFormat.RefuseNewer(file.Attribute("format").Read<int>(), new InputPlace(path));
            return read(file);
        }
        catch (Exception error) when (error is not (OutOfMemoryException or InputException))
        {
            // PureHDF reports a damaged file with exceptions of any type, the plain one included.
            string fault = File.Exists(path) ? "cannot be read as our results" : "is missing";
            throw new InputException(new InputPlace(path), $"this file {fault}; run its deck again");
        }
    }

    // The points that were added for VTK come last.
    private static NodalField Field(IH5Dataset dataset, int nodeCount)
    {
        int width = (int)dataset.Space.Dimensions.ElementAtOrDefault(1) is > 0 and var columns ? columns : 1;
        return new(dataset.Name, width, dataset.Read<double[]>()[..(width * nodeCount)]);
    }

    private static Mesh Mesh(IH5Group file)
    {
        IH5Dataset topology = file.Dataset("mesh/cells");
        string name = topology.Attribute("topology").Read<string>();
        string[] blockNames = file.Dataset("mesh/block_names").Read<string[]>();
        int[] list = topology.Read<int[]>();
        var cells = new List<(int Block, CellShape Shape, int[] Nodes)>();
        (VtkBlock Form, CellShape Shape)[] forms = VtkCells.Forms();
        int next = 0;
        foreach (int block in file.Dataset("mesh/block").Read<int[]>())
        {
            int? type = name == "Mixed" ? list[next++] : null;
            (VtkBlock form, CellShape shape) = forms.First(f => f.Form.XdmfType == type || f.Form.XdmfName == name);
            cells.Add((block, shape, [.. Enumerable.Range(0, shape.NodeCount)
                .Select(node => list[next + Array.IndexOf(form.Connectivity, node)])]));
            next += form.NodeCount;
        }

        CellBlock[] blocks =
        [
            .. cells.GroupBy(cell => (cell.Block, cell.Shape)).Select(group => new CellBlock(
                blockNames[group.Key.Block], group.Key.Shape, [.. group.SelectMany(cell => cell.Nodes)])),
        ];
        (int dimension, int count) = (blocks[0].Shape.Dimension, blocks.Max(block => block.Connectivity.Max()) + 1);
        double[] points = [.. Field(file.Dataset("mesh/points"), count).Values.Where((_, i) => i % 3 < dimension)];
        return new(dimension, points, blocks, new Dictionary<string, Facet[]>());
    }
}
