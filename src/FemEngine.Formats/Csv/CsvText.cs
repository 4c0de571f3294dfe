using System.Text.RegularExpressions;
using FemEngine.Formats.Text;
using nietras.SeparatedValues;
using static System.FormattableString;

namespace FemEngine.Formats.Csv;

/// <summary>Splits a table's text into rows as they are asked for, so that its cells are never all held.</summary>
internal sealed partial class CsvText
{
    public const int MaxMegabytes = 64, MaxLines = 2_000_000, MaxRowLength = 100_000;

    // No character of Unicode has this number.
    private const char LoneQuote = '\uFDD0';

    private readonly string text;
    private readonly string file;

    /// <exception cref="InputException">It has too many lines, or too long a one.</exception>
    public CsvText(string text, string file)
    {
        this.file = file;
        int number = 0;
        foreach (Range line in text.AsSpan().TrimEnd('\n').Split('\n'))
        {
            if (++number > MaxLines)
            {
                throw new InputException(new(file, number), Invariant(
                    $"the table has more than the limit of {MaxLines} lines; thin it out"));
            }

            if (line.End.Value - line.Start.Value > MaxRowLength)
            {
                throw TooLong(number);
            }
        }

        // Sep miscounts the line of its first row, so an empty one goes before the text.
        this.text = string.Create(1 + text.Length, text, (copy, original) =>
        {
            copy[0] = '\n';
            original.CopyTo(copy[1..]);
            HideLoneQuotes(original, copy[1..]);
        });
    }

    /// <summary>The separator that a first line such as <c>sep=;</c> names for Excel.</summary>
    public char? NamedSeparator =>
        text.AsSpan(1).TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var named, ..] ? named : null;

    /// <summary>The file's text. A spreadsheet saves in the code page of its country.</summary>
    public static string Read(string path) => TextFile.Read(path, MaxMegabytes, mayBeLegacy: true);

    /// <summary>The rows that are not empty, whatever they hold.</summary>
    /// <exception cref="InputException">A row is too long.</exception>
    public IEnumerable<CsvRow> Rows(char separator)
    {
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.Outer,
        };
        using SepReader reader = options.FromText(text);
        for (int nextLine = 1; MoveNext(reader, nextLine); nextLine = reader.Current.LineNumberToExcl - 1)
        {
            if (Row(reader.Current, separator) is { } row)
            {
                yield return row;
            }
        }
    }

    // Sep pairs quote marks wherever they stand, so an inch mark in a title would swallow the rows below it.
    private static void HideLoneQuotes(string text, Span<char> copy)
    {
        if (!text.Contains('"'))
        {
            return;
        }

        foreach (ValueMatch match in QuotedCellOrLoneQuotes().EnumerateMatches(text))
        {
            if (match.Length == 1 || text[match.Index] != '"')
            {
                copy.Slice(match.Index, match.Length).Replace('"', LoneQuote);
            }
        }
    }

    // Quoted line breaks can make a row longer than any line, and than Sep's own limit.
    private bool MoveNext(SepReader reader, int line)
    {
        try
        {
            return reader.MoveNext() && (reader.Current.Span.Length <= MaxRowLength ? true : throw TooLong(line));
        }
        catch (NotSupportedException)
        {
            throw TooLong(line);
        }
    }

    private CsvRow? Row(SepReader.Row row, char separator)
    {
        // Markdown's rule under a header, and its code fence, are as good as empty.
        ReadOnlySpan<char> line = row.Span.Trim();
        if (!line.ContainsAnyExcept(separator) || line.StartsWith("```")
            || (line.Contains("---", StringComparison.Ordinal) && !line.ContainsAnyExcept("-|+: ")))
        {
            return null;
        }

        // A heading, a label and a spreadsheet's error may start with # too.
        bool isComment = line is ['#', .. var rest] && rest is not [>= '0' and <= '9', ..]
            && (separator == ' ' || !rest.StartsWith(separator))
            && (!line.ContainsAnyExcept('#') || !CsvRow.IsLostNumber(row[0].ToString().Trim()));
        var cells = new List<string>();
        for (int i = 0; i < row.ColCount; i++)
        {
            ReadOnlySpan<char> cell = i == 0 && isComment ? row[i].Span.TrimStart().TrimStart('#') : row[i].Span;
            Add(cells, cell.Trim().ToString().Replace(LoneQuote, '"'), separator);
        }

        return cells.FindLastIndex(cell => cell != "") is >= 0 and var last
            ? new CsvRow(new InputPlace(file, row.LineNumberFrom - 1), [.. cells[..(last + 1)]], isComment)
            : null;
    }

    // Spaces may be many, and stand inside a heading such as 'x (mm)'.
    private static void Add(List<string> cells, string cell, char separator)
    {
        if (separator == ' ' && cell is ['(' or '[', ..] && cells is [.., [.., var end]] && char.IsLetter(end))
        {
            cells[^1] += $" {cell}";
        }
        else if (separator != ' ' || cell != "")
        {
            cells.Add(cell);
        }
    }

    private InputException TooLong(int line) => new(new(file, line), Invariant(
        $"this row is longer than the limit of {MaxRowLength} characters; give each point or case a row of its own"));

    // A comment, or a cell that a quote mark both starts and ends, or any other quote mark.
    [GeneratedRegex("""
        ^[ ]*\#[ #][^\n]* | (?<=^|[\t;|, ]) "(?>[^"]*(?:""[^"]*)*)" (?=[\t;|, ]|$) | "
        """, RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex QuotedCellOrLoneQuotes();
}
