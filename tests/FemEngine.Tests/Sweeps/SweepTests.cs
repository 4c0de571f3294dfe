using System.Text.Json.Nodes;
using FemEngine.Formats;
using FemEngine.Sweeps;
using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;
using nietras.SeparatedValues;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Sweeps;

public sealed class SweepTests : IDisposable
{
    public const string Bolt =
        "{kind: fitted_bolt, force: 1 kN, diameter: 10 mm, bearing_length: 8 mm, yield_strength: 640 MPa}";

    private const string Shear = "results.shear_stress_MPa";

    private readonly ScratchFolder scratch = new();
    private readonly string deck;

    public SweepTests() => deck = scratch.Write("bolt.yaml", Bolt);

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
    public void ACaseWhoseSummaryWasCutShortIsSolvedAgain()
    {
        Sweep("--vary", "bolts=1,2");
        (string[] first, string summary) = (Column(Shear), scratch[$"out/{Column("folder")[1]}/summary.json"]);
        File.WriteAllText(summary, File.ReadAllText(summary)[..200]);

        Assert.Contains("1 of 2 cases are already solved", Sweep("--vary", "bolts=1,2").Errors);
        Assert.Equal(first, Column(Shear));
    }

    [Fact]
    public void ACaseIsAnotherOnceAFileThatItReadsHasChanged()
    {
        File.WriteAllText(deck, "{kind: solid, model: 3d, mesh: {file: 1.inp, unit: mm}, analysis: frequency, "
            + "parts: {EALL: {material: steel}}}");
        scratch.Write("1.inp", "*INCLUDE, INPUT=brick.inp");
        scratch.Write("2.inp", InpSamples.Brick);
        SweepPlan Plan(string brick)
        {
            scratch.Write("brick.inp", brick);
            return SweepPlan.Of(deck, [], Variation.Listed("mesh.file=2.inp,1.inp"), scratch["out"], default);
        }

        SweepPlan before = Plan(InpSamples.Brick), after = Plan(InpSamples.Brick.Replace(", 2\n", ", 3\n"));

        Assert.Equal([true, false], before.Cases.Zip(after.Cases, (one, other) => one.Name == other.Name));
        Assert.Contains("has changed", Assert.Throws<InputException>(() => before.DeckOf(before.Cases[1])).Message);
    }

    [Fact]
    public void AValueThatIsAlsoTheResultFoldersNameDoesNotHinderResuming()
    {
        File.WriteAllText(deck,
            "{kind: drive, masses: [{name: in, inertia: 1 kg*m^2}, {name: out, inertia: 1 kg*m^2}], "
            + "links: [{from: in, to: out, stiffness: 1 N*m/rad}], duration: 0.01 s, "
            + "motor: {type: curve, drives: in, curve: [[0 rpm, 5 N*m], [1800 rpm, 0 N*m]]}}");
        string[] options = ["--vary", "masses.1.inertia=1,2 kg*m^2"];
        Sweep(options);

        Assert.Contains("2 of 2 cases are already solved", Sweep(options).Errors);
    }

    [Fact]
    public void AShownListIsNotCutShort()
    {
        scratch.Write("summary.json", $$"""
            {"kind": "a", "verdict": {"status": "solved", "message": ""}, "warnings": [],
             "steps": [{"factors": [{{string.Join(", ", Enumerable.Range(1, 30))}}]}]}
            """);

        Assert.Equal(30, CaseOutcome.Read(scratch.Root, ["steps.0.factors.*"]).Find("steps.0.factors.*"));
        Assert.Equal(20, CaseOutcome.Read(scratch.Root, ["steps.1.factors.*"]).Numbers.Count);
    }

    [Fact]
    public void AListOfCasesIsNeverOverwritten()
    {
        Directory.CreateDirectory(scratch["out"]);

        Invocation sweep = Sweep("--cases", scratch.Write("out/results.csv", "bolts\n1\n2\n"));

        Assert.Equal(2, sweep.Code);
        Assert.Contains("would overwrite", sweep.Errors);
        Assert.Equal(["results.csv"], scratch.List("out"));
        Assert.Equal("bolts\n1\n2\n", File.ReadAllText(scratch["out/results.csv"]));
    }

    [Fact]
    public void ACaseThatCannotBeWrittenDoesNotStopTheRest()
    {
        Sweep("--vary", "bolts=1");
        string folder = $"out/{Column("folder")[0]}";
        Directory.Delete(scratch[folder], recursive: true);
        scratch.Write(folder, "in the way");

        Assert.Equal(3, Sweep("--vary", "bolts=1,2").Code);
        Assert.Equal(["unfinished", "holds"], Column("status"));
    }

    [Theory]
    [InlineData("did you mean 'diameter'", "--vary", "diamter=5,6 mm")]
    [InlineData("nothing is varied")]
    [InlineData("varied twice", "--vary", "bolts=1,2", "--tolerance", "bolts=2+-1")]
    [InlineData("the limit is 100000", "--vary", "bolts=1,2", "--tolerance", "force=2+-1 kN", "--samples", "60000")]
    [InlineData("would replace 'a.b'", "--vary", "a.b=1,2", "--vary", "a={b: 3},{b: 4}")]
    [InlineData("cannot set 'array'", "--vary", "bolts=1,2", "--slurm", "--sbatch", "array=0-9%2")]
    [InlineData("in one unit", "--tolerance", "force=2 kN+-1 N")]
    public void AWrongSweepIsRefusedBeforeItWritesAnything(string words, params string[] options)
    {
        Invocation sweep = Sweep(options);

        Assert.Equal(2, sweep.Code);
        Assert.Contains(words, sweep.Errors);
        Assert.Equal(["bolt.yaml"], scratch.List());
    }

    [Fact]
    public void AValueThatLooksLikeAFormulaOrMarkupStaysText()
    {
        Sweep("--vary", "bolts=1,=1+1,<script>тест \"a\"\nb</script>");

        Assert.Equal(["1", "'=1+1", "<script>тест \"a\"\nb</script>"], Column("bolts"));
        Assert.Contains("&lt;script&gt;", File.ReadAllText(scratch["out/report.html"]));
        Assert.DoesNotContain("<script>тест", File.ReadAllText(scratch["out/report.html"]));
    }

    private Invocation Sweep(params string[] options) => Fem(["sweep", deck, "--out", scratch["out"], .. options]);

    private string[] Column(string name)
    {
        using SepReader table = Sep.New(',').Reader(options => options with { Unescape = true })
            .FromFile(scratch["out/results.csv"]);
        return [.. table.Enumerate(row => row[name].ToString())];
    }
}
