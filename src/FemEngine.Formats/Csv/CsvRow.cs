using System.Text.RegularExpressions;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Csv;

/// <param name="Cells">Without the empty ones at its end.</param>
/// <param name="IsComment">Whether a # stood before it.</param>
internal sealed partial record CsvRow(InputPlace Place, string[] Cells, bool IsComment = false)
{
    public int NumberCount => Cells.Count(IsNumber);

    public int FilledCount => Cells.Count(cell => cell != "");

    public bool IsData => Cells.Any(IsDatum);

    /// <summary>Whether it is labelled as a sum of other rows.</summary>
    public bool IsTotal => Label is [> '9', ..] and var label && Total().IsMatch(label);

    /// <summary>Its first cell that is not empty.</summary>
    public string Label => Cells.First(cell => cell != "");

    /// <summary>Empty beyond the row's end.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>Whether a cell holds a number, or what a program writes in place of one.</summary>
    public static bool IsDatum(string cell) => IsNumber(cell) || IsLostNumber(cell);

    /// <summary>A unit may follow the number, but a separator or a second number may not.</summary>
    public static bool IsNumber(string cell) =>
        NumberReader.ReadStart(cell) is { Status: not NumberStatus.NotANumber, Length: var length }
        && cell.AsSpan(length).Trim() is var unit
        && (unit.IsEmpty || ((char.IsLetter(unit[0]) || unit[0] is '°' or '"' or '%') && !unit.Contains(' ')));

    public static bool IsLostNumber(string cell) => cell.Length is >= 3 and <= 20 && LostNumber().IsMatch(cell);

    [GeneratedRegex(@"^(#(N/A|NV|Н/Д|\S+[!?]|#{3,})|nan|-?inf|n/a)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LostNumber();

    [GeneratedRegex(@"^((grand |sub)?totals?|sum|summe|gesamt|итого|итог|всего|сумма|разом|[ув]сього|сума|Σ):?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Total();
}
