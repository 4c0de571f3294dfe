using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Xml.Linq;
using FemEngine.Analysis.Results;
using FemEngine.Formats.Vtu;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Tests.Formats;

public class VtuWriterTests
{
    private const string AwkwardName = "втулка <\"A&B\">";

    [Fact]
    public void PointsCellsAndBlocksReadBack()
    {
        XDocument file = Written(Triangles("disk", AwkwardName, "disk"));

        Assert.Equal("18", file.Descendants("Piece").Single().Attribute("NumberOfPoints").Value);
        Assert.Equal([0, 0, 0, 2, 0, 0, 0, 2, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], Values<double>(file, "points")[..18]);
        Assert.Equal(Enumerable.Range(0, 18), Values<int>(file, "connectivity"));
        Assert.Equal([6, 12, 18], Values<int>(file, "offsets"));
        Assert.Equal([22, 22, 22], Values<byte>(file, "types"));
        Assert.Equal([0, 1, 0], Values<int>(file, "block"));
        Assert.Equal([1], Values<int>(file, AwkwardName));
    }

    [Fact]
    public void AControlCharacterInANameLeavesTheFileValid() =>
        Assert.Equal([0], Values<int>(Written(Triangles("a\u0001b")), "a b"));

    [Fact]
    public void LongFieldsReadBackBitForBit()
    {
        FieldSet fields = Triangles([.. Enumerable.Repeat("disk", 1001)]);
        XDocument file = Written(fields);

        Assert.All(fields.Fields, field => Assert.Equal(field.Values, Values<double>(file, field.Name)));
    }

    [Fact]
    public void AFieldOfTheWrongLengthIsRefused() => Assert.Throws<ArgumentException>(
        () => Written(Triangles("disk") with { Fields = [new NodalField("short", 1, [1, 2])] }));

    [Fact]
    [Trait("Category", "External")]
    public void MeshioReadsTheFile()
    {
        using var folder = new ScratchFolder();
        using (FileStream stream = File.Create(folder["a.vtu"]))
        {
            VtuWriter.Write(stream, Triangles("disk", "pins", "disk"));
        }

        const string Script = """
            import sys, meshio
            m = meshio.read(sys.argv[1])
            print(m.points.shape, m.cells[0].type, m.cells[0].data[2, 5], m.cell_data["block"][0], m.field_data["pins"],
                  m.point_data["von_mises"].shape, m.point_data["stress"][17, 5])
            """;
        string[] arguments = ["-c", Script, folder["a.vtu"]];
        var start = new ProcessStartInfo("/usr/bin/python3", arguments) { RedirectStandardOutput = true };
        using var python = Process.Start(start);

        Assert.Equal("(18, 3) triangle6 17 [0 1 0] [1] (18,) 26.75", python.StandardOutput.ReadToEnd().Trim());
    }

    /// <summary>One triangle a block. The k-th value of each field is k/4.</summary>
    internal static FieldSet Triangles(params string[] blocks)
    {
        Mesh mesh = Mesh.Combine(Array.ConvertAll(blocks, name => new Mesh(
            2,
            [0, 0, 2, 0, 0, 2, 1, 0, 1, 1, 0, 1],
            [new CellBlock(name, CellShape.Triangle6, [0, 1, 2, 3, 4, 5])],
            new Dictionary<string, Facet[]>())));
        NodalField Field(string name, int components) =>
            new(name, components, [.. Enumerable.Range(0, components * mesh.NodeCount).Select(k => k / 4.0)]);
        return new FieldSet(mesh, [Field("displacement", 3), Field("stress", 6), Field("von_mises", 1)]);
    }

    internal static T[] Values<T>(XDocument file, string name)
        where T : struct
    {
        XElement array = file.Descendants("DataArray").Single(element => element.Attribute("Name").Value == name);
        byte[] bytes = Convert.FromBase64String(array.Value);
        Assert.Equal(bytes.Length - sizeof(long), BitConverter.ToInt64(bytes));
        return MemoryMarshal.Cast<byte, T>(bytes.AsSpan(sizeof(long))).ToArray();
    }

    private static XDocument Written(FieldSet fields)
    {
        using var stream = new MemoryStream();
        VtuWriter.Write(stream, fields);
        stream.Position = 0;
        return XDocument.Load(stream);
    }
}
