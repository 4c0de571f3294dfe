using System.Globalization;
using System.Text.Json;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using FemEngine.Tests.Machines.Solids;
using static FemEngine.Tests.Machines.Seals.SealDeckTests;

namespace FemEngine.Tests.Machines.Seals;

/// <summary>Whole runs, from a deck to the result files.</summary>
public sealed class SealRunTests : IDisposable
{
    private const string Coarse = "grid.spacing=0.5 mm";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    // The solid deck draws the outline and sets the conditions by other code.
    [Fact]
    public void AGroovedRingAgreesWithTheSameRingDrawnInASolidDeck()
    {
        var seal = SolidRun.Of("""
            kind: seal
            section: {inner_radius: 10 mm, radial: 20 mm, axial: 10 mm, material: steel}
            grooves:
              - {shape: trapezoid, at: 14 mm, opening: 7 mm, depth: 4 mm, floor: 2 mm, upright_wall: inner}
            boundaries: {back: {flux: 200 kW/m^2}}
            fluid: {temperature: 20 degC, convection: 8000 W/(m^2*K), wets: grooves}
            probes: [{r: 17.03 mm, z: 4.01 mm}, {r: 30 mm, z: 10 mm}]
            grid: {spacing: 0.1 mm}
            """);
        var solid = SolidRun.Of("""
            kind: solid
            model: axisymmetric
            analysis: heat
            parts:
              ring:
                material: steel
                outline:
                  polygon: [[10 mm, 0 mm], [30 mm, 0 mm], [30 mm, 10 mm], [21 mm, 10 mm], [16 mm, 6 mm],
                    [14 mm, 6 mm], [14 mm, 10 mm], [10 mm, 10 mm]]
            heat:
              - {at: {y: 0 mm}, flux: 200 kW/m^2}
              - {at: {x: [14 mm, 21 mm], y: [6 mm, 10 mm]}, convection: 8000 W/(m^2*K), ambient: 20 degC}
            probes: [{name: a, at: [17.03 mm, 4.01 mm]}, {name: b, at: [30 mm, 10 mm]}]
            accuracy: 0.05 %
            """);

        double range = seal["max_temperature_C"] - seal["min_temperature_C"];
        Assert.Equal(solid["probes.0.temperature_C"], seal["probes.0.temperature_C"], 0.005 * range);
        Assert.Equal(solid["probes.1.temperature_C"], seal["probes.1.temperature_C"], 0.005 * range);
        seal.AssertNear(0.2 * Math.PI * (900 - 100), "heat_balance.walls.4.inflow_W", 1e-9);
    }

    [Fact]
    public void AJumpOfWallTemperatureIsReportedAndItsHeatIsNot()
    {
        var run = SolidRun.Of(Paper, "section.material=steel");

        Assert.Equal(("uncertain", "singular-flux"), (run.Status, Assert.Single(run.Warnings)));
        Assert.Contains("from 40 degC to 46 degC at r = 30 mm, z = 10 mm", run.Text("warnings.0.message"));
        Assert.Equal(["face", "groove 0"], run.Find("heat_balance.walls").EnumerateArray()
            .Where(wall => wall.GetProperty("inflow_W_per_m").ValueKind == JsonValueKind.Null)
            .Select(wall => wall.GetProperty("wall").GetString()));

        // By six-node triangles in SciPy, on a mesh that Gmsh graded to the corners.
        Assert.Equal(49.5611, run["probes.0.temperature_C"], run["probes.0.error_K"]);

        // 30 mm from the groove the inner edge hardly feels it: 45 W/(m*K) * 0.3 K/mm * 10 mm.
        run.AssertNear(135, "heat_balance.walls.0.inflow_W_per_m", 1e-3);
    }

    [Theory]
    [InlineData(29.9, 10, 46.03)]
    [InlineData(30, 9.9, 40)]
    [InlineData(33.21, 7, 40)]
    [InlineData(100, 0, 30)]
    [InlineData(30, 10, 43)]
    public void AProbeOnAWallReadsThatWallsTemperature(double r, double z, double expected)
    {
        var run = SolidRun.Of(Paper, Coarse, FormattableString.Invariant($"probes=[{{r: {r} mm, z: {z} mm}}]"));

        Assert.Equal(expected, run["probes.0.temperature_C"], 1e-9);
        Assert.Equal(expected == 43 ? 2 : 1, run.Warnings.Count(code => code == "singular-flux"));
    }

