using System.Text.RegularExpressions;
using FemEngine.Decks.Units;
using FemEngine.Formats;
using FemEngine.Formats.Csv;
using FemEngine.Formats.Text;
using static FemEngine.Formats.Text.Spelling;

namespace FemEngine.Decks;

/// <summary>Why a row cannot follow the one before it; none if it can.</summary>
/// <param name="typed">Its place along the table, as it was written.</param>
internal delegate string? OrderRule(double before, double at, string typed);

/// <summary>Reads two columns of quantities from the file that a section names.</summary>
internal sealed partial class CsvColumns
{
    private readonly CsvColumn first, second;
    private readonly CsvTable table;

    private CsvColumns(string path, CsvColumn first, CsvColumn second)
    {
        (this.first, this.second) = (first, second);

        // Any other unit is known too, so that it is refused and not taken for a part of the name.
        table = CsvTable.Read(path, new CsvForm(
            text => first.UnitOf(text) is not null || second.UnitOf(text) is not null
                || (text.Length > 1 && SheetDimensions.IsUnit(text)),
            Likeness,
            "there is no row of two numbers; separate the columns with commas, semicolons or tabs"));
    }

    /// <summary>The rows, in the engine's units; none after an error.</summary>
    public static (double First, double Second)[]? Read(
        DeckValue value, CsvColumn first, CsvColumn second, OrderRule? disorder = null)
    {
        DeckSection section = value.Section([.. new[] { "file", first.UnitKey, second.UnitKey }.Distinct()]);
        int errors = value.Errors.Count;
        Unit? firstUnit = section.Optional(first.UnitKey)?.Unit(first.Dimension);
        Unit? secondUnit = section.Optional(second.UnitKey)?.Unit(second.Dimension);
        if (section.Required("file").FilePath() is not { } path || value.Errors.Count > errors)
        {
            return null;
        }

        try
        {
            return new CsvColumns(path, first, second).Points(firstUnit, secondUnit, disorder);
        }
        catch (InputException failure)
        {
            value.Errors.AddRange(failure.Errors);
            return null;
        }
    }

    // Of the rows above the data, the header is the one that has both columns, each by its name or its unit.
    private int Likeness(CsvHeading[] headings)
    {
        bool Is(CsvColumn column, CsvHeading heading) =>
            heading.Name != "" && (column.Rank(heading.Name) >= 0 || column.Fits(heading));
        return headings.Any(each => Is(first, each)) && headings.Any(each => Is(second, each))
            && headings.Count(each => Is(first, each) || Is(second, each)) >= 2 ? 1 : 0;
    }

    private (double, double)[] Points(Unit? firstStated, Unit? secondStated, OrderRule? disorder)
    {
        (int firstIndex, int secondIndex) = Find();
        Unit? firstUnit = UnitOf(firstIndex, first, firstStated);
        Unit? secondUnit = UnitOf(secondIndex, second, secondStated);
        var points = new List<(double At, double Value)>();
        CsvRow? last = null;
        foreach (CsvRow row in table.Rows)
        {
            last = row;
            points.Add((Value(row, firstIndex, first, firstUnit), Value(row, secondIndex, second, secondUnit)));
            if (points is [.., var before, var point]
                && disorder?.Invoke(before.At, point.At, row[firstIndex]) is { } why)
            {
                throw new InputException(row.Place, why);
            }
        }

        return Statistic().IsMatch(last!.Label)
            ? throw new InputException(last.Place,
                $"the row {Quote(last.Label)} seems to sum up the others; remove it, or give it another label")
            : [.. points];
    }

    private (int, int) Find()
    {
        (int? firstIndex, int? secondIndex) =
            (Named(first, second) ?? ByUnit(first, second), Named(second, first) ?? ByUnit(second, first));
        if (firstIndex is not null && secondIndex is not null)
        {
            return (firstIndex.Value, secondIndex.Value);
        }

        // Labels and remarks are passed over, unless the numbers are so spoilt that too few columns are left.
        int[] columns = [.. table.NumericColumns.Union(new[] { firstIndex, secondIndex }.OfType<int>()).Order()];
        columns = columns.Length >= 2 ? columns : table.FilledColumns;
        if (columns is not [var left, var right])
        {
            throw new InputException(table.Headings is [var heading, ..] ? heading.Place : table.Rows.First().Place,
                columns.Length < 2
                    ? $"only one column has numbers; give both '{first.Names[0]}' and '{second.Names[0]}'"
                    : $"there are more than two columns; head the two that are meant '{first.Names[0]}' and "
                        + $"'{second.Names[0]}', and if commas mark decimals, separate with semicolons");
        }

        bool Favours(CsvColumn column, int index, int other) => column.IsMentionedIn(Heading(index))
            && !column.IsMentionedIn(Heading(other));
        bool isSwapped = (firstIndex ?? secondIndex) is null
            ? Favours(first, right, left) || Favours(second, left, right)
            : firstIndex == right || secondIndex == left;
        return isSwapped ? (right, left) : (left, right);
    }

