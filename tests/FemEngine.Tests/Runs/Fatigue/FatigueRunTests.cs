using FemEngine.Analysis.Results;
using FemEngine.Formats.Hdf5;
using FemEngine.Formats.Vtu;
using FemEngine.Meshing.Meshes;
using FemEngine.Tests.Analysis.Fatigue;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using FemEngine.Tests.Machines.Solids;

namespace FemEngine.Tests.Runs.Fatigue;

public sealed class FatigueRunTests : IDisposable
{
    private const string Factor = "fatigue.parts.0.safety_factor";
    private const string Life = "fatigue.parts.0.life_cycles";

    private readonly ScratchFolder scratch = new();

    public FatigueRunTests()
    {
        scratch.Write("bar.yaml", Bars.Solid);
        scratch.Write("bar.inp", Bars.Inp);
        scratch.Write("plastic.inp", Bars.PlasticInp);
    }

    public void Dispose() => scratch.Dispose();

    // The bar peaks at 400 MPa. Its steel yields at 650 MPa.
    [Theory]
    [InlineData("cycle.ratio=-1", 250 / 400.0, "overloaded")]
    [InlineData("cycle.ratio=0.5", 1 / (0.4 + 0.3), "holds")]
    [InlineData("mean_stress=none", 1.25, "holds")]
    [InlineData("mean_stress=soderberg", 1 / (0.8 + 200 / 650.0), "overloaded")]
    [InlineData("mean_stress=gerber", 1.1803399, "holds")]
    [InlineData("required_life=1000 cycles", 1 / (0.4 + 0.2), "holds")]
    [InlineData("curves.all.strength_reduction=2", 1 / (1.6 + 0.2), "overloaded")]
    [InlineData("curves.STEEL={basquin: {coefficient: 2e3 MPa, exponent: -0.1}, tensile_strength: 1 GPa}",
        1.5957089, "holds")]
    public void ABarHasTheSafetyFactorOfAHandCalculation(string setting, double factor, string status)
    {
        SolidRun run = Run(setting);
        run.AssertNear(factor, Factor, 1e-6);
        run.AssertNear(factor, "verdict.least_safety_factor", 1e-6);
        run.AssertNear(400, "parts.0.peak_von_mises_MPa", 1e-6);
        Assert.Equal(status, run.Status);
    }

    // Howland's strip with a hole a fifth of its width: 3.14 times the gross stress of 70 MPa.
    [Fact]
    public void TheDeckThatNewPrintsRunsAsItIsAndFailsAtItsHole()
    {
        string deck = scratch.Write("new.yaml", Invocation.Fem("new", "fatigue").Output);
        var run = SolidRun.OfFile(deck);
        run.AssertNear(560 / Math.Pow(2, 2 / 3.0) / 1.4 / (3.14 * 70), Factor);
        Assert.Equal(10, Math.Abs(run["fatigue.parts.0.life_at.y_mm"]), 0.05);
        Assert.Equal(0, Invocation.Fem("check", deck).Code);
    }

    [Theory]
    [InlineData("bar.inp", "{between: [1, 2]}", 200, 300)]
    [InlineData("bar.inp", "{between: [3, 1]}", 100, 200)]
    [InlineData("bar.inp", "{ratio: -0.5, step: 3}", 225, 75)]
    [InlineData("plastic.inp", "{over: all}", 250, 250)]
    [InlineData("plastic.inp", "{over: [3]}", 100, 400)]
    public void AnInpDeckAndItsStoredResultGiveTheCyclesStresses(
        string source, string cycle, double amplitude, double mean)
    {
        Assert.Equal(0, Invocation.Fem("run", scratch[source], "--out", scratch["stored"]).Code);
        foreach (string name in new[] { source, "stored", "stored/summary.json" })
        {
            SolidRun run = Run($"source={name}", "stress_unit=Pa", $"cycle={cycle}");
            run.AssertNear(amplitude, "fatigue.parts.0.amplitude_MPa", 1e-6);
            run.AssertNear(mean, "fatigue.parts.0.mean_MPa", 1e-6);
        }
    }

    // A steady 400 MPa, to which 100 MPa is added twice.
    [Fact]
    public void TheStepsOfASolidDeckMakeACycleAndASecondSwingIsFlagged()
    {
        const string More = "{loads: [{at: right, force: {x: 5 kN}}]}";
        scratch.Write("bar.yaml", Bars.Solid + $"\nsteps: [{{}}, {More}, {{}}, {More}]");

        (SolidRun once, SolidRun twice) = (Run("cycle={over: [2, 3]}"), Run("cycle={between: [1, 2, 3, 4]}"));

        Assert.All([once, twice], run => run.AssertNear(1 / (50 / 250.0 + 0.45), Factor, 1e-6));
        Assert.Empty(once.Warnings);
        Assert.Equal(["several-cycles"], twice.Warnings);
    }

