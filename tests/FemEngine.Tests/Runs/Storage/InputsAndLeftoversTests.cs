using System.Text.Json.Nodes;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using FemEngine.Tests.Reports;
using static FemEngine.Tests.Cli.InpSamples;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Runs.Storage;

public sealed class InputsAndLeftoversTests : IDisposable
{
    private const string Outline = "x (mm),y (mm)\n-50,-10\n50,-10\n50,10\n-50,10\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("job.dat", "-i", "job")]
    [InlineData("job.dat", "run", "job.inp", "--out", "")]
    [InlineData("step-1.vtu", "run", "job.inp", "--out", "")]
    [InlineData("mesh.inp", "mesh", "job.inp", "--out", "mesh.inp")]
    public void AnIncludedFileIsNeverOverwritten(string included, params string[] line)
    {
        scratch.Write(included, Brick);
        scratch.Write("job.inp", $"*INCLUDE, INPUT={included}\n{Pull}");

        Invocation run = Fem([line[0], .. line[1..].Select(word => word.StartsWith('-') ? word : scratch[word])]);

        Assert.Equal(2, run.Code);
        Assert.Contains($"{included} would overwrite the deck, or a file that it reads", run.Errors);
        Assert.Equal(Brick, File.ReadAllText(scratch[included]));
        Assert.Equal(2, scratch.List().Length);
    }

    [Fact]
    public void ARefusedJobDoesNotSetItsOwnIncludedFileAside()
    {
        scratch.Write("job.dat", Brick);

        Assert.Equal(2, Fem("-i", scratch.Write("job.inp", "*INCLUDE, INPUT=job.dat\n*NO SUCH CARD\n")).Code);

        Assert.Equal(["job.dat", "job.inp"], scratch.List());
    }

    [Fact]
    public void AnExportDoesNotOverwriteTheTableThatItsOutlineCameFrom()
    {
        Invocation run = Fem("export", TabulatedStrip(), "--out", scratch["strip.csv"]);

        Assert.Equal(2, run.Code);
        Assert.Equal(Outline, File.ReadAllText(scratch["strip.csv"]));
    }

    [Fact]
    public void ARunRemovesWhatIsLeftOfEarlierRunsButNotWhatTheUserHasChanged()
    {
        string[] run = ["run", scratch.Write("job.inp", Brick + Pull + Pull + Pull), "--out", scratch["out"]];
        Assert.Equal(0, Fem(run).Code);
        scratch.Write("out/step-3.vtu", "edited");
        scratch.Write("job.inp", Brick + Pull + Release);
        Assert.Equal(3, Fem(run).Code);
        Assert.Subset(scratch.List("out").ToHashSet(), new HashSet<string> { "step-2.vtu", "unfinished" });

        scratch.Write("job.inp", Brick + Pull);
        Assert.Equal(0, Fem(run).Code);

        Assert.Equal(["step-1.vtu", "step-3.vtu"], scratch.List("out").Where(name => name.Contains("step")));
        Assert.DoesNotContain("unfinished", scratch.List("out"));
    }

    [Fact]
    public void TheResolvedDeckHoldsTheSettingsAndRunsAsItIs()
    {
        Invocation first =
            Fem("run", TabulatedStrip(), "--set", "thickness=2,5 mm", "--out", scratch["a/b"], "--json");
        Invocation second = Fem("run", scratch["a/b/deck.resolved.json"], "--out", scratch["again"], "--json");

        var deck = JsonNode.Parse(File.ReadAllText(scratch["a/b/deck.resolved.json"]));
        Assert.Equal((1, "2,5 mm"), ((int)deck["format"], (string)deck["thickness"]));
        Assert.Equal((0, first.Output), (second.Code, second.Output));
        Assert.Equal(200, (double)JsonNode.Parse(second.Output)["parts"][0]["peak_von_mises_MPa"], 1e-6);

        // The digest is sha256sum's.
        JsonNode input = JsonNode.Parse(File.ReadAllText(scratch["a/b/manifest.fem.json"]))["inputs"][0];
        Assert.Equal("../../strip.csv", (string)input["path"]);
        Assert.Equal("f369eb08b02417789da1a2f48f27e4ecaddfd8fe8857b88809b10b97f540bee4", (string)input["sha256"]);
    }

    [Fact]
    public void AResolvedInpDeckHoldsItsIncludesAndNeedsThemNoMore()
    {
        string[] halves = Brick.Replace("*NODE, NSET=NALL\n", "").Split("\n*ELEMENT");
        string[] included = [scratch.Write("nodes, all.txt", halves[0]), scratch.Write("pull.inp", Pull.TrimEnd())];
        string deck = scratch.Write("job.inp", "*NODE, INPUT=\"nodes, all.txt\",\nNSET=NALL\n"
            + $"*ELEMENT{halves[1]}*INCLUDE, INPUT=pull.inp\n** The end");
        Assert.Equal(0, Fem("run", deck, "--out", scratch["out"]).Code);
        Array.ForEach(included, File.Delete);

        Invocation again = Fem("run", scratch["out/deck.resolved.inp"], "--out", scratch["again"], "--json");

        JsonNode extremes = JsonNode.Parse(again.Output)["steps"][0]["extremes"];
        Assert.Equal(0.016, (double)extremes["displacement_z"]["max"], 1e-12);
    }

    [Fact]
    public void PathsFollowLinkedFoldersAsTheSystemDoes()
    {
        // Windows lets only an administrator make links.
        if (!OperatingSystem.IsWindows())
        {
            Array.ForEach(["store/project", "big/disk"], folder => Directory.CreateDirectory(scratch[folder]));
            Directory.CreateSymbolicLink(scratch["project"], "store/project");
            Directory.CreateSymbolicLink(scratch["out"], "big/disk");
            string text = File.ReadAllText(TabulatedStrip()).Replace("strip.csv", "../strip.csv");
            File.Move(scratch["strip.csv"], scratch["big/outline.csv"]);
            File.CreateSymbolicLink(scratch["store/strip.csv"], "../big/outline.csv");
            scratch.Write("strip.csv", Outline.Replace("10", "20"));
            string deck = scratch.Write("project/deck.yaml", text);

            Invocation run = Fem("run", deck, "--out", scratch["out/a"], "--json");

            Assert.Equal(100, (double)JsonNode.Parse(run.Output)["parts"][0]["peak_von_mises_MPa"], 1e-6);
            Assert.Equal(
                run.Output, Fem("run", scratch["out/a/deck.resolved.json"], "--out", scratch["b"], "--json").Output);
            Assert.Contains("would overwrite", Fem("export", deck, "--out", scratch["big/outline.csv"]).Errors);
        }
    }

    private string TabulatedStrip()
    {
        scratch.Write("strip.csv", Outline);
        return scratch.Write("deck.yaml", ReportDecks.Strip
            .Replace("{rectangle: {width: 100 mm, height: 20 mm}}", "{polygon: {file: strip.csv}}")
            .Replace("left", "edge4").Replace("right", "edge2"));
    }
}
