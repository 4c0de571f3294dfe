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
    Note,
}

/// <summary>The columns of a user's table. Without a header they are the key, the value and its tolerance.</summary>
internal sealed class UserColumns
{
    public const string Form = "write a header 'key,expected,tolerance', then rows such as 'probes.0.syy_MPa,92.7,1 %'";

    private static readonly (UserColumn Column, string[] Headings)[] Known =
    [
        (UserColumn.Key, ["key", "path", "quantity"]),
        (UserColumn.Expected, ["expected", "expected_value", "value"]),
        (UserColumn.Tolerance, ["tolerance", "tol"]),
        (UserColumn.Relative, ["relative_tolerance", "relative", "rel_tol", "rtol"]),
        (UserColumn.Absolute, ["absolute_tolerance", "absolute", "abs_tol", "atol"]),
        (UserColumn.Unit, ["unit", "units"]),
        (UserColumn.Note, ["note", "notes", "comment", "source", "description"]),
    ];

    private readonly List<(UserColumn Column, string Unit)> columns;

    /// <exception cref="InputException">A heading is unknown or repeated, or a column is missing.</exception>
    public UserColumns(CsvTable table, string file)
    {
        columns = table.Headings.Count == 0
            ? [(UserColumn.Key, ""), (UserColumn.Expected, ""), (UserColumn.Tolerance, "")]
            : [.. table.Headings.Select(Read)];
        UserColumn[] read = [.. columns.Select(each => each.Column).Where(column => column != UserColumn.Note)];
        bool isTooWide = table.Headings.Count == 0 && table.Rows[0].Cells.Length > columns.Count;
        if (isTooWide || read.Distinct().Count() < read.Length
            || !read.Contains(UserColumn.Key) || !read.Contains(UserColumn.Expected))
        {
            throw new InputException(table.Headings is [var first, ..] ? first.Place : new InputPlace(file, 1),
                $"the columns must be named, each once; {Form}");
        }
    }

    /// <summary>Empty if the table has no such column.</summary>
    public string Cell(CsvRow row, UserColumn column) =>
        row.Cells.ElementAtOrDefault(columns.FindIndex(each => each.Column == column)) ?? "";

    /// <summary>What the column's heading has after its name.</summary>
    public string Unit(UserColumn column) => columns.Find(each => each.Column == column).Unit ?? "";

    public IEnumerable<string> Numbers(CsvRow row) =>
        new[] { UserColumn.Expected, UserColumn.Tolerance, UserColumn.Relative, UserColumn.Absolute }
            .Select(column => Cell(row, column));

    // A heading's last word may be a unit, as in 'tolerance %', or a part of its name, as in 'relative tolerance'.
    private static (UserColumn, string) Read(CsvHeading heading)
    {
        string whole = (heading.IsBracketed ? heading.Name : $"{heading.Name} {heading.Unit}")
            .Trim().Replace(' ', '_').ToLowerInvariant();
        string unit = heading.IsBracketed ? heading.Unit : "";
        if (whole.EndsWith($"_{UserTable.Percent}", StringComparison.Ordinal))
        {
            (whole, unit) = (whole[..whole.LastIndexOf('_')], UserTable.Percent);
        }

        return Array.Find(Known, known => known.Headings.Contains(whole)) is { Headings: not null } found
            ? (found.Column, unit)
            : throw new InputException(heading.Place, $"unknown column {Spelling.Quote(whole)}; " +
                Spelling.Suggest(whole, [.. Known.Select(known => known.Headings[0])]));
    }
}
