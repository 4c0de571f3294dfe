using System.Text.RegularExpressions;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Csv;

/// <summary>A column's heading, such as <c>x (mm)</c>, <c>x [mm]</c>, <c>x, mm</c> or <c>x_mm</c>.</summary>
/// <param name="Unit">What stands in brackets or after a comma, or else a last word that is a unit; or empty.</param>
internal sealed partial record CsvHeading(InputPlace Place, string Name, string Unit)
{
    // A longer cell is a remark.
    private const int LongestHeading = 200;
    private const int MostUnitWords = 4;

    public static CsvHeading[] Of(CsvRow names, CsvForm form) =>
        Array.ConvertAll(names.Cells, cell => Read(names.Place, cell, form));

    public static bool IsUnitAlone(string cell, CsvForm form) =>
        Bare(cell) is [_, ..] bare && cell.Length <= LongestHeading && (bare != cell || form.IsUnit(bare));

    /// <summary>The headings, with the units from a row of their own.</summary>
    /// <exception cref="InputException">A heading has another unit already.</exception>
    public static CsvHeading[] WithUnits(CsvHeading[] headings, CsvRow units, CsvForm form) =>
    [
        .. Enumerable.Range(0, Math.Max(headings.Length, units.Cells.Length)).Select(i =>
            (headings.ElementAtOrDefault(i) ?? new(units.Place, "", "")).With(Bare(units[i]), units.Place, form)),
    ];

    // A dash says that there is no unit.
    private static string Bare(string unit) =>
        (unit is ['(' or '[', .. var bare, ')' or ']'] ? bare.Trim() : unit) is not ("-" or "–" or "—") and var text
            ? text
            : "";

    private static CsvHeading Read(InputPlace place, string cell, CsvForm form)
    {
        if (cell.Length > LongestHeading)
        {
            return new(place, cell, "");
        }

        cell = string.Join(' ', cell.Replace('（', '(').Replace('）', ')').Split((char[]?)null)).Trim();
        Match marked = Marked().Match(cell);
        string markedUnit = marked.Groups["unit"].Value.Trim();

        // Among words, what follows a comma may as well be the next column's heading.
        if (marked.Success && (!form.HoldsWords || IsUnitAlone(markedUnit, form) || markedUnit is "(-)" or "[-]"))
        {
            return new(place, marked.Groups["name"].Value.Trim(' ', ',', '/'), Bare(markedUnit));
        }

        foreach (int gap in Enumerable.Range(1, Math.Max(0, cell.Length - 2))
            .Where(i => cell[i] is ' ' or '/' || (cell[i] == '_' && !form.HoldsWords)).TakeLast(MostUnitWords))
        {
            string unit = cell[(gap + 1)..].Replace("_per_", "/", StringComparison.Ordinal).Replace('_', ' ').Trim();
            if (form.IsUnit(unit))
            {
                return new(place, NameAlone().Match(cell[..gap]).Value, unit);
            }
        }

        return new(place, cell, "");
    }

    private CsvHeading With(string unit, InputPlace place, CsvForm form) =>
        unit == "" ? this
        : Unit != "" && form.IsUnit(Unit) && !Unit.Equals(unit, StringComparison.OrdinalIgnoreCase)
        ? throw new InputException(place,
            $"this row says {Spelling.Quote(unit)} and the heading above it says {Spelling.Quote(Unit)}; keep one")
        : new(place, Name, unit);

    // The unit may have brackets of its own, as in W/(m*K).
    [GeneratedRegex("""
        ^(?<name>.*)(?<!/)(?<unit>\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\])$
        | ^(?<name>.*),(?<unit>[^,]*)$
        | ^(?<name>.*)(?<unit>%)$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Marked();

    // As in 'x in mm' and 'x / mm'.
    [GeneratedRegex(@"^.*?(?=( in)?[ /]*$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NameAlone();
}
