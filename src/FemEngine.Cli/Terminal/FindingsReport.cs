using FemEngine.Reports;
using FemEngine.Validation;
using static FemEngine.Reports.Figures;

namespace FemEngine.Cli.Terminal;

/// <summary>What <c>fem validate</c> prints. No line is wrapped, so that a search finds a whole check.</summary>
internal static class FindingsReport
{
    private const int Width = 80;

    public static List<ScreenLine> OfSources(Finding[] findings)
    {
        ReportColumn[] columns =
            [Text("source"), Text("quantity"), new("printed"), new("expected"), new("ours"), Text("unit")];
        bool hasErrata = findings.Any(finding => finding.Status == Finding.Erratum);
        return
        [
            .. findings.GroupBy(finding => finding.Source).SelectMany(source => Table([.. source], columns, each =>
            [
                each.Source, each.Comparison.Quantity, FindingsPage.AsPrinted(each.Comparison.Printed),
                Digits(each.Comparison.Expected), Digits(each.Computed), each.Comparison.Unit,
            ])),
            .. hasErrata ? TextLayout.Wrap(FindingsPage.Caution, Width).Select(line => new ScreenLine(line)) : [],
            .. Tally(findings),
        ];
    }

    public static List<ScreenLine> OfTable(Finding[] findings) =>
    [
        .. Table(findings, [Text("key"), new("expected"), new("within"), new("computed")], each =>
        [
            each.Comparison.Quantity, Digits(each.Comparison.Expected), Digits(each.Comparison.Tolerance),
            Digits(each.Computed),
        ]),
        .. Tally(findings),
    ];

    private static ReportColumn Text(string heading) => new(heading, IsText: true);

    private static IEnumerable<ScreenLine> Tally(Finding[] findings) =>
        TextLayout.Wrap(FindingsPage.Tally(findings), Width).Select(line => new ScreenLine(
            line, findings.Any(finding => finding.Status == Finding.Fails) ? Emphasis.Bad : Emphasis.Good));

    private static ScreenLine[] Table(Finding[] findings, ReportColumn[] columns, Func<Finding, string[]> cells)
    {
        List<string> lines = TextLayout.Tabulate(new([.. columns, Text("status")],
            [.. findings.Select(each => cells(each).Append(each.Status).Select(OneLine).ToArray())]), int.MaxValue);
        return
        [
            .. lines.Take(2).Select(line => new ScreenLine(line)),
            .. findings.Zip(lines.Skip(2),
                (each, line) => new ScreenLine(each.Note is null ? line : $"{line}: {each.Note}")),
            new(""),
        ];
    }

    // Six digits, and no exponent for the millions.
    private static string Digits(double? value) => Math.Abs(value ?? 0) >= 1e5 ? Rounded(value) : Given(value);

    private static string OneLine(string cell) => cell.ReplaceLineEndings(" ");
}
