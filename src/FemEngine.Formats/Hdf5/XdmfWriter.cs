using FemEngine.Formats.Text;
using static System.FormattableString;

namespace FemEngine.Formats.Hdf5;

/// <summary>Writes the XDMF file that shows an HDF5 file's frames to ParaView and meshio as a series in time.</summary>
internal sealed class XdmfWriter(TextWriter text, FrameStore store, string dataFile)
{
    public static string TopologyName(FrameStore store) => store.IsUniform ? store.Cells.Blocks[0].XdmfName : "Mixed";

    /// <param name="dataFile">The name of the HDF5 file, in the same folder.</param>
    public static void Write(Stream stream, FrameStore store, string dataFile)
    {
        using StreamWriter text = TextOutput.Open(stream);
        new XdmfWriter(text, store, dataFile).WriteSeries();
    }

    private void WriteSeries()
    {
        // A mode has no time, and a viewer shows only one frame for each time, so such runs count their frames instead.
        bool hasTimes = store.Frames.All(frame => frame.Mode is null)
            && store.Frames.Zip(store.Frames.Skip(1)).All(pair => pair.First.Time < pair.Second.Time);
        text.WriteLine("""<?xml version="1.0" encoding="UTF-8"?>""");
        text.WriteLine("""<Xdmf Version="3.0"><Domain>""");
        text.WriteLine("""<Grid Name="frames" GridType="Collection" CollectionType="Temporal">""");
        foreach ((int index, StoredFrame frame) in store.Frames.Index())
        {
            text.WriteLine(Invariant($"""<Grid Name="frame {index}" GridType="Uniform">"""));
            text.WriteLine(Invariant($"""<Time Value="{(hasTimes ? frame.Time : index):R}"/>"""));
            WriteMesh();
            foreach (StoredField field in frame.Fields)
            {
                // XDMF's Tensor6 has another order than ours, which is VTK's; a matrix is passed on as it is.
                string type = field.Components switch { 1 => "Scalar", 3 => "Vector", _ => "Matrix" };
                string values = Reals(Invariant($"frames/{index}/{field.Name}"), field.Components);
                Element("Attribute", $"""Name="{field.Name}" AttributeType="{type}" Center="Node" """, values);
            }

            text.WriteLine("</Grid>");
        }

        text.WriteLine("</Grid>\n</Domain></Xdmf>");
    }

    private void WriteMesh()
    {
        int count = store.Cells.CellCount;
        string topology = Invariant($"""TopologyType="{TopologyName(store)}" NumberOfElements="{count}" """);
        Element("Topology", topology, Item("Int", 4, "mesh/cells", store.TopologySize));
        Element("Geometry", """GeometryType="XYZ" """, Reals("mesh/points", 3));
        string blocks = Item("Int", 4, "mesh/block", [count]);
        Element("Attribute", """Name="block" AttributeType="Scalar" Center="Cell" """, blocks);
    }

    private void Element(string name, string attributes, string item) =>
        text.WriteLine($"<{name} {attributes.TrimEnd()}>{item}</{name}>");

    private string Reals(string path, int components) => Item("Float", 8, path, store.Size(components));

    private string Item(string type, int bytes, string path, long[] size) =>
        Invariant($"""<DataItem Format="HDF" NumberType="{type}" Precision="{bytes}" """)
        + $"""Dimensions="{string.Join(' ', size)}">{dataFile}:/{path}</DataItem>""";
}
