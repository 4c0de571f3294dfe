using FemEngine.Analysis.Results;
using FemEngine.Formats.Text;
using FemEngine.Reports;
using FemEngine.Runs;

namespace FemEngine.Sweeps;

/// <summary>A sweep's verdict, summary and tables for people.</summary>
internal static class SweepResult
{
    public const string CasesFailed = "cases-failed", CasesUnfinished = "cases-unfinished";
    public const string NothingSolved = "nothing-solved", FigureMissing = "figure-missing";

    private const int MostRows = 50, HeadingWidth = 16;

    public static RunResult Of(SweepTable table)
    {
        Warning[] warnings = [.. Warnings(table)];
        string[] statuses = Array.ConvertAll(table.Outcomes, outcome => outcome.Status);
        string status = statuses.Contains(Verdict.Overloaded) ? Verdict.Overloaded
            : warnings.Length > 0 || statuses.Contains(Verdict.Uncertain) ? Verdict.Uncertain
            : statuses.Contains(Verdict.Solved) ? Verdict.Solved
            : Verdict.Holds;
        string counts = string.Join(", ", statuses.CountBy(each => each).Select(each => $"{each.Value} {each.Key}"));
        return new(new(status, $"This is the worst verdict of {statuses.Length} cases: {counts}.", null), warnings, [],
            summary => Write(summary, table), [new(SweepTable.FileName, table.Write)], [Cases(table), .. Spread(table)])
        {
            Charts = SweepCharts.Of(table),
        };
    }

    private static IEnumerable<Warning> Warnings(SweepTable table)
    {
        (int Index, CaseOutcome Item)[] With(string status) =>
            [.. table.Outcomes.Index().Where(at => at.Item.Status == status)];
        if (With(CaseOutcome.Failed) is [var first, ..] failed)
        {
            yield return new(CasesFailed, $"{failed.Length} of the cases failed, each for the reason in " +
                $"{SweepTable.FileName}. Case {first.Index}: {first.Item.Message}");
        }

        if (With(CaseOutcome.Unfinished) is [_, ..] stopped)
        {
            yield return new(CasesUnfinished, $"{stopped.Length} of the cases did not finish; on a cluster, the logs "
                + "in slurm/ say why. Run the same command again to solve only those.");
        }

        if (Array.Find(table.Outcomes, outcome => outcome.IsSolved) is not { } solved)
        {
            yield return new(NothingSolved, "No case has a result.");
            yield break;
        }

        foreach (string path in table.Shown.Where(path => table.Outcomes.All(outcome => outcome.Find(path) is null)))
        {
            yield return new(FigureMissing, $"No case has a number at {Spelling.Quote(path)}; " +
                (Spelling.Nearest(path, solved.Numbers.Keys) is { } meant
                    ? $"did you mean '{meant}'?"
                    : $"the header of {SweepTable.FileName} lists the paths."));
        }
    }

    private static void Write(SummaryWriter summary, SweepTable table) =>
        summary.List("cases", table.Outcomes.Index(), at =>
        {
            summary.Section("values", () => table.Variation.Keys.Zip(table.Variation.Rows[at.Index]).ToList()
                .ForEach(value => summary.Text(value.First, value.Second)));
            summary.Text("status", at.Item.Status);
            summary.Text("message", at.Item.Message);
            summary.Text("folder", table.FolderOf(at.Index));
            summary.Section(
                "figures", () => Array.ForEach(table.Shown, path => summary.Number(path, at.Item.Find(path))));
        });

    private static ReportColumn Heading(string path) => new(
        path.Split('.').Where(key => key != "*").DefaultIfEmpty(path).Aggregate((heading, key) =>
            heading + (heading.Split('\n')[^1].Length + key.Length < HeadingWidth ? "." : "\n") + key));

    private static ReportSection Cases(SweepTable table) => new("Cases",
        new([new("case"), .. table.Variation.Keys.Select(Heading), new("status", true), .. table.Shown.Select(Heading)],
        [
            .. table.Outcomes.Take(MostRows).Select((outcome, index) => (string[])
            [
                Figures.Given(index), .. table.Variation.Rows[index], outcome.Status,
                .. table.Shown.Select(path => Figures.Rounded(outcome.Find(path), 4)),
            ]),
        ]),
        [
            .. table.Shown.Any(path => path.Contains('*'))
                ? ["A figure from a list is the one of greatest size."]
                : Array.Empty<string>(),
            .. table.Outcomes.Length > MostRows
                ? [$"The other cases are in {SweepTable.FileName}."]
                : Array.Empty<string>(),
        ]);

    private static IEnumerable<ReportSection> Spread(SweepTable table)
    {
        string[][] rows =
        [
            .. from path in table.Shown
               let values = table.Outcomes.Select(outcome => outcome.Find(path)).OfType<double>().ToArray()
               where values.Length > 1
               let mean = values.Average()
               let deviation = Math.Sqrt(values.Sum(value => Math.Pow(value - mean, 2)) / (values.Length - 1))
               select new[] { values.Min(), mean, values.Max(), deviation }
                   .Select(figure => Figures.Rounded(figure, 4)).Prepend(path).ToArray(),
        ];
        ReportColumn[] columns =
            [new("figure", true), new("least"), new("mean"), new("greatest"), new("standard\ndeviation")];
        return rows is [] ? [] : [new("Over the solved cases", new(columns, rows), [])];
    }
}
