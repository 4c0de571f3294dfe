using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Formats.Text;

namespace FemEngine.Decks;

/// <summary>Reads one quantity against another that rises: a list of pairs, or a CSV file.</summary>
internal static class RisingTable
{
    public const int MostRows = 1_000_000;

    /// <summary>At least two points; none after an error.</summary>
    /// <param name="mayJump">Whether two rows may stand at one place.</param>
    public static (double At, double Value)[]? Read(DeckValue value, CsvColumn along, CsvColumn size, bool mayJump)
    {
        string? Disorder(double before, double at, string typed) => at < before || (at == before && !mayJump)
            ? $"the {along.Names[0]} must rise from row to row, and {Spelling.Quote(typed)} does not; "
                + "put the rows in order"
            : null;

        int known = value.Errors.Count;
        (double At, double Value)[]? points = value.Node switch
        {
            MapNode => CsvColumns.Read(value, along, size, Disorder),
            ListNode => Pairs(value, along.Dimension, size.Dimension, Disorder),
            _ => [],
        };
        if (points is null || value.Errors.Count > known)
        {
            return null;
        }

        if (points.Length is < 2 or > MostRows || points[0].At == points[^1].At)
        {
            value.Report(FormattableString.Invariant($"a table needs from two to {MostRows} points that differ in ")
                + $"{along.Names[0]}; write pairs such as {Example(along.Dimension, size.Dimension)} in a list, "
                + "or {file: NAME.csv}");
            return null;
        }

        return points;
    }

    private static string Example(Dimension along, Dimension size) => $"[0 {along.Examples[0]}, 10 {size.Examples[0]}]";

    private static (double, double)[] Pairs(DeckValue list, Dimension along, Dimension size, OrderRule disorder)
    {
        var points = new List<(double At, double Value)>();
        foreach (DeckValue pair in list.Items())
        {
            if (pair.Node is not ListNode { Items.Count: 2 } || pair.Items() is not [var at, var value])
            {
                pair.Report($"write a pair, as in {Example(along, size)}; "
                    + "inside [ ] a decimal comma splits its number, so use a point");
                continue;
            }

            points.Add((at.Quantity(along), value.Quantity(size)));
            if (points is [.., var before, var last] && at.Node is ScalarNode typed
                && disorder(before.At, last.At, typed.Text) is { } problem)
            {
                pair.Report(problem);
            }
        }

        return [.. points];
    }
}