    [Fact]
    public void TheFieldsHoldTheLifeAndSafetyFactorAtEveryNode()
    {
        Invocation run = Invocation.Fem(
            "run", scratch.Write("deck.yaml", Bars.Fatigue), "--set", "cycle.ratio=-1", "--out", scratch["out"]);

        Assert.Equal(0, run.Code);
        Assert.Contains("step-1.vtu", scratch.List("out"));
        string file = File.ReadAllText(scratch["out/fatigue.vtu"]);
        Assert.All(Values(file, "life"), life => Assert.Equal(1, life / Bars.Life(400), 1e-6));
        Assert.All(Values(file, "fatigue_safety_factor"), factor => Assert.Equal(0.625, factor, 1e-6));
    }

    [Fact]
    public void ALifeBetweenNodesIsNeverNegative()
    {
        CellBlock wedge = new("wedge", CellShape.Wedge15, [.. Enumerable.Range(0, 15)]);
        var cells = new VtkCells(new Mesh(3, new double[45], [wedge], new Dictionary<string, Facet[]>()));
        double[] lives = [1e12, .. Enumerable.Repeat(1e5, 14)];
        Assert.Equal(1e5, cells.AtPoints(new NodalField("life", 1, lives) { IsSteep = true }).Min());
    }

    [Theory]
    [InlineData("wedges")]
    [InlineData("tetrahedra")]
    [InlineData("hexahedra")]
    public void AStoredSolidComesBackWithItsCellsAndStresses(string cells)
    {
        string deck = Bars.Solid.Replace("plane_stress", "extruded", StringComparison.Ordinal)
            .Replace("hold: y}", "hold: y}, {at: start, hold: z}", StringComparison.Ordinal)
            .Replace("2.5 mm", $"5 mm, cells: {cells}", StringComparison.Ordinal);
        Assert.Equal(0, Invocation.Fem("run", scratch.Write("block.yaml", deck), "--out", scratch["stored"]).Code);

        Run("source=stored", "cycle.ratio=-1").AssertNear(Bars.Life(400), Life, 1e-5);
        Mesh meshed = FemEngine.Decks.Deck.Load(scratch["block.yaml"], []).Problem.Mesh(new(), null).Mesh;
        Mesh read = Hdf5Reader.ReadMesh(scratch["stored/fields.h5"]);
        Assert.Equal(
            meshed.Blocks[0].Connectivity.Select(meshed.Location), read.Blocks[0].Connectivity.Select(read.Location));
    }

    [Theory]
    [InlineData("low-cycle", "required_life=100")]
    [InlineData("low-cycle", "cycle.ratio=-1", "curves.all.strength_reduction=1.3")]
    [InlineData("beyond-curve", "required_life=1e7", "curves.all.points=[[1e3, 500 MPa], [1e6, 250 MPa]]")]
    [InlineData("curve-estimated", "curves.all={estimate: steel, tensile_strength: 900 MPa}")]
    [InlineData("yields-in-cycle", "cycle.ratio=0.9", "curves.all.yield_strength=390 MPa")]
    [InlineData("yields-in-cycle", "source=plastic.inp", "stress_unit=Pa", "cycle={between: [2, 3]}")]
    public void AFigureThatTheCurveCannotVouchForIsFlagged(string code, params string[] settings)
    {
        SolidRun run = Run(settings);
        Assert.Equal([code], run.Warnings);
        Assert.NotEqual("holds", run.Status);
    }

    [Fact]
    public void ASingularPeakCarriesOverFromADeckAndFromItsStoredResult()
    {
        string clamped = Bars.Solid.Replace("hold: x}, {at: bottom, hold: y", "hold: all", StringComparison.Ordinal)
            .Replace("20 kN", "2 kN", StringComparison.Ordinal);
        Assert.Equal(0, Invocation.Fem("run", scratch.Write("bar.yaml", clamped), "--out", scratch["stored"]).Code);

        (SolidRun solved, SolidRun stored) = (Run(), Run("source=stored"));

        Assert.All([solved, stored], run => Assert.Contains("singular-peak", run.Warnings));
        Assert.All([solved, stored], run => Assert.Equal("uncertain", run.Status));
        Assert.True(solved["fatigue.parts.0.peak_von_mises_MPa"] <= solved["parts.0.peak_von_mises_MPa"]);
        stored.AssertNear(solved["steps.0.extremes.von_mises_MPa.max"], "fatigue.parts.0.peak_von_mises_MPa", 1e-9);
    }

    [Fact]
    public void EachPartOfACycloidStageKeepsItsPeakAndSwingsByHalfOfIt()
    {
        File.Copy(SolidRun.ExamplePath("cycloid-stage.yaml"), scratch["stage.yaml"]);
        SolidRun run = Run("source=stage.yaml");

        Assert.Contains("one-position", run.Warnings);
        int count = run.Find("positions.0.parts").GetArrayLength();
        Assert.Equal(
            Enumerable.Range(0, count).Select(i => Entry($"positions.0.parts.{i}")).Order(),
            Enumerable.Range(0, run.Find("fatigue.parts").GetArrayLength())
                .Select(i => Entry($"fatigue.parts.{i}")).Order());
        run.AssertNear(run["positions.0.parts.0.peak_von_mises_MPa"] / 2, "fatigue.parts.0.amplitude_MPa", 1e-6);

        (string, double) Entry(string part) =>
            (run.Text($"{part}.name"), Math.Round(run[$"{part}.peak_von_mises_MPa"], 6));
    }

