using static System.FormattableString;

namespace FemEngine.Formats.Csv;

/// <summary>
/// A table as a spreadsheet or a person saves it: with any usual separator, and perhaps a title, a header, a row of
/// units, comments after #, empty rows and columns, and totals. Every reader of tables starts from this.
/// </summary>
internal sealed class CsvTable
{
    public const int MaxColumns = 1000;

    private static readonly string[] Remarks = ["note", "notes", "remark", "remarks", "comment", "comments"];

    private readonly CsvText text;
    private readonly char separator;
    private readonly int firstLine;
    private readonly HashSet<int> filled = [], numeric = [];

    private CsvTable(CsvText text, char separator, CsvHeading[] headings, int firstLine)
    {
        (this.text, this.separator, Headings, this.firstLine) = (text, separator, headings, firstLine);
        Mark = new DecimalMark(separator);
    }

    /// <summary>One for each column, some perhaps empty; none if the table has no header.</summary>
    public IReadOnlyList<CsvHeading> Headings { get; }

    /// <summary>The rows of data; at least one. Each pass splits them anew.</summary>
    public IEnumerable<CsvRow> Rows =>
        text.Rows(separator).Where(row => row.Place.Line >= firstLine && !row.IsComment && !row.IsTotal);

    /// <summary>The columns in which some row has anything, in order.</summary>
    public int[] FilledColumns => [.. filled.Order()];

    /// <summary>The columns in which some row has a number, in order.</summary>
    public int[] NumericColumns => [.. numeric.Order()];

    public DecimalMark Mark { get; }

    /// <exception cref="InputException">The file holds no such table.</exception>
    public static CsvTable Read(string path, CsvForm form) => Parse(CsvText.Read(path), path, form);

    /// <inheritdoc cref="Read"/>
    public static CsvTable Parse(string content, string file, CsvForm form)
    {
        var text = new CsvText(content, file);
        var layout = CsvLayout.Of(text, form);
        CsvTable? table = layout.Find() is var (headings, line) ? new(text, layout.Separator, headings, line) : null;
        table?.Survey();
        return table?.filled.Count > 0 ? table : throw new InputException(new InputPlace(file, 1), form.NoRows);
    }

    private void Survey()
    {
        // Only a comma can split a number, so with another separator a remark beside the table is harmless.
        int Width(CsvRow row) =>
            separator == ',' ? row.Cells.Length : 1 + Array.FindLastIndex(row.Cells, CsvRow.IsDatum);
        int width = Headings.Count > 0 ? Headings.Count : int.MaxValue;
        CsvRow? widest = null;
        int most = 0;
        foreach (CsvRow row in Rows)
        {
            if (Math.Max(row.Cells.Length, Headings.Count) > MaxColumns)
            {
                throw new InputException(row.Place, Invariant(
                    $"the table has more than the limit of {MaxColumns} columns; keep only those that are needed"));
            }

            int own = row.Cells.Length <= Headings.Count ? row.Cells.Length : Width(row);
            width = Headings.Count > 0 ? width : Math.Min(width, Math.Max(2, own));
            (widest, most) = own > most ? (row, own) : (widest, most);
            if (most > width)
            {
                throw new InputException(widest!.Place,
                    Invariant($"this row has {most} cells, and ") + (Headings.Count > 0 ? "the header" : "another")
                    + Invariant($" has {width}; if its commas mark decimals, separate the columns with semicolons"));
            }

            Survey(row);
        }
    }

    // A column for remarks has room for what a decimal comma splits off, so the row's width does not show it.
    private bool IsStrayFraction(CsvRow row, int column) => column < Headings.Count
        && Remarks.Contains(Headings[column].Name, StringComparer.OrdinalIgnoreCase)
        && row[column].All(char.IsAsciiDigit)
        && row[column - 1].TrimStart('-') is [_, ..] whole && whole.All(char.IsAsciiDigit);

    private void Survey(CsvRow row)
    {
        for (int i = 0; i < row.Cells.Length; i++)
        {
            if (row[i] == "")
            {
                continue;
            }

            if (separator == ',' && i > 0 && IsStrayFraction(row, i))
            {
                throw new InputException(row.Place, $"'{row[i - 1]},{row[i]}' may be one number, whose decimals have "
                    + $"slipped under '{Headings[i].Name}'; write it with a point, or put a word in the remark");
            }

            filled.Add(i);
            Mark.Observe(row[i]);
            if (!numeric.Contains(i) && CsvRow.IsDatum(row[i]))
            {
                numeric.Add(i);
            }
        }
    }
}
