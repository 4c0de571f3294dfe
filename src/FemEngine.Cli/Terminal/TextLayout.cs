using FemEngine.Reports;

namespace FemEngine.Cli.Terminal;

/// <summary>Fits sentences and tables to a width.</summary>
internal static class TextLayout
{
    private const string Gap = "  ";

    /// <summary>Breaks text at spaces, and inside a word only if it is wider than a line.</summary>
    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        foreach (string paragraph in text.Split('\n'))
        {
            string rest = paragraph;
            while (rest.Length > width)
            {
                int end = rest.LastIndexOf(' ', width) is > 0 and var space ? space : width;
                lines.Add(rest[..end]);
                rest = rest[end..].TrimStart(' ');
            }

            lines.Add(rest);
        }

        return lines;
    }

    public static List<string> Tabulate(ReportTable table, int width)
    {
        string[] headings = [.. table.Columns.Select(column => column.Heading)];
        var widths = new int[headings.Length];
        foreach (string[] row in table.Rows.Append(headings))
        {
            for (int column = 0; column < row.Length; column++)
            {
                widths[column] = Math.Max(widths[column], row[column].Split('\n').Max(line => line.Length));
            }
        }

        // The widest column is text, which can wrap.
        while (widths.Sum() + Gap.Length * (widths.Length - 1) > width)
        {
            widths[Array.IndexOf(widths, widths.Max())]--;
        }

        string[] rules = Array.ConvertAll(widths, columnWidth => new string('-', columnWidth));
        return [.. table.Rows.Prepend(rules).Prepend(headings).SelectMany(row => RowLines(table, row, widths))];
    }

    private static IEnumerable<string> RowLines(ReportTable table, string[] row, int[] widths)
    {
        List<string>[] cells = [.. row.Select((cell, column) => Wrap(cell, widths[column]))];
        for (int line = 0; line < cells.Max(cell => cell.Count); line++)
        {
            yield return string.Join(Gap, cells.Select((cell, column) => Aligned(cell, line, column))).TrimEnd();
        }

        string Aligned(List<string> cell, int line, int column)
        {
            string text = line < cell.Count ? cell[line] : "";
            return table.Columns[column].IsText ? text.PadRight(widths[column]) : text.PadLeft(widths[column]);
        }
    }
}
