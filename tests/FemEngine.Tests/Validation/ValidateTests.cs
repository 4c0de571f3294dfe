using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FemEngine.Cli;
using FemEngine.Cli.Terminal;
using FemEngine.Machines.Joints;
using FemEngine.Tests.Cli;
using FemEngine.Validation;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Validation;

public partial class ValidateTests
{
    private static readonly Lazy<Finding[]> Everything = new(() => Source.Validate(Source.All, new(), null));

    private static IEnumerable<Finding> Figures => Everything.Value
        .Where(finding => finding.Comparison is { Kind: ComparisonKind.Figure, Expected: not null });

    [Fact]
    public void NothingFailsAndEveryPrintedFigureIsThereOnce()
    {
        Assert.All(Everything.Value, finding =>
            Assert.True(finding.Status != Finding.Fails, $"{finding.Comparison.Quantity}: {finding.Note}"));
        Assert.Distinct(Everything.Value.Select(finding => (finding.Source, finding.Comparison.Quantity)));
        Assert.Equal((227, 34), (Figures.Count(), Figures.Count(finding => finding.Status == Finding.Erratum)));
    }

    // A source may cut its last digit short, or round a figure on the way.
    [Fact]
    public void AFigureAgreesOnlyIfItIsOursToItsLastDigitOrAHalfPercent() => Assert.All(Figures, finding =>
    {
        double printed = finding.Comparison.Printed.Value, ours = finding.Computed.Value;
        double digit = Math.Pow(10, -((decimal)printed).Scale);
        Assert.Equal(
            finding.Status == Finding.Agrees, Math.Abs(printed - ours) <= Math.Max(digit, 0.005 * Math.Abs(ours)));
    });

    [Fact]
    public void ThePageInTheDocsIsWhatTheCommandPrints()
    {
        string stored = File.ReadAllText(Path.Combine(RunTests.ExampleFolder, "..", "docs", "validation.md"));
        string[] fresh = FindingsPage.Text(Everything.Value).Split('\n');

        Assert.Equal(fresh, stored.ReplaceLineEndings("\n").Split('\n'), IsSameButForOurLastDigits);
    }

    [Fact]
    public void AWrongFigureANaNAndAnExceptionEachFailAloneAndTheExitIsOne()
    {
        var bolt = new FittedBolt { ForceN = 1850, DiameterMm = 18, BearingLengthMm = 15, YieldStrengthMPa = 220 };
        Comparison right = Comparison.Figure("right", "MPa", 7.3, 7.27004, Comparison.Step(bolt, "shear stress"));
        Source source = new("test", "", _ =>
        [
            right with { Quantity = "wrong", Expected = 7.27004 * 1.006 },
            right.Erratum("a slip") with { Quantity = "wrong erratum", Expected = 8 },
            right with { Quantity = "lost", Compute = () => double.NaN },
            right with { Quantity = "thrown", Compute = Comparison.Step(bolt with { ForceN = -1 }, "shear stress") },
            right,
        ]);
        using StringWriter output = new(), errors = new();

        int code = new ValidateCommand(new Screen(output), new Screen(errors))
            .Report(new(null, [], IsJson: true, IsMarkdown: false), Source.Validate([source], new(), null));

        Assert.Equal(1, code);
        Assert.Equal(["fails", "fails", "fails", "fails", "agrees"], Checks(output.ToString())
            .Select(check => (string)check["status"]));
        Assert.Contains("test: thrown fails: force: -1 N is not allowed", errors.ToString());
    }

    [Fact]
    public void ASourceIsChosenByTheStartOfItsName()
    {
        Invocation run = Fem("validate", "--json", "--source", "kosiyuk", "--source", "Ruban 2020");

        JsonNode first = Checks(run.Output)[0];
        Assert.Equal(0, run.Code);
        Assert.Equal(["Kosiyuk and Kostyuk", "Ruban 2020"], Checks(run.Output)
            .Select(check => (string)check["source"]).Distinct());
        Assert.Equal(("least clamp force", 2285, 2285.71),
            ((string)first["quantity"], (double)first["printed"], (double)first["expected"]));
        Assert.Equal(2000 / (25 * 0.035), (double)first["computed"], 1e-6);
        Assert.Matches(@"(?m)^Ruban 2020 +weld leg +8.5 +7.39806 +7.39806 +mm +erratum: .*140 mm",
            Fem("validate", "--source", "ruban").Output);
    }

    [Theory]
    [InlineData("--source Kolchyn", "did you mean 'Kolchin 2024'?")]
    [InlineData("--source", "--source")]
    [InlineData("--sorce Los", "did you mean --source?")]
    [InlineData("Los", "needs --against")]
    [InlineData("--against table.csv", "RESULT is missing")]
    [InlineData("--json --markdown", "keep one")]
    [InlineData("out --against table.csv --source Los", "do not go with --against")]
    public void MisuseIsExitTwo(string line, string words)
    {
        Invocation run = Fem(["validate", .. line.Split(' ')]);

        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Contains(words, run.Errors);
    }

    [Fact]
    public void CancellingIsNotAFailedCheck() =>
        Assert.Equal(130, Fem(["validate"], new CancellationToken(canceled: true)).Code);

    private static JsonArray Checks(string json) => JsonNode.Parse(json)["checks"].AsArray();

    // Adaptive meshes differ between processors. Only the column 'ours' may, and only in a benchmark's row.
    private static bool IsSameButForOurLastDigits(string fresh, string stored)
    {
        (Match one, Match other) = (BenchmarkRow().Match(fresh), BenchmarkRow().Match(stored));
        static double Number(Match row, string name) =>
            double.Parse(row.Groups[name].Value, CultureInfo.InvariantCulture);
        return fresh == stored || (one.Success && one.Groups["start"].Value == other.Groups["start"].Value
            && Math.Abs(Number(one, "ours") - Number(other, "ours")) <= Number(one, "within") / 2);
    }

    [GeneratedRegex(@"^(?<start>.* \| (?<within>\S+)) \| (?<ours>\S+) \| agrees \|$")]
    private static partial Regex BenchmarkRow();
}
