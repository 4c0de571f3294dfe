using FemEngine.Formats.Text;

namespace FemEngine.Formats.Csv;

/// <summary>A table's other cells show what 1,920 means. Among decimal commas it is 1.920 that is in doubt.</summary>
internal sealed class DecimalMark(char separator)
{
    private bool hasDecimalComma, hasDecimalPoint;

    // Semicolons come from the countries that write 10.000 for ten thousand.
    private bool MayPointGroup => hasDecimalComma || (separator == ';' && !hasDecimalPoint);

    /// <summary>Must be shown every cell before any is settled.</summary>
    public void Observe(string cell)
    {
        if (hasDecimalComma || !(cell.Contains(',') || (cell.Contains('.') && !hasDecimalPoint) || cell.Count('.') > 1)
            || !CsvRow.IsNumber(cell) || NumberReader.ReadStart(cell) is not { Status: NumberStatus.Read } number)
        {
            return;
        }

        ReadOnlySpan<char> digits = cell.AsSpan(0, number.Length);
        hasDecimalComma = digits.Count('.') > 1
            || (digits.Count(',') == 1 && digits.IndexOf(',') > digits.IndexOf('.'));
        hasDecimalPoint |= digits.Contains('.') && !MayBeGroupedByPoint(cell);
    }

    /// <summary>The cell, with a point for a comma that marks decimals.</summary>
    /// <exception cref="InputException">Its point or comma may as well mark thousands.</exception>
    public string Settle(string cell, InputPlace place)
    {
        if (MayPointGroup && MayBeGroupedByPoint(cell))
        {
            throw Doubt(cell, place, "point", '.');
        }

        if (!cell.Contains(','))
        {
            return cell;
        }

        NumberReading number = NumberReader.ReadStart(cell);
        ReadOnlySpan<char> digits = cell.AsSpan(0, number.Length);
        return number.Status == NumberStatus.Ambiguous && !hasDecimalComma
            ? throw Doubt(cell, place, "comma", ',')
            : digits.Count(',') == 1 && !digits.Contains('.')
            ? digits.ToString().Replace(',', '.') + cell[number.Length..]
            : cell;
    }

    private static bool MayBeGroupedByPoint(string cell) => cell.Contains('.') && !cell.Contains(',')
        && NumberReader.ReadStart(cell.Replace('.', ',')).Status == NumberStatus.Ambiguous;

    private static InputException Doubt(string cell, InputPlace place, string name, char mark)
    {
        string digits = cell[..NumberReader.ReadStart(cell).Length];
        return new(place, $"{Spelling.Quote(cell)} is ambiguous in this table, as its {name} may mark decimals or "
            + $"thousands; write {digits}0 or {string.Concat(digits.Split(mark))}");
    }
}
