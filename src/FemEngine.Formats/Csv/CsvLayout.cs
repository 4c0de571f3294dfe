namespace FemEngine.Formats.Csv;

/// <summary>What a table's first rows show: its separator, its header and where its data start.</summary>
internal sealed class CsvLayout
{
    // Where two read the same rows, the earlier wins: a comma may also mark decimals, and a space thousands.
    private const string Separators = "\t;|, ";

    // The header is looked for no further down than this.
    private const int SampledRows = 1000, SampledLetters = 500_000;

    private readonly CsvForm form;
    private readonly List<CsvRow> rows = [], comments = [];

    // The row above the data that is most like the reader's header, and how much.
    private readonly (int Index, int Likeness) header;

    private CsvLayout(CsvText text, char separator, CsvForm form)
    {
        (Separator, this.form) = (separator, form);
        int letters = 0;
        foreach (CsvRow row in text.Rows(separator).TakeWhile(_ => letters < SampledLetters))
        {
            (row.IsComment ? comments : rows).Add(row);
            letters += Math.Max(SampledLetters / SampledRows, row.Cells.Sum(cell => 1 + cell.Length));
        }

        header = rows.Select((row, index) => (index, Likeness: Likeness(row))).DefaultIfEmpty()
            .MaxBy(row => row.Likeness);
    }

    public char Separator { get; }

    // Rows of decimal commas also split into numbers at their commas, so the other separators count double.
    private int NumericRows => form.HoldsWords ? 0
        : rows.Count(row => row.NumberCount >= 2) * (Separator is ',' or ' ' ? 1 : 2);

    public static CsvLayout Of(CsvText text, CsvForm form) =>
        text.NamedSeparator is { } named && Separators.Contains(named) ? new(text, named, form) : Separators
            .Where(separator => separator != ' ' || !form.HoldsWords)
            .Select(separator => new CsvLayout(text, separator, form))
            .MaxBy(layout => (layout.NumericRows, layout.header.Likeness))!;

    /// <summary>The headings, if there are any, and the first line of data; none if there are no data.</summary>
    /// <exception cref="InputException">There seem to be data above the header, or two units for a column.</exception>
    public (CsvHeading[] Headings, int FirstLine)? Find()
    {
        int first = header.Likeness > 0 ? AfterKnownHeader() : form.HoldsWords ? -1 : FirstOfNumbers();
        if (first < 0 || first >= rows.Count)
        {
            return null;
        }

        CsvRow[] above = header.Likeness > 0
            ? [.. rows[header.Index..first]]
            : [.. rows[..first].Where(row => row.FilledCount >= 2)];
        return (Headings(above, rows[first]), rows[first].Place.Line);
    }

    private int Likeness(CsvRow row) => row.IsData ? 0 : form.Likeness(CsvHeading.Of(row, form));

    private int AfterKnownHeader()
    {
        int first = header.Index + 1;
        first += first + 1 < rows.Count && IsUnits(rows[first], rows[first + 1]) ? 1 : 0;
        int[] numeric = first < rows.Count
            ? [.. Enumerable.Range(0, rows[first].Cells.Length).Where(i => CsvRow.IsNumber(rows[first][i]))]
            : [];

        // As when the table was sorted with its header. Taken for a title, the row would be lost.
        return rows[..header.Index].Find(row => row.NumberCount >= Math.Max(2, row.FilledCount)
            || (numeric is [_, ..] && numeric.All(i => CsvRow.IsNumber(row[i])))) is { } early
            ? throw new InputException(early.Place,
                "this row looks like data, but stands above the header; move it below, or start it with '# '")
            : first;
    }

    private int FirstOfNumbers()
    {
        // A spoilt row of data must not pass for a header.
        int first = rows.FindIndex(row => row.NumberCount >= 2);
        while (first > 0 && rows[first - 1].IsData)
        {
            first--;
        }

        return first;
    }

    // A word such as A or m may be a value, unless a number stands below it.
    private bool IsUnits(CsvRow row, CsvRow below) => !row.IsData
        && (row.Cells.Index().Any(cell => CsvRow.IsDatum(below[cell.Index]) && CsvHeading.IsUnitAlone(cell.Item, form))
            || row.Cells.All(cell => cell is "" or "-" or "[-]" or "(-)"));

    private CsvHeading[] Headings(CsvRow[] above, CsvRow data) => above switch
    {
        [.., var names, var units] when header.Likeness > 0 || IsUnits(units, data) =>
            CsvHeading.WithUnits(CsvHeading.Of(names, form), units, form),
        [var units] when header.Likeness == 0
            && units.Cells.All(cell => cell == "" || CsvHeading.IsUnitAlone(cell, form)) =>
            CsvHeading.WithUnits([], units, form),
        [.., var names] => CsvHeading.Of(names, form),

        // NumPy and gnuplot write the header as a comment.
        _ => comments.LastOrDefault(row => row.Place.Line < data.Place.Line && Likeness(row) > 0) is { } comment
            ? CsvHeading.Of(comment, form)
            : [],
    };
}