    [Fact]
    public void TheSameSealInOtherUnitsHasTheSameTemperatures()
    {
        const string Inches = """
            kind: seal
            section: {radial: 0.1 m, axial: 1 cm}
            corner_temperatures: [140 degF, 303.15 K, 77 °F, 55 °C]
            grooves:
              - {shape: rectangle, at: 1.1811023622 in, opening: 6000 um, depth: 0.1181102362 in, temperature: 104 degF}
            probes: [{r: 25 mm, z: 4 mm}]
            """;

        Assert.Equal(
            SolidRun.Of(Paper, Coarse)["probes.0.temperature_C"],
            SolidRun.Of(Inches, Coarse)["probes.0.temperature_C"], 1e-7);
    }

    // The walls are 0.5 K/mm times their depth below the ungrooved ring, and no point within can differ more.
    [Theory]
    [InlineData("rectangle")]
    [InlineData("triangle")]
    [InlineData("trapezoid")]
    public void ThePapersSectionsDifferFromTheUngroovedByOneToThreeDegrees(string shape)
    {
        var run = SolidRun.Example($"seals/paper-{shape}", Coarse);

        Assert.Equal(-1.5, run["ungrooved.greatest_difference_K"], 1e-9);
        Assert.Equal("solved", run.Status);
    }

    [Fact]
    public void LiebmannsTrueErrorIsGivenBesideTheConvergedAnswer()
    {
        string[] settings = ["method=liebmann", "grid.spacing=1 mm"];
        var paper = SolidRun.Example("seals/paper-ungrooved", settings);
        var patient = SolidRun.Example("seals/paper-ungrooved", [.. settings, "liebmann.tolerance=1e-6 K"]);

        Assert.Equal(50.5, paper["probes.0.temperature_C"], 1e-9);
        Assert.InRange(Math.Abs(paper["probes.0.liebmann_temperature_C"] - 50.5), 0.1, paper["liebmann.true_error_K"]);
        Assert.Equal(("uncertain", "liebmann-not-converged"), (paper.Status, Assert.Single(paper.Warnings)));
        Assert.Equal(50.5, patient["probes.0.liebmann_temperature_C"], 1e-4);
        Assert.Equal("solved", patient.Status);
    }

    // All the heat leaves by the back, so the face is at 20 + 100 kW/m^2 * 5 mm / 50 W/(m*K) = 30 degC.
    [Theory]
    [InlineData("29.9 degC", "overloaded", "too hot: it peaks at 30 degC, 0.1 K over its limit")]
    [InlineData("35 degC", "holds", "peaks at 30 degC, 5 K under its limit")]
    public void TheVerdictSetsTheFaceAgainstItsLimit(string limit, string status, string words)
    {
        var run = SolidRun.Of($$$"""
            kind: seal
            section: {radial: 10 mm, axial: 5 mm, material: bronze}
            boundaries: {face: {flux: 100 kW/m^2}, back: {temperature: 20 degC}}
            face_temperature_limit: {{{limit}}}
            """);

        Assert.Equal(status, run.Status);
        Assert.Contains(words, run.Text("verdict.message"));
    }

    [Theory]
    [InlineData("grid-not-converged", "grid.spacing=0.5 mm", "accuracy=0.1 %")]
    [InlineData("yield-exceeded", "distortion.stress_free=20 degC", "materials.bronze.yield_strength=1 MPa")]
    public void ADoubtfulRunDoesNotHold(string code, params string[] settings)
    {
        var run = SolidRun.Of(Service, ["face_temperature_limit=500 degC", .. settings]);

        Assert.Contains(code, run.Warnings);
        Assert.Equal(code == "yield-exceeded" ? "overloaded" : "uncertain", run.Status);
    }

    [Fact]
    public void AFaceWithinItsOwnErrorOfTheLimitIsUncertain()
    {
        var first = SolidRun.Of(Service, "accuracy=50 %");
        double limit = first["face.peak_temperature_C"] + first["face.peak_error_K"] / 2;

        var run = SolidRun.Of(
            Service, "accuracy=50 %", FormattableString.Invariant($"face_temperature_limit={limit} degC"));

        Assert.Equal(("solved", "uncertain"), (first.Status, run.Status));
        Assert.Contains("within its own error of the limit", run.Text("verdict.message"));
    }

