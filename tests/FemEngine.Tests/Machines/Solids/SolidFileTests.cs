using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Machines.Solids;

/// <summary>Outlines from CSV files, and meshes from mesh files.</summary>
public sealed class SolidFileTests : IDisposable
{
    // A triangle of base 1.92 m and height 0.5 m.
    private const string FromCsv = """
        kind: solid
        model: plane_stress
        thickness: 1 mm
        parts: {plate: {material: steel, outline: {polygon: {file: points.csv}}}}
        supports: [{at: edge1, hold: all}]
        loads: [{gravity: {y: -1 g}}]
        mesh: {max_passes: 1, size: 1 m}
        """;

    private const string FromMesh = """
        kind: solid
        model: plane_stress
        thickness: 1 mm
        mesh: {file: cells.inp, unit: m}
        parts: {hard: {material: steel}, soft: {material: mild}}
        supports: [{at: root, hold: x}, {at: [0 m, 0 m], hold: y}]
        loads: [{at: {x: 2 m}, force: {x: 21 kN}}]
        probes: [{at: [2 m, 0.5 m]}]
        materials: {steel: {poissons_ratio: 0}, mild: {youngs_modulus: 21 GPa, poissons_ratio: 0}}
        """;

    // Two squares that touch and share no node.
    private const string Cells = """
        *NODE
        1, 0, 0
        2, 1, 0
        3, 1, 1
        4, 0, 1
        5, 1, 0
        6, 2, 0
        7, 2, 1
        8, 1, 1
        *ELEMENT, TYPE=CPS4, ELSET=HARD
        1, 1, 2, 3, 4
        *ELEMENT, TYPE=CPS4, ELSET=SOFT
        2, 5, 6, 7, 8
        *NSET, NSET=ROOT
        1, 4
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("x (m),y (m)\n0,0\n1.92,0\n0,0.5\n")]
    [InlineData("x [m];y [m]\r\n0;0\r\n1,920;0\r\n0;0,5\r\n0;0")]
    [InlineData("\uFEFFOutline, rev. B\n\nx_mm\ty_mm\n0\t0\n\t\n1920\t0\n# the tip\n0\t500\n")]
    [InlineData("sep=;\n\"point\";\"y, cm\";\"x, cm\"\nA;0;0\nB;0;192\nC;50;0\n")]
    [InlineData("x,y\nmm,m\n0,0\n1920,0\n0,\"0,5\"\n")]
    [InlineData("0 mm,0 mm\n1.92 m,0 mm\n0 mm,50 cm\n")]
    [InlineData("  0.00   0.0\n  1.92   0.0\n  0.00   0.5\n", "parts.plate.outline.polygon.unit=m")]
    public void AnOutlineReadsTheSameHoweverItWasSaved(string table, params string[] settings)
    {
        folder.Write("points.csv", table);
        SolidRun.OfFile(folder.Write("deck.yaml", FromCsv), settings).AssertNear(1920 * 500 / 2, "volume_mm3", 1e-9);
    }

    [Theory]
    [InlineData("x,y\n0,0\n1,0\n0,1\n", 2, "have no unit")]
    [InlineData("x (m);y (m)\n0;0\n1,920;0\n0;1\n", 3, "is ambiguous")]
    [InlineData("x (m);y (m)\n0;0\n1.920;0\n0;0,5\n", 3, "is ambiguous")]
    [InlineData("x (m),y (m)\n0,0\n1,92,0\n0,1\n", 3, "if its commas mark decimals")]
    [InlineData("x (m),y (m)\nO,0\n1,0\n1,1\n0,1\n", 2, "is not a number")]
    [InlineData("x (m),y (m)\n0,0\n1,\n1,1\n0,1\n", 3, "is missing")]
    [InlineData("x (kg),y (m)\n0,0\n1,0\n0,1\n", 1, "not the unit of a length")]
    [InlineData("x (m),y (m)\n#N/A,#REF!\n1,0\n1,1\n0,1\n", 2, "is not a number")]
    [InlineData("x (m),y (m)\n", 1, "no row of two numbers")]
    public void ATableInDoubtIsRefusedAtItsLine(string table, int line, string words)
    {
        string path = folder.Write("points.csv", table);
        string errors = Invocation.Fem("check", folder.Write("deck.yaml", FromCsv)).Errors;
        Assert.StartsWith($"{path}:{line}: ", errors);
        Assert.Contains(words, errors);
    }

    [Fact]
    public void AMeshFileIsScaledSplitIntoPartsAndBonded()
    {
        folder.Write("cells.inp", Cells);
        SolidRun.OfFile(folder.Write("deck.yaml", FromMesh)).AssertNear(0.1 + 1, "probes.0.ux_mm", 1e-9);
    }

    [Theory]
    [InlineData("mesh={file: cells.inp}", "the key 'unit' is missing")]
    [InlineData("parts={hard: {material: steel}}", "some cells of the mesh file are in no part")]
    [InlineData("parts.other={material: steel}", "no cells of this name")]
    public void AMeshFileThatDoesNotFitTheDeckIsRefused(string setting, string words)
    {
        folder.Write("cells.inp", Cells);
        Assert.Contains(words, Invocation.Fem("check", folder.Write("deck.yaml", FromMesh), "--set", setting).Errors);
    }

    [Theory]
    [InlineData("plate.msh")]
    [InlineData("plate.inp")]
    public void AMeshThatWeWroteKeepsItsNamesAndItsAnswer(string file)
    {
        string deck = folder.Write("deck.yaml", File.ReadAllText(SolidRun.ExamplePath("plate-with-hole.yaml")));
        Assert.Equal(0, Invocation.Fem("mesh", deck, "--out", folder[file]).Code);
        SolidRun.OfFile(deck, "parts.plate.outline=null", $"mesh={{file: {file}, unit: mm}}")
            .AssertNear(SolidRun.OfFile(deck, "mesh.max_passes=1")["probes.0.sxx_MPa"], "probes.0.sxx_MPa", 1e-6);
    }
}
