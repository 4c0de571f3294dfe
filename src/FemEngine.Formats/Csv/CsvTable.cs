using FemEngine.Formats.Text;
using nietras.SeparatedValues;

namespace FemEngine.Formats.Csv;

/// <summary>
/// A table of numbers as a spreadsheet or a person saves it: with any usual separator, and perhaps a title, a header,
/// comments after # and empty rows.
/// </summary>
/// <param name="Headings">One for each column; none if the table has no header.</param>
internal sealed record CsvTable(IReadOnlyList<CsvHeading> Headings, IReadOnlyList<CsvRow> Rows)
{
    private const int MaxMegabytes = 16;

    // Where two read the same rows, the earlier wins: a comma may also mark decimals, and a space thousands.
    private const string Separators = "\t;|, ";

    /// <param name="isUnit">Tells a row of units from a row of names.</param>
    /// <exception cref="InputException">The file holds no such table.</exception>
    public static CsvTable Read(string path, Func<string, bool> isUnit) =>
        Parse(TextFile.Read(path, MaxMegabytes), path, isUnit);

    /// <inheritdoc cref="Read"/>
    public static CsvTable Parse(string text, string fileName, Func<string, bool>? isUnit = null)
    {
        List<CsvRow> rows = Separators.Select(separator => Split(text, separator, fileName))
            .MaxBy(split => split.Count(row => row.NumberCount >= 2))!;
        int first = rows.FindIndex(row => row.NumberCount >= 2);
        if (first < 0)
        {
            throw new InputException(new InputPlace(fileName, 1),
                "there is no row of two numbers; separate the columns with commas, semicolons or tabs");
        }

        // A spoilt row of data must not pass for a header.
        while (first > 0 && rows[first - 1].IsData)
        {
            first--;
        }

        CsvRow[] header = [.. rows[..first].Where(row => row.Cells.Count(cell => cell != "") >= 2)];
        var table = new CsvTable(CsvHeading.From(header, isUnit ?? (_ => false)), rows[first..]);
        int width = header.Length > 0 ? table.Headings.Count : table.Rows.Min(row => Math.Max(2, row.Cells.Length));
        return table.Rows.FirstOrDefault(row => row.Cells.Length > width) is { } wide
            ? throw new InputException(wide.Place, FormattableString.Invariant(
                $"this row has {wide.Cells.Length} cells and the table has {width} columns; ")
                + "if its commas mark decimals, separate the columns with semicolons")
            : table;
    }

    // A spreadsheet's errors start with # too, as in #N/A.
    private static bool IsComment(string line) => line is "#" or ['#', ' ' or '\t' or '#', ..];

    /// <summary>The rows that are not empty, whatever they hold.</summary>
    public static List<CsvRow> Split(string text, char separator, string fileName)
    {
        // Sep miscounts the line of its first row, so an empty one goes before the text.
        IEnumerable<string> lines = text.Split('\n').Select(line => IsComment(line.Trim()) ? "" : line).Prepend("");
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
        };
        using SepReader reader = options.FromText(string.Join('\n', lines));
        var rows = new List<CsvRow>();
        foreach (SepReader.Row row in reader)
        {
            var cells = new List<string>();
            for (int i = 0; i < row.ColCount; i++)
            {
                cells.Add(row[i].ToString().Trim());
            }

            cells.RemoveAll(cell => separator == ' ' && cell == "");
            if (cells.FindLastIndex(cell => cell != "") is >= 0 and var last)
            {
                rows.Add(new CsvRow(new InputPlace(fileName, row.LineNumberFrom - 1), [.. cells[..(last + 1)]]));
            }
        }

        return rows;
    }
}
