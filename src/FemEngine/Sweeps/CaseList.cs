using System.Text.RegularExpressions;
using FemEngine.Decks;
using FemEngine.Decks.Units;
using FemEngine.Formats;
using FemEngine.Formats.Csv;
using FemEngine.Formats.Text;
using static FemEngine.Formats.Text.Spelling;

namespace FemEngine.Sweeps;

/// <summary>Reads cases from a table whose columns are headed by keys, each perhaps with its unit.</summary>
internal static partial class CaseList
{
    public const int MostKeys = 100, MostValues = 1_000_000;

    private const string Form = "head each column with a key, as in 'disk.width (mm)', and give a row a case";

    /// <exception cref="InputException">The file holds no such table.</exception>
    public static Variation Read(string path)
    {
        HashSet<string> topKeys = [.. DeckKind.All.SelectMany(kind => kind.Keys)];

        // A title or a row of words may look like keys too, but starts with none that a deck has.
        int Likeness(CsvHeading heading) => !DeckKey().IsMatch(Key(heading)) ? 0
            : topKeys.Contains(Key(heading).Split('.')[0]) ? MostKeys
            : Spelt(heading.Name) is null ? 1 : 0;
        var form = new CsvForm(
            text => Spelt(text) is not null, headings => headings.Sum(Likeness), $"there are no cases; {Form}");
        var table = CsvTable.Read(path, form with { HoldsWords = true });
        int[] columns = Columns(table, topKeys);
        string[] units = [.. table.Headings.Select(heading => Spelt(heading.Unit) ?? heading.Unit)];
        var (rows, errors) = (new List<string[]>(), new List<InputError>());
        foreach (CsvRow row in table.Rows)
        {
            if (rows.Count >= Math.Min(Variation.MostCases, MostValues / columns.Length))
            {
                throw new InputException(row.Place, FormattableString.Invariant(
                    $"the limit is {Variation.MostCases} cases and {MostValues} values in all; split the table"));
            }

            rows.Add(Array.ConvertAll(columns, column => Value(table, row, column, units[column], errors)));
        }

        return errors.Count > 0
            ? throw new InputException(errors)
            : new(Array.ConvertAll(columns, column => Key(table.Headings[column])), [.. rows]);
    }

    // No key of a deck starts with a capital, so one that does was capitalised as a heading.
    private static string Key(CsvHeading heading) => heading.Name is [>= 'A' and <= 'Z', ..]
        ? heading.Name.ToLowerInvariant().Replace(' ', '_')
        : heading.Name;

    private static string? Spelt(string unit) => Dimension.InHeading(unit, SheetDimensions.Every);

    /// <summary>All but the empty ones, and the user's own labels and remarks.</summary>
    private static int[] Columns(CsvTable table, HashSet<string> topKeys)
    {
        InputPlace header = table.Headings[0].Place;
        if (table.FilledColumns.Where(i => table.Headings.ElementAtOrDefault(i)?.Name is null or "").ToArray()
            is [var bare, ..])
        {
            CsvRow row = table.Rows.First(row => row[bare] != "");
            throw new InputException(row.Place, $"{Quote(row[bare])} stands under no key; {Form}");
        }

        string[] keys = [.. table.Headings.Select(Key)];
        int[] columns = [.. Enumerable.Range(0, keys.Length)
            .Where(i => keys[i] != "" && (topKeys.Contains(keys[i]) || !Remark().IsMatch(keys[i])))];
        string[] used = Array.ConvertAll(columns, i => keys[i]);
        string? problem = used.Length is 0 or > MostKeys
            ? FormattableString.Invariant($"a table has from 1 to {MostKeys} keys; {Form}")
            : Array.Find(used, key => !DeckKey().IsMatch(key)) is { } other
            ? $"{Quote(other)} is not a key; write one such as 'disk.width', or head a column of your own 'note'"
            : Array.Find(used, key => used.Count(key) > 1) is { } repeated
            ? $"two columns are headed {Quote(repeated)}; keep one"
            : null;
        return problem is null ? columns : throw new InputException(header, problem);
    }

    private static string Value(CsvTable table, CsvRow row, int column, string unit, List<InputError> errors)
    {
        string cell = table.Mark.Settle(row[column], row.Place);
        if (cell == "" || CsvRow.IsLostNumber(cell))
        {
            errors.Note(row.Place,
                $"this row has no value for {Quote(Key(table.Headings[column]))}; fill it in, or remove the row");
        }

        return unit != "" && NumberReader.ReadStart(cell).Length == cell.Length ? $"{cell} {unit}" : cell;
    }

    [GeneratedRegex(@"^[a-z][a-z0-9_]*(\.[^.=,;|()\t]+)*$")]
    private static partial Regex DeckKey();

    [GeneratedRegex(
        @"^(#|№|no\.?|nr\.?|id|case|name|label|variant|description|(note|remark|comment)s?"
            + "|вар[иі]ант|назва(ние)?|примечани[ея]|примітк[аи]|коммент.*|коментар)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Remark();
}
