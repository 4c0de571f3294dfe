using FemEngine.Machines.Worksheets;
using FemEngine.Reports;
using static FemEngine.Reports.Figures;

namespace FemEngine.Runs.Sheets;

/// <summary>A worksheet, for people to read.</summary>
internal static class SheetTables
{
    // What a terminal has left for a formula or its inputs, beside the numbers.
    private const int Width = 48;

    private static ReportColumn Unit => new("unit", IsText: true);

    public static ReportSection[] Describe(SheetResult result) =>
    [
        .. Checks("Checks", result.Checks),
        new("Steps", Steps(result.Steps), []),
        new("Inputs, with the defaults", Inputs(result.Inputs), []),
        new("Method", null, [result.Method]),
        new("Range", null, [result.Range]),
    ];

    /// <summary>Each step has a row, and below it its formula and the values of the formula's symbols.</summary>
    public static ReportTable Steps(IEnumerable<SheetStep> steps) => new(
        [new("step", IsText: true), new("result"), new("taken"), Unit],
        [
            .. steps.SelectMany(step => Lines(step.Formula.Split(' '), " ").Concat(Lines(Values(step), ", "))
                .Select(line => new[] { $"  {line}", "", "", "" })
                .Prepend([step.Name, Figure(step.Result), Taken(step), step.Unit])),
        ]);

    /// <summary>Nothing if there are no checks.</summary>
    public static ReportSection[] Checks(string title, IReadOnlyList<SheetCheck> checks) => checks.Count == 0 ? [] :
    [
        new(title, new(
            [new("check", IsText: true), new("value"), new("limit"), Unit, new("margin"), new("status", IsText: true)],
            [
                .. checks.Select(check => new[]
                {
                    check.Name, Figure(check.Value), $"{(check.IsUpperLimit ? "<=" : ">=")} {Figure(check.Limit)}",
                    check.Unit, $"{Rounded(100 * check.Margin, 2)} %", check.Passes ? "passes" : "FAILS",
                }),
            ]), []),
    ];

    private static ReportTable Inputs(IEnumerable<SheetValue> inputs) => new(
        [new("key", IsText: true), new("symbol", IsText: true), new("value"), Unit],
        [.. inputs.Select(input => new[] { input.Name, input.Symbol, Given(input.Value), input.Unit })]);

    private static string Figure(double value) => Rounded(value, double.IsInteger(value) && value < 1e9 ? 1 : 4);

    private static string Taken(SheetStep step) => step.Taken == step.Result ? "" : Given(step.Taken);

    private static IEnumerable<string> Values(SheetStep step) =>
        step.Inputs.Select(input => $"{input.Symbol} = {SheetValue.Words(input.Value, input.Unit)}");

    // Broken here, and not by the table, so that every line keeps its indent and no value parts from its symbol.
    private static List<string> Lines(IEnumerable<string> pieces, string separator)
    {
        var lines = new List<string>();
        foreach (string piece in pieces)
        {
            if (lines.Count > 0 && lines[^1].Length + separator.Length + piece.Length <= Width)
            {
                lines[^1] += separator + piece;
            }
            else
            {
                lines.Add(piece);
            }
        }

        return lines;
    }
}
