using FemEngine.Decks.Units;
using FemEngine.Formats.Csv;

namespace FemEngine.Decks;

/// <summary>A column that a deck wants from a CSV file.</summary>
/// <param name="UnitKey">The key beside <c>file</c> that gives its unit, where the file does not.</param>
/// <param name="Names">The headings by which it is known, the surest first.</param>
internal sealed record CsvColumn(Dimension Dimension, string UnitKey, params string[] Names)
{
    /// <summary>None unless the text, as a heading gives it, is a unit of this column's quantity.</summary>
    public Unit? UnitOf(string text) =>
        text != "" && Dimension.InHeading(text) is { } spelling ? Dimension.Find(spelling) : null;

    public bool Fits(CsvHeading heading) => UnitOf(heading.Unit) is not null;

    /// <summary>Which of the names a heading has; -1 if none.</summary>
    public int Rank(CsvHeading heading)
    {
        // On a Cyrillic keyboard, х and у stand for x and y.
        string name = heading.Name.ToLowerInvariant();
        return Array.IndexOf(Names, name switch { "х" => "x", "у" => "y", _ => name });
    }
}
