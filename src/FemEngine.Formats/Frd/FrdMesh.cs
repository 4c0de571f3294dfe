using FemEngine.Analysis.Model;
using FemEngine.Formats.Text;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Frd;

/// <summary>The nodes and elements of an .frd file, by rising number. Only the nodes of elements are in it.</summary>
internal sealed class FrdMesh
{
    private const int SpringType = 11;
    private const int NodesPerLine = 10;

    // Their column is five wide.
    private const int MostMaterials = 99_999;

    private readonly FiniteElementModel model;
    private readonly Spring[] springs;
    private readonly bool[] isUsed;

    public FrdMesh(FiniteElementModel model)
    {
        this.model = model;
        springs = [.. model.Springs.Where(spring => spring.Ends.Count == 2)];
        isUsed = new bool[Mesh.NodeCount];
        foreach (int[] nodes in Mesh.Blocks.Select(block => block.Connectivity).Concat(springs.Select(Ends)))
        {
            Array.ForEach(nodes, node => isUsed[node] = true);
        }

        Nodes = Among(Enumerable.Range(0, Mesh.NodeCount));
        Array.Sort(Array.ConvertAll(Nodes, Mesh.NodeNumber), Nodes);
        Materials = [.. model.Sections.Select(section => section?.Material.Name).OfType<string>().Distinct()];
    }

    public int[] Nodes { get; }

    /// <summary>Elements refer to these by their place, from 1.</summary>
    public string[] Materials { get; }

    private Mesh Mesh => model.Mesh;

    public int[] Among(IEnumerable<int> nodes) => [.. nodes.Where(node => isUsed[node])];

    public void Write(ColumnWriter text, ParallelOptions parallel)
    {
        text.Text("    2C").Integer(Nodes.Length, 30).Integer(1, 38).Line();
        text.Rows(Nodes.Length, parallel, (row, i) =>
        {
            Point3 point = Mesh.Location(Nodes[i]);
            row.Text(" -1"u8).Integer(Mesh.NodeNumber(Nodes[i]), 10);
            row.Scientific(point.X, 12, 5).Scientific(point.Y, 12, 5).Scientific(point.Z, 12, 5).Line();
        });
        text.Line(" -3");
        WriteElements(text, parallel);
        text.Line(" -3");
    }

    private static int[] Ends(Spring spring) => [.. spring.Ends.Select(end => end.Node)];

    /// <summary>CGX's number for a shape, and its node order, with a prism's upright edges before its top.</summary>
    private static (int Type, int[] Order) Layout(CellShape shape)
    {
        int[] own = [.. Enumerable.Range(0, shape.NodeCount)];
        return (shape.Dimension, shape.NodeCount) switch
        {
            (3, 8) => (1, own),
            (3, 6) => (2, own),
            (3, 4) => (3, own),
            (3, 20) => (4, [.. own[..12], .. own[16..], .. own[12..16]]),
            (3, 15) => (5, [.. own[..9], .. own[12..], .. own[9..12]]),
            (3, 10) => (6, own),
            (2, 3) => (7, own),
            (2, 6) => (8, own),
            (2, 4) => (9, own),
            (2, 8) => (10, own),
            _ => throw new NotSupportedException($"A {shape} cell cannot be written to an .frd file."),
        };
    }

    private void WriteElements(ColumnWriter text, ParallelOptions parallel)
    {
        // The springs follow the blocks as one more.
        int springBlock = Mesh.Blocks.Count;
        CellId[] ids =
        [
            .. Mesh.Blocks.SelectMany((block, i) => Enumerable.Range(0, block.CellCount).Select(j => new CellId(i, j))),
            .. springs.Select((_, i) => new CellId(springBlock, i)),
        ];
        int[] numbers =
            Array.ConvertAll(ids, id => id.Block < springBlock ? Mesh.CellNumber(id) : springs[id.Cell].Number);
        Array.Sort(numbers, ids);
        (int Type, int[] Order)[] layouts = [.. Mesh.Blocks.Select(block => Layout(block.Shape)), (SpringType, [0, 1])];
        Dictionary<string, int> places = Materials.Index().ToDictionary(name => name.Item, name => name.Index + 1);
        int[] materials =
            [.. model.Sections.Select(each => each is null ? 0 : places[each.Material.Name]), Materials.Length + 1];
        text.Text("    3C").Integer(ids.Length, 30).Integer(1, 38).Line();
        text.Rows(ids.Length, parallel, (row, i) =>
        {
            (int block, int cell) = ids[i];
            row.Text(" -1"u8).Integer(numbers[i], 10).Integer(layouts[block].Type, 5).Integer(0, 5);
            row.Integer(Math.Min(materials[block], MostMaterials), 5);
            ReadOnlySpan<int> nodes = block < springBlock ? Mesh.Blocks[block].Nodes(cell) : Ends(springs[cell]);
            for (int k = 0; k < nodes.Length; k++)
            {
                row.Text(k % NodesPerLine == 0 ? "\n -2"u8 : []);
                row.Integer(Mesh.NodeNumber(nodes[layouts[block].Order[k]]), 10);
            }

            row.Line();
        });
    }
}
