using System.Xml.Linq;
using FemEngine.Formats.Inp;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Tests.Decks;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.InpSamples;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Cli;

public sealed class MeshCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("4.1")]
    [InlineData("2.2")]
    public void AMeshSurvivesAConversionThereAndBack(string version)
    {
        string deck = scratch.Write("a.inp", Brick);

        Invocation there = Fem("mesh", deck, "--out", scratch["b.msh"], "--msh-version", version);
        Invocation back = Fem("mesh", scratch["b.msh"], "--out", scratch["new/c.inp"]);

        Assert.Equal((0, 0), (there.Code, back.Code));
        Assert.StartsWith($"$MeshFormat\n{version} ", File.ReadAllText(scratch["b.msh"]));
        Assert.StartsWith("Mesh: 8 nodes, 1 elements\n", there.Output);
        Assert.Matches(@"edge length +1\.00 +2\.00\n", there.Output);
        Assert.Contains("only the mesh", back.Output);
        (Mesh first, Mesh last) = (InpReader.ReadMesh(scratch["a.inp"]), InpReader.ReadMesh(scratch["new/c.inp"]));
        Assert.Equal(
            first.Blocks[0].Connectivity.Select(first.Location), last.Blocks[0].Connectivity.Select(last.Location));
    }

    [Fact]
    public void ADeckWithWhatCannotBeWrittenGivesItsMeshAndSaysWhy()
    {
        const string Spring = "*ELEMENT, TYPE=SPRING1, ELSET=S\n8, 7\n*SPRING, ELSET=S\n3\n10.\n";

        Invocation run = Fem("mesh", scratch.Write("a.inp", Brick + Spring + Pull), "--out", scratch["b.inp"]);

        Assert.Matches(@"only the mesh[\s\S]*springs", run.Output);
        Assert.DoesNotContain("*STEP", File.ReadAllText(scratch["b.inp"]));
        Assert.Equal(4, InpReader.ReadMesh(scratch["b.inp"]).NodeSets["TOP"].Length);
    }

    [Fact]
    public void ACycloidGivesAMeshAndADeck()
    {
        string deck = scratch.Write("stage.yaml", SampleDeck.Text);

        Assert.Contains("triangle6", Fem("mesh", deck, "--out", scratch["stage.vtu"]).Output);
        Fem("mesh", deck, "--out", scratch["stage.inp"]);
        Assert.Contains("a valid inp deck", Fem("check", scratch["stage.inp"]).Output);
    }

    [Fact]
    public void TheInputIsNeverOverwritten()
    {
        string deck = scratch.Write("a.inp", Brick);

        Assert.Contains("would overwrite the deck", Fem("mesh", deck, "--out", deck).Errors);
        Assert.Equal(Brick, File.ReadAllText(deck));
    }

    [Fact]
    public void AQuadraticWedgeHasVtksOrderAndTheCentresOfItsFaces()
    {
        Fem("mesh", scratch.Write("a.inp", OneElement("C3D15")), "--out", scratch["a.vtu"]);

        var file = XDocument.Load(scratch["a.vtu"]);
        double[] points = VtuWriterTests.Values<double>(file, "points");
        Point3[] p = [.. VtuWriterTests.Values<int>(file, "connectivity").Select(node => Point3.Read(points, node))];

        // In VTK's wedge the first triangle faces out, and each later node lies midway between these two.
        (int, int)[] pairs =
            [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), (0, 3), (1, 4), (2, 5), (0, 4), (1, 5), (2, 3)];
        Assert.True((p[1] - p[0]).Cross(p[2] - p[0]).Dot(p[3] - p[0]) < 0);
        Assert.Equal(pairs.Select(pair => (p[pair.Item1] + p[pair.Item2]) / 2), p[6..]);
    }

    [Fact]
    [Trait("Category", "External")]
    public void MeshioReadsEveryShapeTheRightWayOut()
    {
        string[] types = ["CPS3", "CPS4", "CPS6", "CPS8", "C3D4", "C3D6", "C3D8", "C3D10", "C3D15", "C3D20"];
        foreach ((int index, string type) in types.Index())
        {
            Fem("mesh", scratch.Write("a.inp", OneElement(type)), "--out", scratch[$"{index}.vtu"]);
        }

        Fem("mesh", scratch.Write("a.inp", Brick + Pull), "--out", scratch["whole.inp"]);

        Assert.Equal(
            "triangle quad triangle6 quad8 tetra wedge hexahedron tetra10 wedge18 hexahedron20 hexahedron",
            Outside.Python(scratch.Root, """
                import meshio, numpy
                for name in [f"{i}.vtu" for i in range(10)] + ["whole.inp"]:
                    mesh = meshio.read(name)
                    cells = mesh.cells[0]
                    p = mesh.points[cells.data[0]]
                    up = p[4 if "hex" in cells.type else 3] - p[0] if cells.dim == 3 else [0, 0, 1]
                    # meshio turns only the linear wedge back from VTK's order.
                    assert (numpy.cross(p[1] - p[0], p[2] - p[0]) @ up > 0) != (cells.type == "wedge18")
                    print(cells.type, end=" ")
                """));
    }
}
