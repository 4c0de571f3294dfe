using FemEngine.Formats.Text;

namespace FemEngine.Formats.Csv;

/// <summary>A table's other cells show what 1,920 means. Among decimal commas it is 1.920 that is in doubt.</summary>
/// <param name="cells">All that hold the table's numbers.</param>
internal sealed class DecimalMark(IEnumerable<string> cells)
{
    private readonly bool isComma = cells.Any(cell =>
        NumberReader.ReadStart(cell) is { Status: NumberStatus.Read, Length: var length }
        && cell.AsSpan(0, length).Count(',') == 1 && cell.IndexOf(',') > cell.LastIndexOf('.', length - 1));

    /// <summary>The cell, with a point for a comma that the other cells show to mark decimals.</summary>
    /// <exception cref="InputException">It has a point that may mark thousands.</exception>
    public string Settle(string cell, InputPlace place)
    {
        if (isComma && !cell.Contains(',') && IsAmbiguous(cell.Replace('.', ',')))
        {
            throw new InputException(place, $"{Spelling.Quote(cell)} is ambiguous in a table with decimal commas, as "
                + "its point may mark decimals or thousands; use one decimal mark throughout, and no thousands mark");
        }

        return isComma && IsAmbiguous(cell) ? cell.Replace(',', '.') : cell;
    }

    private static bool IsAmbiguous(string cell) => NumberReader.ReadStart(cell).Status == NumberStatus.Ambiguous;
}
