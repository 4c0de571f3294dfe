using FemEngine.Decks.Units;
using FemEngine.Formats;
using FemEngine.Formats.Csv;
using FemEngine.Formats.Text;
using static FemEngine.Formats.Text.Spelling;

namespace FemEngine.Decks;

/// <summary>A column that a deck wants from a CSV file.</summary>
/// <param name="UnitKey">The key beside <c>file</c> that gives its unit, where the file does not.</param>
/// <param name="Names">The headings by which it is known, if it is not in its usual place.</param>
internal sealed record CsvColumn(Dimension Dimension, string UnitKey, params string[] Names);

/// <summary>Reads two columns of quantities from the file that a section names.</summary>
internal sealed class CsvColumns
{
    private readonly CsvTable table;
    private readonly DecimalMark mark;

    private CsvColumns(CsvTable table)
    {
        this.table = table;
        mark = new(table.Rows.SelectMany(row => row.Cells));
    }

    /// <summary>The rows, in the engine's units; none after an error.</summary>
    public static (double First, double Second)[]? Read(DeckValue value, CsvColumn first, CsvColumn second)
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
            var file = new CsvColumns(
                CsvTable.Read(path, cell => (UnitOf(first, cell) ?? UnitOf(second, cell)) is not null));
            (int firstIndex, int secondIndex) = file.Find(first, second);
            return [.. file.Values(firstIndex, first, firstUnit).Zip(file.Values(secondIndex, second, secondUnit))];
        }
        catch (InputException failure)
        {
            value.Errors.AddRange(failure.Errors);
            return null;
        }
    }

    // Headers are often in capitals, and no two lengths differ by case alone.
    private static Unit? UnitOf(CsvColumn column, string text) =>
        column.Dimension.Find(column.Dimension == Dimensions.Length ? text.ToLowerInvariant() : text);

    private (int, int) Find(CsvColumn first, CsvColumn second)
    {
        int IndexOf(CsvColumn column) => table.Headings.ToList()
            .FindIndex(heading => column.Names.Contains(heading.Name, StringComparer.OrdinalIgnoreCase));
        (int firstIndex, int secondIndex) = (IndexOf(first), IndexOf(second));
        if (firstIndex >= 0 && secondIndex >= 0)
        {
            return (firstIndex, secondIndex);
        }

        if (table.Rows.FirstOrDefault(row => row.Cells.Length > 2) is { } wide)
        {
            throw new InputException(wide.Place, "there are more than two columns; head the two that are meant "
                + $"'{first.Names[0]}' and '{second.Names[0]}', and if commas mark decimals, separate with semicolons");
        }

        return firstIndex == 1 || secondIndex == 0 ? (1, 0) : (0, 1);
    }

    private double[] Values(int index, CsvColumn column, Unit? stated)
    {
        CsvHeading? heading = table.Headings.ElementAtOrDefault(index);
        Unit? headed = heading is null ? null : UnitOf(column, heading.Unit);
        if (heading is { IsBracketed: true } && headed is null)
        {
            throw new InputException(heading.Place, heading.Unit.Contains(TextFile.Undecodable)
                ? TextFile.UndecodableMessage
                : $"{Quote(heading.Unit)} is not the unit of {column.Dimension.Name}; "
                    + $"write {List(column.Dimension.Examples, "or")}");
        }

        if (headed is not null && stated is not null && headed != stated)
        {
            throw new InputException(heading!.Place,
                $"the header says {Quote(heading.Unit)} and the deck's '{column.UnitKey}' differs; correct one");
        }

        return [.. table.Rows.Select(row => Value(row, index, column, headed ?? stated ?? column.Dimension.Find("")))];
    }

    private double Value(CsvRow row, int index, CsvColumn column, Unit? unit)
    {
        string cell = mark.Settle(row.Cells.ElementAtOrDefault(index) ?? "", row.Place);
        NumberReading number = NumberReader.ReadStart(cell);
        bool isBare = number.Length == cell.Length;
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
}
