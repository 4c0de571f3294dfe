using System.Text.RegularExpressions;

namespace FemEngine.Formats.Csv;

/// <summary>A column's heading, such as <c>x (mm)</c>, <c>x [mm]</c>, <c>x, mm</c> or <c>x_mm</c>.</summary>
/// <param name="Unit">What stands where a unit would; empty if nothing does.</param>
/// <param name="IsBracketed">Whether that is surely meant as a unit, and is not just the name's last word.</param>
internal sealed partial record CsvHeading(InputPlace Place, string Name, string Unit, bool IsBracketed)
{
    /// <summary>
    /// The headings in the last of the rows above the data, or in the last two if units have their own.
    /// </summary>
    /// <param name="isUnit">Knows the units that the reader expects.</param>
    public static CsvHeading[] From(CsvRow[] rows, Func<string, bool> isUnit)
    {
        bool IsUnitAlone(string cell) => cell is ['(' or '[', .., ')' or ']'] || (cell != "" && isUnit(cell));
        return rows switch
        {
            [.., var names, var units] when names.Cells.Length == units.Cells.Length && units.Cells.Any(IsUnitAlone) =>
            [
                .. names.Cells.Zip(units.Cells, (name, unit) => unit == ""
                    ? Read(names.Place, name)
                    : new(units.Place, Read(names.Place, name).Name, Bare(unit), IsBracketed: true)),
            ],
            [.., var units] when units.Cells.All(IsUnitAlone) =>
                [.. units.Cells.Select(unit => new CsvHeading(units.Place, "", Bare(unit), IsBracketed: true))],
            [.., var last] => Array.ConvertAll(last.Cells, cell => Read(last.Place, cell)),
            _ => [],
        };
    }

    private static string Bare(string unit) => unit is ['(' or '[', .. var bare, _] ? bare : unit;

    private static CsvHeading Read(InputPlace place, string text)
    {
        Match bracketed = Bracketed().Match(text);
        Match match = bracketed.Success ? bracketed : Trailing().Match(text);
        return match.Success
            ? new(place, match.Groups["name"].Value.Trim(), match.Groups["unit"].Value.Trim(), bracketed.Success)
            : new(place, text, "", false);
    }

    [GeneratedRegex(@"^(?<name>[^(\[/]*)[(\[](?<unit>.*)[)\]]$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^(?<name>[^ ,_/]+)[ ,_/]+(?<unit>.+)$")]
    private static partial Regex Trailing();
}
