using System.Globalization;
using System.Text.Json.Nodes;
using FemEngine.Tests.Decks;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.Invocation;
using static FemEngine.Tests.Machines.Drives.SampleDrives;

namespace FemEngine.Tests.Cli;

/// <summary>Drive decks, from the file to the summary.</summary>
public sealed class DriveRunTests : IDisposable
{
    private const string Text = """
        kind: drive
        masses: [{name: rotor, inertia: 0.089 kg*m^2}, {name: table, inertia: 6 kg*m^2}]
        links:
          - {from: rotor, to: table, ratio: 7.78, stiffness: 2e5 N*m/rad, damping: 20 N*m*s/rad}
        motor:
          type: induction
          drives: rotor
          line_voltage: 220 V
          frequency: 60 Hz
          pole_pairs: 2
          stator_resistance: 0.435 ohm
          rotor_resistance: 0.816 ohm
          stator_leakage_reactance: 0.754 ohm
          rotor_leakage_reactance: 0.754 ohm
          magnetising_reactance: 26.13 ohm
        duration: 2 s
        """;

    private const string Spring = "ratio: 7.78, stiffness: 2e5 N*m/rad, damping: 20 N*m*s/rad";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheTwoMassDeckGivesSciPysFiguresAndItsHistory()
    {
        JsonNode summary = Solve(Text);

        Near(132.418, (double)summary["motor"]["peak_torque_Nm"]);
        Near(0.69029, (double)summary["motor"]["time_to_95_percent_s"]);
        Near(1081.42, (double)summary["links"][0]["peak_torque_Nm"]);
        Near(42.2464, (double)Assert.Single(summary["natural_frequencies_Hz"].AsArray()));
        Assert.Equal("solved", (string)summary["verdict"]["status"]);
        Assert.Equal(
            ["deck.resolved.json", "history.csv", "manifest.fem.json", "modes.csv", "report.h5", "report.html",
                "summary.json", "tables.h5"],
            scratch.List("out"));
        string[][] rows = [.. File.ReadLines(scratch["out/history.csv"]).Select(line => line.Split(','))];
        Assert.Equal(("rotor to table torque_Nm", "2", 2002), (rows[0][^1], rows[^1][0], rows.Length));
        Near(1081.42, rows.Skip(1).Max(row => double.Parse(row[^1], CultureInfo.InvariantCulture)), 0.01);
    }

    [Fact]
    public void ASingleMassNeedsNoLinks()
    {
        string[] lines = Text.Replace(", {name: table, inertia: 6 kg*m^2}", "").Split('\n');

        JsonNode summary = Solve(string.Join('\n', [.. lines[..2], .. lines[4..]]));

        Near(0.333955, (double)summary["motor"]["time_to_95_percent_s"]);
        Assert.Empty(summary["links"].AsArray().Concat(summary["natural_frequencies_Hz"].AsArray()));
    }

    [Theory]
    [InlineData("shaft: {diameter: 40 mm, bore: 20 mm, length: 0.5 m, material: alloy}", 37699.11, 1)]
    [InlineData("stiffness: 3 kN*m/rad, damping_ratio: 0 %", 3000, 1)]
    [InlineData("shaft: [&a {diameter: 40 mm, bore: 20 mm, length: 0.5 m, material: alloy}, *a]", 18849.56, 1)]
    [InlineData(
        "belt: {diameters: [0.1 m, 0.7 m], centre_distance: 0.5 m, axial_stiffness: 20 kN, count: 2}", 24500, 7)]
    [InlineData("teeth: [20, 100], mesh: {module: 2 mm, stiffness: 400 N/um, pressure_angle: 30 deg}", 3e6, 5)]
    public void ALinkTakesItsStiffnessFromItsDimensions(string keys, double stiffness, double ratio)
    {
        const string Alloy = "\nmaterials: {alloy: {youngs_modulus: 200 GPa, poissons_ratio: 0.25, density: 8 g/cm^3}}";

        JsonNode link = Solve(Text.Replace(Spring, keys) + Alloy, "duration=0.01 s")["links"][0];

        Near(stiffness, (double)link["stiffness_Nm_per_rad"]);
        Near(ratio, (double)link["ratio"]);
    }

    [Theory]
    [InlineData("duration=0.3 s", "uncertain", "not-run-up")]
    [InlineData("loads=[{at: table, torque: 300 N*m}]", "uncertain", "not-run-up")]
    [InlineData("masses.1.friction=600 N*m", "uncertain", "stalled")]
    [InlineData("loads=[{at: table, torque: 900 N*m}]", "uncertain", "stalled")]
    [InlineData("loads=[{at: table, torque: 900 N*m, start: 1.9 s}]", "uncertain", "not-settled")]
    [InlineData("loads=[{at: table, by_speed: [[0 rpm, 0 N*m], [9 rpm, 5 N*m]]}]", "uncertain", "beyond-table")]
    [InlineData("links.0.allowed_torque=1080 N*m", "overloaded", "torque-exceeded")]
    [InlineData("links.0.allowed_torque=1083 N*m", "holds", "")]
    [InlineData("links.0={from: rotor, to: table, shaft: {diameter: 9 mm, length: 9 mm, material: C45}}",
        "overloaded", "yield-exceeded")]
    public void TheVerdictSaysWhenNotToBelieveTheRun(string setting, string status, string code)
    {
        JsonNode summary = Solve(Text, setting);

        Assert.Equal(status, (string)summary["verdict"]["status"]);
        Assert.Equal(code, (string)summary["warnings"].AsArray().LastOrDefault()?["code"] ?? "");
        Assert.True(code is not ("stalled" or "not-run-up") || summary["motor"]["time_to_95_percent_s"] is null);
    }