    [Fact]
    public void APartWithoutACurveIsFlaggedUnlessItIsLeftOutOnPurpose()
    {
        string two = Bars.Solid.Replace("at: left", "at: bar.left", StringComparison.Ordinal)
            .Replace("at: right", "at: end_piece.right", StringComparison.Ordinal)
            .Replace("at: bottom", "at: {y: 0 mm}", StringComparison.Ordinal)
            .Replace("parts: {", "parts: {end_piece: {material: 42CrMo4, outline: {rectangle: "
                + "{from: [20 mm, 0 mm], to: [30 mm, 10 mm]}}}, ", StringComparison.Ordinal);
        scratch.Write("bar.yaml", two);
        const string Only = "curves={bar: {points: [[1e3, 900 MPa], [1e6, 450 MPa]]}}";

        Assert.Equal(["no-curve"], Run(Only, "cycle.ratio=-1").Warnings);
        Assert.Equal("holds", Run(Only, "cycle.ratio=-1", "curves.end_piece=none").Status);
    }

    [Theory]
    [InlineData("cycles,amplitude (MPa)\n1000,500\n1000000,250\n")]
    [InlineData("Stress [GPa];N [-]\r\n0,25;1e6\r\n0,5;1e3\r\n")]
    [InlineData("1e3,500 MPa\n1e6,250 MPa\n")]
    public void ACurveIsReadFromATable(string table)
    {
        scratch.Write("curve.csv", table);
        Run("curves.all.points={file: curve.csv}", "cycle.ratio=-1").AssertNear(Bars.Life(400), Life, 1e-6);
    }

    [Theory]
    [InlineData("did you mean 'steel'?", "curves.steal=none")]
    [InlineData("needs the key 'tensile_strength'", "curves.all={points: [[1e3, 500 MPa], [1e6, 250 MPa]]}")]
    [InlineData("must fall as the cycles rise", "curves.all.points.2=[1e8, 260 MPa]")]
    [InlineData("the cycles come first", "curves.all.points=[[500, 1e3 MPa], [250, 1e6 MPa]]")]
    [InlineData("two or more points", "curves.all.points=[[1e6, 250 MPa]]")]
    [InlineData("more than the tensile strength", "curves.all.tensile_strength=1 MPa")]
    [InlineData("write 1.25", "curves.all.strength_reduction=0.8")]
    [InlineData("level off at 250 MPa", "curves.all.endurance_limit=200 MPa")]
    [InlineData("needs an 'endurance_limit'", "required_life=unlimited", "curves.all.points.2=[1e8, 200 MPa]")]
    [InlineData("must be from -1", "cycle.ratio=1")]
    [InlineData("no static step 2", "cycle={between: [1, 2]}")]
    [InlineData("two or more steps", "cycle={between: [1, 1]}")]
    [InlineData("itself a fatigue deck", "source=deck.yaml")]
    [InlineData("no such file", "source=.")]
    [InlineData("only an .inp source", "stress_unit=MPa")]
    [InlineData("'stress_unit' is missing", "source=bar.inp")]
    [InlineData("add 'step'", "source=bar.inp", "stress_unit=Pa")]
    [InlineData("has plasticity, so its stresses do not scale", "source=plastic.inp", "stress_unit=Pa", "cycle.step=1")]
    public void CheckRefusesWhatWouldGiveAWrongLife(string message, params string[] settings)
    {
        string deck = scratch.Write("deck.yaml", Bars.Fatigue);
        Invocation check = Invocation.Fem(["check", deck, .. settings.SelectMany(each => new[] { "--set", each })]);
        Assert.Equal(2, check.Code);
        Assert.Contains(message, check.Errors);
    }

    [Fact]
    public void AStoredResultIsNeitherOverwrittenNorScaledIfNonlinearNorReadIfDamaged()
    {
        Invocation.Fem("run", scratch["plastic.inp"], "--out", scratch["stored"]);
        string Errors(string cycle, string folder) => Invocation.Fem(
            "run", scratch.Write("deck.yaml", Bars.Fatigue), "--out", scratch[folder],
            "--set", "source=stored", "--set", "stress_unit=Pa", "--set", $"cycle={cycle}").Errors;

        Assert.Contains("their own source", Errors("{over: all}", "stored"));
        Assert.Contains("has plasticity", Errors("{ratio: 0, step: 1}", "out"));
        scratch.Write("stored/fields.h5", "not HDF5");
        Assert.Contains("cannot be read as our results", Errors("{over: all}", "out"));
    }

    private static double[] Values(string vtu, string field)
    {
        string text = System.Xml.Linq.XDocument.Parse(vtu).Descendants("DataArray")
            .Single(array => array.Attribute("Name").Value == field).Value;
        return [.. Convert.FromBase64String(text).Chunk(8).Skip(1).Select(bytes => BitConverter.ToDouble(bytes))];
    }

    private SolidRun Run(params string[] settings) =>
        SolidRun.OfFile(scratch.Write("deck.yaml", Bars.Fatigue), settings);
}
