using System.Text.RegularExpressions;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Csv;

internal sealed partial record CsvRow(InputPlace Place, string[] Cells)
{
    public int NumberCount => Cells.Count(IsNumber);

    /// <summary>Whether it holds a number, or what a program writes in place of one.</summary>
    public bool IsData => NumberCount > 0 || Cells.Any(LostNumber().IsMatch);

    // A unit may follow the number, but a separator or a second number may not.
    private static bool IsNumber(string cell) =>
        NumberReader.ReadStart(cell) is { Status: not NumberStatus.NotANumber, Length: var length }
        && cell[length..].Trim() is var unit
        && (unit == "" || ((char.IsLetter(unit[0]) || unit[0] is '°' or '"' or '%') && !unit.Contains(' ')));

    [GeneratedRegex(@"^(#(N/A|\S+[!?])|nan|-?inf|n/a)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LostNumber();
}