    private CsvHeading? Heading(int index) => table.Headings.ElementAtOrDefault(index);

    // Among more than two columns, one that gives no unit could as well be the one that is meant.
    private int? ByUnit(CsvColumn column, CsvColumn other) =>
        table.NumericColumns is var all && Array.FindAll(all, i => HasOnlyUnitOf(i, column, other)) is [var only]
        && (all.Length <= 2 || all.All(i => Heading(i)?.Unit is [_, ..]))
            ? only
            : null;

    private bool HasOnlyUnitOf(int index, CsvColumn column, CsvColumn other) =>
        Heading(index) is { } heading && column.Fits(heading) && !other.Fits(heading);

    // T may head a torque or a time, and then its unit tells.
    private int? Named(CsvColumn column, CsvColumn other)
    {
        int[]? found = Enumerable.Range(0, table.Headings.Count)
            .Where(i => column.Rank(table.Headings[i].Name) >= 0 && !HasOnlyUnitOf(i, other, column))
            .GroupBy(i => column.Rank(table.Headings[i].Name)).MinBy(named => named.Key)?.ToArray();
        return found is [var one, _, ..]
            ? throw new InputException(table.Headings[one].Place,
                $"two columns are headed {Quote(table.Headings[one].Name)}; keep one, or rename the other")
            : found?[0];
    }

    private Unit? UnitOf(int index, CsvColumn column, Unit? stated)
    {
        if (Heading(index) is not { } heading)
        {
            return stated ?? column.Dimension.Find("");
        }

        Unit? headed = column.UnitOf(heading.Unit);

        // As in 'cycles, N'.
        bool isSymbol = heading.Unit is [>= 'A' and <= 'z'] && column.Rank(heading.Unit) >= 0;
        string? problem = heading.Unit.Contains(TextFile.Undecodable) ? TextFile.UndecodableMessage
            : heading.Unit != "" && headed is null && !isSymbol
            ? $"{Quote(heading.Unit)} is not the unit of {column.Dimension.Name}; "
                + $"write {List(column.Dimension.Examples, "or")}"
            : headed is not null && stated is not null && headed != stated
            ? $"the header says {Quote(heading.Unit)} and the deck's '{column.UnitKey}' differs; correct one"
            : headed is null && Buried(heading, column) is { } buried && column.UnitOf(buried) != stated
            ? $"the heading {Quote(heading.Name)} seems to give the unit {Quote(buried)}; put that last, in brackets"
            : Factor().IsMatch(heading.Name)
            ? $"the heading {Quote(heading.Name)} has a factor, which may multiply or divide; write the numbers out"
            : null;
        return problem is null
            ? headed ?? stated ?? column.Dimension.Find("")
            : throw new InputException(heading.Place, problem);
    }

    // As in 'Torque [kNm] CH1' and 'torque_kNm_filtered'. Outside brackets, 'in' is a word.
    private static string? Buried(CsvHeading heading, CsvColumn column) => LaterWords().Matches(heading.Name)
        .Select(match => match.Value.Trim()).FirstOrDefault(word => word != "" && column.UnitOf(word) is not null);

    private double Value(CsvRow row, int index, CsvColumn column, Unit? unit)
    {
        string cell = table.Mark.Settle(row[index], row.Place);
        bool isBare = NumberReader.ReadStart(cell).Length == cell.Length;
        QuantityReading reading = QuantityReader.Read(cell, isBare ? null : column.Dimension);
        string? problem = cell == "" ? $"the {column.Names[0]} of this row is missing; fill it in, or remove the row"
            : reading.Problem ?? (isBare && unit is null
                ? $"the numbers have no unit; head the column '{column.Names[0]} ({column.Dimension.Examples[0]})', "
                    + $"or add '{column.UnitKey}: {column.Dimension.Examples[0]}' beside 'file' in the deck"
                : null);
        return problem is not null ? throw new InputException(row.Place, problem)
            : isBare ? unit!.Convert(reading.Value)
            : reading.Value;
    }

    [GeneratedRegex(@"^(average|avg|mean|median|min(imum)?|max(imum)?|count|mittelwert|среднее|середнє)[.:]?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Statistic();

    [GeneratedRegex(@"(?<=[(\[{<])[^(\[{<]+?(?=[)\]}>])|(?<=[ _,])(?!in\b)[^ _,(\[{<]+", RegexOptions.IgnoreCase)]
    private static partial Regex LaterWords();

    // As in 'cycles x1000' and 'N·10^3'.
    [GeneratedRegex(
        @"([ _(][xх]|[×*·/]) ?10+\b|10[\^⁻²³⁴-⁹]|\b(1e-?\d+|10{3,}|0[.,]0*1|thousands?|millions?|тыс|тис|млн)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Factor();
}
