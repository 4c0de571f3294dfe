using System.Text.RegularExpressions;
using FemEngine.Formats;
using FemEngine.Formats.Csv;
using FemEngine.Formats.Text;

namespace FemEngine.Sweeps;

/// <summary>Reads cases from a table whose columns are headed by keys, each perhaps with its unit in brackets.</summary>
internal static partial class CaseList
{
    private const int MaxMegabytes = 16;

    /// <exception cref="InputException">The file holds no such table.</exception>
    public static Variation Read(string path)
    {
        // The header is the first row of most keys, under the separator that gives most. Above it may stand a title.
        string text = TextFile.Read(path, MaxMegabytes);
        CsvRow[] rows = "\t;|,".Select(separator => CsvTable.Split(text, separator, path)
                .SkipWhile(row => !row.Cells.All(Heading().IsMatch)).ToArray())
            .Select(all => all is [{ Cells.Length: 1 }, { Cells.Length: > 1 } next, ..]
                && next.Cells.All(Heading().IsMatch) ? all[1..] : all)
            .MaxBy(all => all is [var first, _, ..] ? first.Cells.Length : 0)!;
        if (rows.Length < 2)
        {
            throw new InputException(new InputPlace(path, 1),
                "there are no cases; head each column with a key, as in 'disk.width (mm)', and give a row a case");
        }

        Match[] headings = Array.ConvertAll(rows[0].Cells, cell => Heading().Match(cell));
        InputError[] errors =
        [
            .. rows.Where(row => row.Cells.Length != headings.Length || row.Cells.Contains("")).Select(row =>
                new InputError(row.Place, FormattableString.Invariant(
                    $"this row does not have one value for each of the {headings.Length} keys; fill every cell, ")
                    + "and if commas mark decimals, separate the columns with semicolons")),
        ];
        return errors.Length > 0 ? throw new InputException(errors) : new(
            Array.ConvertAll(headings, heading => heading.Groups["key"].Value),
            [.. rows[1..].Select(row => row.Cells.Zip(headings, WithUnit).ToArray())]);
    }

    private static string WithUnit(string cell, Match heading) =>
        NumberReader.ReadStart(cell).Length == cell.Length ? $"{cell} {heading.Groups["unit"].Value}".Trim() : cell;

    [GeneratedRegex(@"^(?<key>[a-z][a-z_]*(\.[\w-]+)*)\s*([(\[](?<unit>.*)[)\]])?$")]
    private static partial Regex Heading();
}
