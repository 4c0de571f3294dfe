using System.Text.Json.Nodes;
using System.Xml.Linq;
using FemEngine.Tests.Decks;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Cli;

/// <summary>Whole runs, from a deck on disk to the result files.</summary>
public sealed class RunTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    // The benchmarks have tests of their own, against their published figures.
    public static TheoryData<string> Examples =>
    [
        .. Directory.GetFiles(ExampleFolder, "*.yaml").Select(Path.GetFileName)
            .Where(name => !name.StartsWith("nafems-", StringComparison.Ordinal)),
    ];

    public static string ExampleFolder
    {
        get
        {
            var folder = new DirectoryInfo(AppContext.BaseDirectory);
            while (!File.Exists(Path.Combine(folder.FullName, "FemEngine.sln")))
            {
                folder = folder.Parent;
            }

            return Path.Combine(folder.FullName, "examples");
        }
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public void EveryExampleRunsAndHolds(string example)
    {
        Invocation run = Fem("run", Path.Combine(ExampleFolder, example), "--out", scratch["out"]);

        Assert.Equal(0, run.Code);
        bool hasStrength = !File.ReadAllText(Path.Combine(ExampleFolder, example)).Contains("kind: linkage");
        Assert.StartsWith(hasStrength ? "Verdict: holds\n" : "Verdict: solved\n", run.Output);
        Assert.All(run.Output.Split('\n').SkipLast(2), line => Assert.InRange(line.Length, 0, 80));
        Assert.DoesNotContain('\e', run.Output + run.Errors);
        Assert.Contains("summary.json", scratch.List("out"));
    }

    [Fact]
    public void ANewDeckRunsAsItIsAndItsFilesAgreeWithStaticsAndEachOther()
    {
        string deck = scratch.Write("stage.yaml", Fem("new", "cycloid").Output);

        Invocation run = Fem("run", deck, "--out", scratch["out"], "--json", "--threads", "1");

        Assert.Equal(0, run.Code);
        Assert.StartsWith("Pass 1", run.Errors);
        Assert.Equal(File.ReadAllText(scratch["out/summary.json"]), run.Output);
        JsonNode position = JsonNode.Parse(run.Output)["positions"][0];
        JsonArray ring = position["ring_pins"].AsArray(), output = position["output_pins"].AsArray();
        Assert.Equal((22, 8), (ring.Count, output.Count));

        // At a crank angle of 0 every output pin is pushed along x, on a lever of 36 mm times the sine of its angle.
        double torque = output.Select((pin, j) => (double)pin["force_N"] * 0.036 * Math.Sin(Math.Tau * j / 8)).Sum();
        Assert.Equal(85, torque, tolerance: 0.01 * 85);

        var fields = XDocument.Load(scratch[$"out/{position["fields_file"]}"]);
        double stress = position["parts"].AsArray().Max(part => (double)part["peak_von_mises_MPa"]);
        double pressure = ring.Max(pin => (double)pin["peak_pressure_MPa"]);
        Assert.Equal(stress, VtuWriterTests.Values<double>(fields, "von_mises").Max(), tolerance: 0.03 * stress);
        Assert.Equal(pressure, VtuWriterTests.Values<double>(fields, "contact_pressure").Max(), 0.03 * pressure);
    }

    [Theory]
    [InlineData("materials.polymer.yield_strength=1 MPa", "overloaded", "yield-exceeded")]
    [InlineData("load.torque=-5 N*m", "uncertain", "mesh-not-converged")]
    public void ADoubtfulDesignIsExitZeroWithItsWarning(string setting, string status, string code)
    {
        string deck = scratch.Write("stage.yaml", SampleDeck.Text);

        Invocation run = Fem("run", deck, "--out", scratch.Root, "--set", setting, "--set", "mesh.max_passes=1");

        Assert.Equal(0, run.Code);
        Assert.StartsWith($"Verdict: {status}\n", run.Output);
        Assert.Contains($"Warning: {code}\n", run.Output);
        JsonNode summary = JsonNode.Parse(File.ReadAllText(scratch["summary.json"]));
        Assert.Equal(status, (string)summary["verdict"]["status"]);
        Assert.Contains(code, summary["warnings"].AsArray().Select(warning => (string)warning["code"]));
    }

    [Fact]
    public void ACancelledRunLeavesNothing()
    {
        string deck = scratch.Write("stage.yaml", SampleDeck.Text);

        Invocation run = Fem(["run", deck, "--out", scratch["out"]], new CancellationToken(canceled: true));

        Assert.Equal((130, ""), (run.Code, run.Output));
        Assert.Equal(["stage.yaml"], scratch.List());
    }
}
