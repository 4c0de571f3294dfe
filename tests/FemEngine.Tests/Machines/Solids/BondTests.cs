using System.Text;
using FemEngine.Decks;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using static System.FormattableString;

namespace FemEngine.Tests.Machines.Solids;

/// <summary>Bodies of a mesh file or a CAD file that touch.</summary>
public sealed class BondTests : IDisposable
{
    private const string Stack = """
        kind: solid
        model: plane_stress
        thickness: 1 mm
        mesh: {file: cells.inp, unit: mm}
        parts: {lower: {material: steel}, upper: {material: steel}}
        supports: [{at: {y: 0 mm}, hold: all}]
        loads: [{at: {y: 20 mm}, force: {y: 100 N}}]
        probes: [{at: [5 mm, 20 mm]}]
        materials: {steel: {youngs_modulus: 200 GPa, poissons_ratio: 0}}
        """;

    private const string Shaft = """
        kind: solid
        model: 3d
        mesh: {file: shaft.step, size: 5 mm}
        parts: {shaft: {material: steel}}
        supports: [{at: {z: 0 mm}, hold: all}]
        loads: [{at: {z: 40 mm}, torque: {z: 100 N*m}}]
        probes: [{at: [10 mm, 0 mm, 20 mm]}]
        materials: {steel: {youngs_modulus: 208 GPa, poissons_ratio: 0.3}}
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void SeparatePiecesOfOnePartAreBonded()
    {
        var run = SolidRun.OfFile(Write(2, 2, _ => 0), "parts={bar: {material: steel}}");
        run.AssertNear(100.0 * 20 / (10 * 200e3), "probes.0.uy_mm", 1e-9);
        Assert.DoesNotContain("not-bonded", run.Warnings);
    }

    [Theory]
    [InlineData(10, false)]
    [InlineData(5, true)]
    public void ATiedJointIsSingularOnlyWhereItMakesACorner(double upperWidth, bool isSingular)
    {
        var run = SolidRun.OfFile(Write(4, 4, _ => 0, upperWidth),
            "supports=[{at: {y: 0 mm}, hold: y}, {at: {x: 0 mm}, hold: x}]");
        Assert.Equal(isSingular, run.Find("singularities").EnumerateArray().Any(place =>
            place.GetProperty("cause").GetString() == "reentrant-corner"
            && (place.GetProperty("x_mm").GetDouble(), place.GetProperty("y_mm").GetDouble()) == (upperWidth, 10)));
    }

    [Fact]
    public void NothingActsOnABondedFace()
    {
        // 1 mW/mm^2 on the three free sides of a square of 10 mm.
        var run = SolidRun.OfFile(Write(2, 3, _ => 0), "analysis=heat", "supports=null", "loads=null",
            "heat=[{at: {y: 0 mm}, temperature: 0 degC}, {at: upper, flux: 1 kW/m^2}]",
            "materials.steel={conductivity: 1 W/(m*K)}", "probes=[{at: [5 mm, 5 mm]}]");
        run.AssertNear(30.0 / 10 * 5, "probes.0.temperature_C", 0.05);
    }

    [Fact]
    public void ACurvedJointThatWouldHangByAFewNodesIsRefused() => Assert.Contains(
        "only a few nodes", Invocation.Fem("check", Write(2, 3, x => 0.01 * x * (10 - x))).Errors);

    [Fact]
    public void AJointThatIsOnlyPartlyBondedIsNamed() => Assert.Contains(
        "not-bonded", SolidRun.OfFile(Write(4, 6, x => x > 5 ? 0.01 * (x - 5) * (10 - x) : 0)).Warnings);

    [Fact]
    [Trait("Category", "External")]
    public void AShaftFromAStepFileTwistsAsCoulombSays()
    {
        GmshScript.Run(folder, """
            occ.addCylinder(0, 0, 0, 0, 0, 40, 10)
            occ.synchronize()
            gmsh.write("shaft.step")
            """);
        string deck = folder.Write("deck.yaml", Shaft);
        double shear = 2 * 100e3 / (Math.PI * 1000);
        var run = SolidRun.OfFile(deck);
        run.AssertNear(shear, "probes.0.syz_MPa", 0.02);
        run.AssertNear(shear / 80e3 * 20, "probes.0.uy_mm");

        var cancelled = new ParallelOptions { CancellationToken = new CancellationToken(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => Deck.Load(deck, []).Problem.Mesh(cancelled, null));
    }

    /// <summary>Two squares of 10 mm, one on the other, whose joint is raised by a function of x.</summary>
    private string Write(int lowerCells, int upperCells, Func<double, double> rise, double upperWidth = 10)
    {
        var text = new StringBuilder();
        foreach ((string name, int count, int level) in new[] { ("LOWER", lowerCells, 0), ("UPPER", upperCells, 1) })
        {
            int Node(int i, int j) => 1000 * level + 10 * j + i + 1;
            (int I, int J)[] Grid(int size) => [.. Enumerable.Range(0, size * size).Select(k => (k % size, k / size))];
            text.AppendLine("*NODE");
            foreach ((int i, int j) in Grid(count + 1))
            {
                (double x, double y) = ((level == 0 ? 10 : upperWidth) * i / count, 10.0 * j / count + 10 * level);
                text.AppendLine(Invariant($"{Node(i, j)}, {x}, {(y == 10 ? y + rise(x) : y)}"));
            }

            text.AppendLine("*ELEMENT, TYPE=CPS4, ELSET=" + name);
            foreach ((int i, int j) in Grid(count))
            {
                text.AppendJoin(',', Node(i, j), Node(i, j), Node(i + 1, j), Node(i + 1, j + 1), Node(i, j + 1));
                text.AppendLine();
            }
        }

        folder.Write("cells.inp", text.ToString());
        return folder.Write("deck.yaml", Stack);
    }
}
