using System.Text;
using FemEngine.Analysis.Results;
using FemEngine.Formats.Text;
using FemEngine.Reports;
using FemEngine.Runs;

namespace FemEngine.Cli.Terminal;

/// <summary>What <c>fem run</c> prints: the verdict and the warnings first, then the kind's own tables.</summary>
internal static class RunReport
{
    private const int Width = 80;
    private const string Indent = "  ";

    private static ScreenLine Blank => new("");

    /// <param name="asJson">Whether to print the summary instead.</param>
    public static void Show(DeckRun run, Screen output, bool asJson)
    {
        output.Writer.Write(asJson ? Encoding.UTF8.GetString(run.Summary) : "");
        output.Write(asJson ? [] : Lines(run));
    }

    public static List<ScreenLine> Lines(DeckRun run)
    {
        RunResult result = run.Result;
        Emphasis tone = result.Verdict.Status switch
        {
            Verdict.Holds or Verdict.Solved => Emphasis.Good,
            Verdict.Overloaded => Emphasis.Bad,
            _ => Emphasis.Doubtful,
        };
        List<ScreenLine> lines = [new($"Verdict: {result.Verdict.Status}", tone), .. Indented(result.Verdict.Message)];
        lines.AddRange(Lines(result.Warnings));
        lines.AddRange(result.Sections.SelectMany(Section));

        // The folder has a line of its own and is never wrapped, so that it can be copied.
        string files = Spelling.List(run.Files.Prepend(ResultFolder.SummaryName), "and");
        string verb = run.Files.Count > 0 ? "are" : "is";
        lines.AddRange([Blank, new("Results", Emphasis.Heading), .. Indented($"{files} {verb} in")]);
        return [.. lines, new(Indent + run.Folder)];
    }

    public static List<ScreenLine> Lines(IEnumerable<Warning> warnings) =>
    [
        .. warnings.GroupBy(warning => warning.Code).SelectMany(kind => kind
            .SelectMany(warning => Bulleted(warning.Message))
            .Prepend(new($"Warning: {kind.Key}", Emphasis.Doubtful)).Prepend(Blank)),
    ];

    /// <summary>What <c>fem mesh</c> prints.</summary>
    public static List<ScreenLine> Lines(ReportSection quality, string file) =>
        [.. Section(quality).Skip(1), Blank, new("Written to", Emphasis.Heading), new(Indent + file)];

    private static IEnumerable<ScreenLine> Section(ReportSection section)
    {
        List<string> table = section.Table is null ? [] : TextLayout.Tabulate(section.Table, Width - Indent.Length);
        return
        [
            Blank,
            new(section.Title, Emphasis.Heading),
            .. table.Select(line => new ScreenLine(Indent + line)),
            .. section.Notes.SelectMany(Indented),
        ];
    }

    private static IEnumerable<ScreenLine> Bulleted(string text) => TextLayout.Wrap(text, Width - Indent.Length)
        .Select((line, index) => new ScreenLine((index == 0 ? "- " : Indent) + line));

    private static IEnumerable<ScreenLine> Indented(string text) =>
        TextLayout.Wrap(text, Width - Indent.Length).Select(line => new ScreenLine(Indent + line));
}
