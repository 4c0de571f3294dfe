namespace FemEngine.Formats.Csv;

/// <summary>What a reader expects of a table, by which the header is told from a title and from the data.</summary>
/// <param name="IsUnit">Knows the units that the reader expects.</param>
/// <param name="Likeness">How much some headings are like the reader's header; 0 if they are not at all.</param>
/// <param name="NoRows">The message for a file in which no table is found.</param>
internal sealed record CsvForm(Func<string, bool> IsUnit, Func<CsvHeading[], int> Likeness, string NoRows)
{
    /// <summary>
    /// Whether the cells may be any words. Such a table needs its header, spaces do not separate its cells, and an
    /// underscore in a heading is part of the name.
    /// </summary>
    public bool HoldsWords { get; init; }
}