    [Fact]
    public void ASealAtRestIsAtTheFluidsTemperature()
    {
        var run = SolidRun.Of(Service, "service.speed=0 rpm", "fluid.wets=grooves");

        Assert.Equal((30, 30, "solved"), (run["min_temperature_C"], run["max_temperature_C"], run.Status));
        Assert.False(run.Summary.TryGetProperty("ungrooved", out _));
    }

    [Fact]
    public void TheBareMiddleOfASolidDiscIsListedWithItsOwnCondition()
    {
        var run = SolidRun.Of(Service, "section={inner_radius: 0 mm, radial: 30 mm, axial: 5 mm, material: bronze}",
            "mate={inner_radius: 20 mm, radial: 10 mm, axial: 5 mm, material: steel}", "fluid.wets=[inner, grooves]",
            Coarse);

        Assert.Equal(
            ("inner", "convection"),
            (run.Text("heat_balance.walls.0.wall"), run.Text("heat_balance.walls.0.condition")));
    }

    [Fact]
    public void TheSpiralExampleHolds() => Assert.Equal("holds", SolidRun.Example("seals/spiral").Status);

    // The face's temperature carried down the walls is the exact answer when there is no axial gradient.
    [Fact]
    public void TheFilesHoldTheFieldAndLeaveTheGrooveOutOfAProfile()
    {
        string deck = Paper.Replace("25 degC, 55", "30 degC, 60").Replace("40 degC", "face")
            .Replace("rectangle", "triangle");

        Assert.Equal(0, Invocation.Fem("run", scratch.Write("deck.yaml", $"{deck}profiles: [{{z: 8.1 mm}}]"),
            "--out", scratch["out"], "--set", Coarse).Code);

        Assert.Equal(
            ["deck.resolved.json", "face.csv", "field.csv", "fields.h5", "fields.xdmf", "manifest.fem.json",
                "profile-0.csv", "report.h5", "report.html", "step-1.vtu", "summary.json", "tables.h5"],
            scratch.List("out"));
        double[][] profile = Rows("profile-0.csv", "r_mm,temperature_C,difference_from_ungrooved_K");
        Assert.All(profile, row => Assert.Equal(60 - 0.3 * row[0], row[1], 1e-6));
        Assert.Equal([31.5, 31.9, 34.1, 34.5], profile.Select(row => row[0]).Where(r => r is > 31 and < 35));
        Assert.All(Rows("field.csv", "r_mm,z_mm,temperature_C,difference_from_ungrooved_K"),
            row => Assert.Equal(60 - 0.3 * row[0], row[2], 1e-6));
    }

    [Fact]
    [Trait("Category", "External")]
    public void OtherProgramsReadTheFieldAndCalculixFindsTheSamePeak()
    {
        string deck = scratch.Write("deck.yaml", Invocation.Fem("new", "seal").Output);
        string summary = Invocation.Fem("run", deck, "--out", scratch["out"], "--json").Output;
        Assert.Equal(0, Invocation.Fem("mesh", deck, "--out", scratch["job.inp"]).Code);
        Outside.Calculix(scratch.Root, "job");

        string[] peaks = Outside.Python(scratch.Root, """
            import h5py, meshio
            block = open('job.frd').read().split('NDTEMP')[1].split('\n -3')[0]
            print(max(float(line[13:25]) for line in block.split('\n') if line.startswith(' -1')))
            print(meshio.read('out/step-1.vtu').point_data['temperature'].max())
            print(h5py.File('out/fields.h5')['frames/0/temperature'][:].max())
            """).Split('\n');

        var run = new SolidRun(JsonSerializer.Deserialize<JsonElement>(summary));
        Assert.All(peaks, peak => Assert.Equal(
            double.Parse(peak, CultureInfo.InvariantCulture), run["face.peak_temperature_C"],
            run["grid.allowed_error_K"]));
    }

    private double[][] Rows(string file, string header)
    {
        string[] lines = File.ReadAllLines(scratch[$"out/{file}"]);
        Assert.Equal(header, lines[0]);
        return [.. lines.Skip(1).Select(line =>
            Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))];
    }
}
