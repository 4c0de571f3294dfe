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
    public const string Form = "write a header 'key,expected,tolerance', then rows such as 'probes.0.syy_MPa,92.7,1 %'";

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
            : table.Rows[0].Cells.Length <= 3 ? [("key", ""), ("expected", ""), ("tolerance", "")] : [];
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

    public static UserColumn[] Tolerances => [UserColumn.Tolerance, UserColumn.Relative, UserColumn.Absolute];

    /// <summary>Empty if the table has no such column.</summary>
    public string Cell(CsvRow row, UserColumn column) =>
        columns.TryGetValue(column, out var found) ? row.Cells.ElementAtOrDefault(found.Index) ?? "" : "";

    /// <summary>What the column's heading has after its name.</summary>
    public string Unit(UserColumn column) => columns[column].Unit;

    public IEnumerable<string> Numbers(CsvRow row) =>
        Tolerances.Append(UserColumn.Expected).Select(column => Cell(row, column));

    // A heading's last word may be a unit, as in 'tolerance %', or a part of its name, as in 'relative tolerance'.
    private static (string Name, string Unit) Read(CsvHeading heading)
    {
        string whole = (heading.IsBracketed ? heading.Name : $"{heading.Name} {heading.Unit}")
            .Trim().Replace(' ', '_').ToLowerInvariant()
            .Replace("percent", UserTable.Percent, StringComparison.Ordinal);
        return whole is [.. var name, '%'] ? (name.TrimEnd('_'), UserTable.Percent)
            : !heading.IsBracketed ? (whole, "")
            : (whole, heading.Unit == "percent" ? UserTable.Percent : heading.Unit);
    }
}