    [Theory]
    [InlineData("6 kg*m^2}", "6 kg*m^2}, {name: fan, inertia: 1 kg*m^2}", 2, "'fan' is disconnected")]
    [InlineData("6 kg*m^2", "-6 kg*m^2", 2, "the inertia of 'table' is negative")]
    [InlineData("6 kg*m^2", "0 kg*m^2", 2, "the inertia of 'table' is 0")]
    [InlineData("name: table", "name: rotor", 2, "already a mass 'rotor'")]
    [InlineData("to: table", "to: tabel", 4, "did you mean 'table'?")]
    [InlineData("s/rad}", "s/rad}\n  - {from: table, to: rotor, stiffness: 1 N*m/rad}", 5,
        "closes a loop through 'table', 'rotor'")]
    [InlineData(Spring, "rigid: true, backlash: 1 deg", 4, "a rigid link cannot have this")]
    [InlineData(Spring, "cycloid: drive.yaml", 4, "not a deck of 'kind: cycloid'")]
    [InlineData("damping: 20 N*m*s/rad", "damping_ratio: 2", 4, "at most 100 %")]
    [InlineData("ratio: 7.78", "efficiency: 97", 4, "at most 1")]
    [InlineData("26.13 ohm", "26.13 ohm\n  saturation: {knee_current: 3 A, a1: 0.1 H, a2: 0 H/A^2}",
        16, "misses the straight part")]
    [InlineData("2 s", "2 s\nloads: [{at: table, by_time: [[1 s, 0 N*m], [0 s, 1 N*m]]}]", 17, "the time must rise")]
    [InlineData("2 s", "2 s\nhistory: {interval: 1e-9 s}", 17, "at most 1000000 rows")]
    public void ABadDeckIsRefusedOnItsLine(string good, string bad, int line, string message)
    {
        Invocation check = Fem("check", scratch.Write("drive.yaml", Text.Replace(good, bad)));

        Assert.Equal(2, check.Code);
        string error = Assert.Single(check.Errors.Trim().Split('\n'));
        Assert.Contains($"drive.yaml:{line}: ", error);
        Assert.Contains(message, error);
    }

    [Fact]
    public void ATableFromASpreadsheetRepeats()
    {
        scratch.Write("load.csv", "Cutting\ntime (ms);torque (kN*m)\n0;0\n100;0,02\n100;0\n250;0\n");

        JsonNode summary = Solve(
            Text[..Text.IndexOf("motor:", StringComparison.Ordinal)] + "duration: 1 s\n"
                + "motor: {type: curve, drives: table, curve: [[0 rpm, 10 N*m], [100 rpm, 10 N*m]]}\n"
                + "loads: [{at: table, by_time: {file: load.csv}, repeat: true}]",
            "links.0={from: rotor, to: table, rigid: true}");

        Near((10 - 4) / 6.089 * 60 / Math.Tau, (double)summary["motor"]["final_speed_rpm"]);
    }

    [Fact]
    public void TheFeedersCycloidLinkWindsUpAsItsStageDoes()
    {
        string feeder = Path.Combine(RunTests.ExampleFolder, "drives", "cycloid-feeder.yaml");
        string stage = scratch.Write("stage.yaml", SampleDeck.Text.Replace("disk:", "mesh: {max_passes: 1}\ndisk:")
            .Replace("eccentricity:", "pin_radius_offset: 0.02 mm, eccentricity:"));
        JsonNode alone = JsonNode.Parse(Fem("run", stage, "--out", scratch["stage"], "--json").Output);

        Invocation run = Fem("run", feeder, "--set", $"links.1.cycloid={stage}", "--out", scratch["out"], "--json");

        // At this crank angle the stage is symmetric, so the load takes up half its play.
        JsonNode link = JsonNode.Parse(run.Output)["links"][1];
        double backlash = (double)link["backlash_rad"], twist = 85 / (double)link["stiffness_Nm_per_rad"];
        Assert.Equal(21, (double)link["ratio"]);
        Assert.True(backlash > 0.1 * twist);
        Near((double)alone["positions"][0]["windup_rad"], backlash / 2 + twist, 1e-3);
        Assert.Equal(0, Fem("check", feeder).Code);
    }

    [Theory]
    [InlineData("")]
    [InlineData("-ramp")]
    public void TheLathesTwoMassDeckIsTheReductionOfItsNineMasses(string start)
    {
        JsonNode Example(string name) =>
            Solve(File.ReadAllText(Path.Combine(RunTests.ExampleFolder, "drives", $"lathe-1516{name}{start}.yaml")));

        (JsonNode full, JsonNode two) = (Example(""), Example("-two-mass"));

        Assert.Equal(8, full["natural_frequencies_Hz"].AsArray().Count);
        Assert.Equal("estimated-constants", (string)Assert.Single(full["warnings"].AsArray())["code"]);
        Assert.True((bool)full["motor"]["constants"]["is_estimate"]);
        Near((double)full["two_mass"]["peak_torque_Nm"], (double)two["links"][0]["peak_torque_Nm"], 1e-3);
        Near((double)full["two_mass"]["frequency_Hz"], (double)two["natural_frequencies_Hz"][0], 1e-4);
    }

    private JsonNode Solve(string deck, params string[] settings)
    {
        Invocation run = Fem(
        [
            "run", scratch.Write("drive.yaml", deck), "--out", scratch["out"], "--json",
            .. settings.SelectMany(setting => new[] { "--set", setting }),
        ]);
        Assert.True(run.Code == 0, run.Errors);
        return JsonNode.Parse(run.Output);
    }
}
