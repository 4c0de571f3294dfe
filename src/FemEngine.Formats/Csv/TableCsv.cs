using System.Globalization;
using FemEngine.Formats.Tables;
using nietras.SeparatedValues;

namespace FemEngine.Formats.Csv;

/// <summary>Writes a table with its keys as the header.</summary>
internal static class TableCsv
{
    public static void Write(Stream stream, ResultTable table)
    {
        string[] headings = [.. table.Columns.Select(column => AsText(column.Key))];
        using SepWriter writer = Sep.New(',')
            .Writer(options => options with { Escape = true, CultureInfo = CultureInfo.InvariantCulture })
            .To(stream, leaveOpen: true);
        writer.Header.Add(headings);
        for (int i = 0; i < table.RowCount; i++)
        {
            using SepWriter.Row row = writer.NewRow();
            for (int column = 0; column < headings.Length; column++)
            {
                row[headings[column]].Format(table.Columns[column].Values[i] + 0.0, "G9");
            }
        }
    }

    /// <summary>Cells of text or numbers. The header is a row like the others, so it may repeat a name.</summary>
    public static void WriteRows(Stream stream, IEnumerable<string[]> rows)
    {
        using SepWriter writer = Sep.New(',')
            .Writer(options => options with { Escape = true, WriteHeader = false }).To(stream, leaveOpen: true);
        foreach (string[] cells in rows)
        {
            using SepWriter.Row row = writer.NewRow();
            foreach ((int column, string cell) in cells.Index())
            {
                row[column].Set(double.TryParse(cell, CultureInfo.InvariantCulture, out _) ? cell : AsText(cell));
            }
        }
    }

    /// <summary>A spreadsheet runs a cell that starts as a formula does, unless an apostrophe stands first.</summary>
    public static string AsText(string cell) =>
        cell is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{cell}" : cell;
}
