using System.Text.Json.Nodes;
using FemEngine.Sweeps;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using nietras.SeparatedValues;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Sweeps;

public sealed class SweepTests : IDisposable
{
    private const string Shear = "results.shear_stress_MPa";

    private readonly ScratchFolder scratch = new();
    private readonly string deck;

    public SweepTests() => deck = scratch.Write("bolt.yaml",
        "{kind: fitted_bolt, force: 1 kN, diameter: 10 mm, bearing_length: 8 mm, yield_strength: 640 MPa}");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AGridHasEveryCaseInOrderAndGoesOnPastAFailure()
    {
        Invocation sweep = Sweep("--vary", "diameter=5,0,10 mm", "--vary", "bolts=1,2", "--json");

        Assert.Equal(0, sweep.Code);
        Assert.Equal(["holds", "holds", "failed", "failed", "holds", "holds"], Column("status"));
        Assert.Contains("greater than 0", Column("message")[2]);
        Assert.All(new[] { (0, 5, 1), (1, 5, 2), (4, 10, 1), (5, 10, 2) }, at => Assert.Equal(
            4000 / (Math.PI * at.Item2 * at.Item2 * at.Item3), (double)JsonNode.Parse(Column(Shear)[at.Item1]), 1e-8));
        JsonNode summary = JsonNode.Parse(sweep.Output);
        Assert.Equal("uncertain", (string)summary["verdict"]["status"]);
        Assert.Equal("cases-failed", (string)summary["warnings"][0]["code"]);
    }

    [Fact]
    public void ASecondRunSolvesOnlyWhatIsMissingOrChanged()
    {
        Sweep("--vary", "bolts=1,2,3");
        string[] first = Column(Shear);
        File.Delete(scratch[$"out/{Column("folder")[1]}/summary.json"]);

        Assert.Contains("2 of 3 cases are already solved", Sweep("--vary", "bolts=1,2,3").Errors);
        Assert.Equal(first, Column(Shear));

        File.WriteAllText(deck, File.ReadAllText(deck).Replace("1 kN", "2 kN"));
        Assert.DoesNotContain("already", Sweep("--vary", "bolts=1,2,3").Errors);
    }

    [Fact]
    public void ACaseIsAnotherOnceAFileThatItsDeckNamesHasChanged()
    {
        scratch.Write("inner.yaml", "table: loads.csv");
        string[] Digests(string table)
        {
            scratch.Write("loads.csv", table);
            return new NamedFiles().Digests("links: [{cycloid: inner.yaml}]", deck);
        }

        Assert.NotEqual(Digests("1,2"), Digests("1,3"));
        Assert.Equal(Digests("1,2"), Digests("1,2"));
    }

    [Theory]
    [InlineData("did you mean 'diameter'", "--vary", "diamter=5,6 mm")]
    [InlineData("nothing is varied")]
    [InlineData("varied twice", "--vary", "bolts=1,2", "--tolerance", "bolts=2+-1")]
    [InlineData("the limit is 100000", "--vary", "bolts=1,2", "--tolerance", "force=2+-1 kN", "--samples", "60000")]
    [InlineData("in one unit", "--tolerance", "force=2 kN+-1 N")]
    public void AWrongSweepIsRefusedBeforeItWritesAnything(string words, params string[] options)
    {
        Invocation sweep = Sweep(options);

        Assert.Equal(2, sweep.Code);
        Assert.Contains(words, sweep.Errors);
        Assert.Equal(["bolt.yaml"], scratch.List());
    }

    [Fact]
    public void AValueThatLooksLikeAFormulaStaysText()
    {
        Sweep("--vary", "bolts=1,=1+1");

        Assert.Equal(["1", "'=1+1"], Column("bolts"));
    }

    [Theory]
    [InlineData("MaxArraySize            = 1001\nSchedulerParameters     = (null)", 1001)]
    [InlineData("MaxArraySize            = 4000\nSchedulerParameters     = defer,max_array_tasks=50", 50)]
    public void AnArrayKeepsWithinBothOfAClustersLimits(string configuration, int tasks) =>
        Assert.Equal(tasks, SlurmArray.MostTasks(configuration));

    // Of three tasks the last has cases 2 and 5. The job is held, so that the kill surely comes before they are solved.
    [Fact]
    [Trait("Category", "External")]
    public void SlurmGivesTheLocalTableAfterATaskIsKilled()
    {
        const string Folder = "it's $(touch run) <script> \"%j\"";
        Sweep("--vary", "diameter=5,6,0,8,9,10,11 mm");
        string script = scratch.Write("twice.sh", """
            sweep() { dotnet "$1" sweep bolt.yaml --vary "diameter=5,6,0,8,9,10,11 mm" --out "$2" --slurm "${@:3}"; }
            sweep "$@" --sbatch hold > first.log &
            until [ "$(squeue --noheader --array | wc -l)" = 3 ]; do [ $SECONDS -lt 60 ] || exit 1; sleep 0.2; done
            scancel 1_2
            scontrol release 1_0,1_1
            wait $! || echo "first $?"
            sweep "$@" 2>&1
            """);

        string output = Outside.Run(scratch.Root, "bash", Path.Combine(RunTests.ExampleFolder, "../tools/local-slurm.sh"),
            "bash", script, Path.Combine(AppContext.BaseDirectory, "fem.dll"), Folder);

        Assert.Contains("first 3", output);
        Assert.Contains("5 of 7 cases are already solved", output);
        Assert.Equal(File.ReadAllText(scratch["out/results.csv"]), File.ReadAllText(scratch[$"{Folder}/results.csv"]));
        Assert.Empty(Directory.GetFiles(scratch.Root, "run", SearchOption.AllDirectories));
    }

    private Invocation Sweep(params string[] options) => Fem(["sweep", deck, "--out", scratch["out"], .. options]);

    private string[] Column(string name)
    {
        using SepReader table = Sep.New(',').Reader(options => options with { Unescape = true })
            .FromFile(scratch["out/results.csv"]);
        return [.. table.Enumerate(row => row[name].ToString())];
    }
}
