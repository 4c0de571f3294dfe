using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FemEngine.Analysis.Results;
using FemEngine.Cli.Terminal;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;
using FemEngine.Runs;
using FemEngine.Tests.Runs;
using Spectre.Console;

namespace FemEngine.Tests.Cli;

public class RunReportTests
{
    [Fact]
    public void TheVerdictAndWarningsLeadAndEachLoadedPinStandsBesideTheory()
    {
        string report = Plain(SampleResult.Make(null, new Warning(Warning.LargeStrain, "Too soft.")));
        string[] lines = Regex.Replace(report, " +", " ").Split('\n', StringSplitOptions.TrimEntries);

        Assert.Equal("Verdict: uncertain", lines[0]);
        Assert.InRange(Array.IndexOf(lines, "- Too soft."), 1, Array.IndexOf(lines, "Checks"));
        Assert.Contains("Out of balance: forces under 0.001 %, moments 0.020 %.", lines);
        Assert.Contains("disk 325 1.0 2.00* -30.5 44.0 near ring pin 1", lines);
        Assert.Contains("output bushings 28.0 2.0 2.50 0.0 0.0 on pin 0", lines);
        Assert.Contains("output pin 0 1100 1180 48.0 47.0 2.500", lines);
        Assert.Contains("ring pin 2 0 50 0.0 - 0.000", lines);
        Assert.Contains("steel 210000 0.3 650*", lines);
        Assert.DoesNotContain("ring pin 0", report);
    }

    [Fact]
    public void LongNamesAndHugeFiguresStillFitEightyColumns()
    {
        var material = new PartMaterial(new string('я', 200), 1e-9, 0.3, 1e20) { Typical = MaterialValues.All };
        var part = new PartStress("eccentric bushing", material, 1e25, new(-1e5, 1e5), new string('w', 90), 1, 9);

        string report = Plain(SampleResult.Make(position => position with { Parts = [part] }));

        Assert.All(report.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("uk-UA")]
    [InlineData("sv-SE")]
    public void TheLocaleChangesNothing(string locale)
    {
        static string Under(CultureInfo culture)
        {
            CultureInfo usual = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                RunResult result = SampleResult.Make();
                return Plain(result) + Encoding.UTF8.GetString(SummaryWriter.Write("cycloid", result));
            }
            finally
            {
                CultureInfo.CurrentCulture = usual;
            }
        }

        Assert.Equal(Under(CultureInfo.InvariantCulture), Under(new CultureInfo(locale)));
    }

    [Fact]
    public void ATerminalGetsColourAndShowsBracketsAsText()
    {
        using var writer = new StringWriter();
        var screen = new Screen(writer, () => AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = AnsiSupport.Yes,
            ColorSystem = ColorSystemSupport.Standard,
            Interactive = InteractionSupport.No,
            Out = new AnsiConsoleOutput(writer),
        }));

        screen.WithProgress(progress =>
        {
            progress.Report("pass [1]");
            return 0;
        });
        screen.Write([new ScreenLine("[/]steel[red]", Emphasis.Bad)]);

        Assert.Matches(@"\e\[[\d;]+m\[/]steel\[red]", writer.ToString());
    }

    private static string Plain(RunResult result)
    {
        using var writer = new StringWriter { NewLine = "\n" };
        new Screen(writer).Write(RunReport.Lines(new DeckRun(result, [], "stage.results")));
        return writer.ToString();
    }
}
