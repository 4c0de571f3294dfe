using System.Globalization;
using static FemEngine.Reports.Figures;

namespace FemEngine.Validation;

/// <summary>What <c>fem validate --markdown</c> prints, which is <c>docs/validation.md</c>.</summary>
internal static class FindingsPage
{
    public const string Caution = "The sources were read from scans, so an erratum may be a fault of the scan and " +
        "not of the author, above all where it says \"as we can read it\".";

    public static string Text(IReadOnlyList<Finding> findings)
    {
        Finding[] Having(string status) => [.. findings.Where(finding => finding.Status == status)];
        Finding[] Of(ComparisonKind kind) => [.. findings.Where(finding => finding.Comparison.Kind == kind)];
        string[] parts =
        [
            "# Validation",
            "This page is the output of `fem validate --markdown`. [`fem validate`](commands.md#validating) alone " +
                "prints every check.",
            "## Summary",
            Tally(findings),
            Table(["source", "what it is", .. Finding.Statuses], [0, 1], findings.GroupBy(finding => finding.Source)
                .Select(source => (string[])
                [
                    source.Key, Source.All.FirstOrDefault(each => each.Name == source.Key)?.Description ?? "",
                    .. Finding.Statuses.Select(status => Given(source.Count(finding => finding.Status == status))),
                ])),
            "A printed figure is computed by the product's own [worksheets](worksheets.md) and models, from its " +
                $"source's inputs. It must come within {Given(100 * Comparison.FigureTolerance)} % of the expected " +
                "value, which was recomputed apart from the product. Where a source carries a wrong figure into its " +
                "next step, that step starts from the printed figure, so that each slip counts once.",
            .. Section("Failures", "", Having(Finding.Fails), "what is wrong"),
            .. Section("Errata", $"These do not follow from their own inputs. {Caution}",
                Having(Finding.Erratum), "reason"),
            .. Missing(Having(Finding.NotReproducible)),
            .. Benchmarks(Of(ComparisonKind.Benchmark)),
            .. Of(ComparisonKind.Table) is [_, ..] tables ? TableChecks(tables) : [],
        ];
        return string.Join("\n\n", parts.Where(part => part != "")) + "\n";
    }

    /// <summary>The counts, on one line.</summary>
    public static string Tally(IReadOnlyList<Finding> findings)
    {
        int Count(string status) => findings.Count(finding => finding.Status == status);
        int figures = findings.Count(each => each.Comparison is { Kind: ComparisonKind.Figure, Expected: not null });
        (int errata, int missing) = (Count(Finding.Erratum), Count(Finding.NotReproducible));
        return $"Checks: {findings.Count}. Agree: {Count(Finding.Agrees)}."
            + (errata > 0 ? $" Errata: {errata}, of {figures} printed figures that can be recomputed." : "")
            + (missing > 0 ? $" Not reproducible: {missing}." : "")
            + $" Fail: {Count(Finding.Fails)}.";
    }

    /// <summary>With every digit that the source has.</summary>
    public static string AsPrinted(double? value) => value?.ToString("G9", CultureInfo.InvariantCulture) ?? None;

    private static string[] Section(string title, string lead, Finding[] findings, string note) =>
        findings.Length == 0 ? [] :
        [
            $"## {title}",
            lead,
            Table(["source", "quantity", "printed", "expected", "ours", note], [0, 1, 5], findings.Select(each => new[]
            {
                each.Source, Name(each), AsPrinted(each.Comparison.Printed), Given(each.Comparison.Expected),
                Rounded(each.Computed, 4), Sentence(each.Note),
            })),
        ];

    private static string[] Missing(Finding[] findings) => findings.Length == 0 ? [] :
    [
        "## Not reproducible",
        Table(["source", "quantity", "printed", "what is missing"], [0, 1, 3], findings.Select(each =>
            new[] { each.Source, Name(each), AsPrinted(each.Comparison.Printed), Sentence(each.Note) })),
    ];

    private static string[] Benchmarks(Finding[] findings) => findings.Length == 0 ? [] :
    [
        "## Benchmarks",
        "Each is solved afresh. The decks are those in [examples](../examples), some with changed settings.",
        Table(["source", "quantity", "expected", "within", "ours", "status"], [0, 1, 5], findings.Select(each => new[]
        {
            each.Source, Name(each), Given(each.Comparison.Expected), Rounded(each.Comparison.Tolerance, 2),
            Given(each.Computed), each.Status,
        })),
    ];

    private static string[] TableChecks(Finding[] findings) =>
    [
        "## Tables 3.1 and 3.2",
        "The study behind Los's two tables cannot be repeated, so their entries are tested against each other: each " +
            "resultant against its components, and each extreme against the bounds that other rows put on it. Of " +
            $"these {findings.Length} checks, {findings.Count(finding => finding.Status == Finding.Agrees)} agree. " +
            "That shows that the tables were read rightly, not that they describe a real state. " +
            "[Another page](thesis-tables.md) sets them beside our own model of the stage.",
    ];

    private static string Name(Finding finding) =>
        finding.Comparison.Quantity + (finding.Comparison.Unit is [_, ..] unit ? $", {unit}" : "");

    private static string Sentence(string? note) =>
        note is [var first, .. var rest] ? $"{char.ToUpperInvariant(first)}{rest}." : "";

    /// <param name="text">The columns that are not numbers.</param>
    private static string Table(string[] headings, int[] text, IEnumerable<string[]> rows) => string.Join('\n', rows
        .Prepend([.. headings.Select((_, column) => text.Contains(column) ? "---" : "---:")]).Prepend(headings)
        .Select(row => $"| {string.Join(" | ", row.Select(cell => cell.Replace('|', '/').Replace('*', '·')))} |"));
}
