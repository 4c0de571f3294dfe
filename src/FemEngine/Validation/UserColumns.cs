using FemEngine.Decks.Units;
using FemEngine.Formats;
using FemEngine.Formats.Csv;
using FemEngine.Formats.Text;

namespace FemEngine.Validation;

internal enum UserColumn
{
    Key,
    Expected,
    Tolerance,
    Relative,
    Absolute,
    Unit,
}

/// <summary>The columns of a user's table. Without a header they are the key, the value and its tolerance.</summary>
internal sealed class UserColumns
{
    private const string Form =
        "write a header 'key,expected,tolerance', then rows such as 'probes.0.syy_MPa,92.7,1 %'";

    // The earlier spelling wins. Any other column is the user's own, and is passed over.
    private static readonly (UserColumn Column, string[] Headings)[] Known =
    [
        (UserColumn.Key, ["key", "path", "quantity"]),
        (UserColumn.Expected, ["expected", "expected_value", "value"]),
        (UserColumn.Tolerance, ["tolerance", "tol"]),
        (UserColumn.Relative, ["relative_tolerance", "relative", "rel_tol", "rtol"]),
        (UserColumn.Absolute, ["absolute_tolerance", "absolute", "abs_tol", "atol"]),
        (UserColumn.Unit, ["unit", "units"]),
    ];

    private readonly Dictionary<UserColumn, (int Index, string Unit)> columns = [];

    /// <exception cref="InputException">A column is missing or repeated.</exception>
    public UserColumns(CsvTable table, string file)
    {
        InputPlace place = table.Headings is [var first, ..] ? first.Place : new InputPlace(file, 1);
        (string Name, string Unit)[] headings = table.Headings.Count > 0
            ? [.. table.Headings.Select(Read)]
            : Unheaded(table.FilledColumns);
        string[] names = Array.ConvertAll(headings, heading => heading.Name);
        foreach ((UserColumn column, string[] spellings) in Known)
        {
            if (Array.Find(spellings, names.Contains) is { } name)
            {
                int index = Array.IndexOf(names, name);
                columns[column] = index == Array.LastIndexOf(names, name)
                    ? (index, headings[index].Unit)
                    : throw new InputException(place, $"two columns are headed '{name}'; keep one");
            }
        }

        string? missing = !columns.ContainsKey(UserColumn.Key) ? "key"
            : !columns.ContainsKey(UserColumn.Expected) ? "expected"
            : !Tolerances.Any(columns.ContainsKey) ? "tolerance"
            : null;
        if (missing is not null)
        {
            throw new InputException(place, $"no column is headed '{missing}'; " +
                (Spelling.Nearest(missing, names) is { } slip ? $"is that what {Spelling.Quote(slip)} is?" : Form));
        }
    }

    public static CsvForm Table { get; } = new(
        SheetDimensions.IsUnit,
        headings => Known.Count(known => headings.Any(heading => known.Headings.Contains(Read(heading).Name)))
            is >= 2 and var count ? count : 0,
        $"no row has a value and a tolerance; {Form}");

    public static UserColumn[] Tolerances => [UserColumn.Tolerance, UserColumn.Relative, UserColumn.Absolute];

    /// <summary>Empty if the table has no such column.</summary>
    public string Cell(CsvRow row, UserColumn column) =>
        columns.TryGetValue(column, out var found) ? row[found.Index] : "";

    /// <summary>What the column's heading has after its name.</summary>
    public string Unit(UserColumn column) => columns[column].Unit;

    private static (string Name, string Unit)[] Unheaded(int[] filled) => filled.Length != 3 ? [] :
    [
        .. Enumerable.Range(0, filled[^1] + 1).Select(column =>
            (Array.IndexOf(filled, column) switch { 0 => "key", 1 => "expected", 2 => "tolerance", _ => "" }, "")),
    ];

    private static (string Name, string Unit) Read(CsvHeading heading)
    {
        string name = heading.Name.Replace(' ', '_').ToLowerInvariant();
        return name.EndsWith("_percent", StringComparison.Ordinal) ? (name[..name.LastIndexOf('_')], UserTable.Percent)
            : heading.Unit.Equals("percent", StringComparison.OrdinalIgnoreCase) ? (name, UserTable.Percent)
            : (name, heading.Unit);
    }
}
