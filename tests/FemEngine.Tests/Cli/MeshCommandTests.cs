using System.Xml.Linq;
using FemEngine.Formats.Inp;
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
        Invocation there = Fem("mesh", scratch.Write("a.inp", Brick), "--out", scratch["b.msh"], "--msh-version", version);
        Invocation back = Fem("mesh", scratch["b.msh"], "--out", scratch["new/c.inp"]);

        Assert.Equal((0, 0), (there.Code, back.Code));
        Assert.StartsWith($"$MeshFormat\n{version} ", File.ReadAllText(scratch["b.msh"]));
        Assert.StartsWith("Mesh: 8 nodes, 1 elements\n", there.Output);
        Assert.Matches(@"edge length +1\.00 +2\.00\n", there.Output);
        Assert.Contains("only the mesh", back.Output);
        (Mesh first, Mesh last) = (InpReader.ReadMesh(scratch["a.inp"]), InpReader.ReadMesh(scratch["new/c.inp"]));
        Assert.Equal(first.Blocks[0].Connectivity.Select(first.Location), last.Blocks[0].Connectivity.Select(last.Location));
    }

    [Fact]
    public void ADeckWithWhatCannotBeWrittenGivesItsMeshAndSaysWhy()
    {
        const string Equation = "*EQUATION\n2\n5, 3, 1, 6, 3, -1\n";

        Invocation run = Fem("mesh", scratch.Write("a.inp", Brick + Equation + Pull), "--out", scratch["b.inp"]);

        Assert.Matches(@"only the mesh[\s\S]*equations", run.Output);
        Assert.DoesNotContain("*STEP", File.ReadAllText(scratch["b.inp"]));
        Assert.Equal(4, InpReader.ReadMesh(scratch["b.inp"]).NodeSets["TOP"].Length);
    }

    [Fact]
    public void ACycloidGivesAMeshButNotADeck()
    {
        string deck = scratch.Write("stage.yaml", SampleDeck.Text);

        Assert.Contains("triangle6", Fem("mesh", deck, "--out", scratch["stage.vtu"]).Output);
        Assert.Contains("contact cards", Fem("mesh", deck, "--out", scratch["stage.inp"]).Errors);
        Assert.Equal(["stage.vtu", "stage.yaml"], scratch.List());
    }

    [Fact]
    public void TheInputIsNeverOverwritten()
    {
        string deck = scratch.Write("a.inp", Brick);

        Assert.Contains("would overwrite the deck", Fem("mesh", deck, "--out", deck).Errors);
        Assert.Equal(Brick, File.ReadAllText(deck));
    }

    [Fact]
    public void AQuadraticWedgeGainsTheCentresOfItsFaces()
    {
        Fem("mesh", scratch.Write("a.inp", OneElement("C3D15")), "--out", scratch["a.vtu"]);

        var file = XDocument.Load(scratch["a.vtu"]);
        Assert.Equal(Enumerable.Range(0, 18), VtuWriterTests.Values<int>(file, "connectivity"));
        Assert.Equal([3.5, 0, 0, 3.5, 1, 0, 3, 1, 0], VtuWriterTests.Values<double>(file, "points")[45..]);
    }

    [Fact]
    [Trait("Category", "External")]
    public void MeshioReadsEveryShapeWithItsFirstCornerRightHanded()
    {
        string[] types = ["CPS3", "CPS4", "CPS6", "CPS8", "C3D4", "C3D6", "C3D8", "C3D10", "C3D15", "C3D20"];
        foreach ((int index, string type) in types.Index())
        {
            Assert.Equal(0, Fem("mesh", scratch.Write("a.inp", OneElement(type)), "--out", scratch[$"{index}.vtu"]).Code);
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
                    assert numpy.cross(p[1] - p[0], p[2] - p[0]) @ up > 0
                    print(cells.type, end=" ")
                """));
    }
}
