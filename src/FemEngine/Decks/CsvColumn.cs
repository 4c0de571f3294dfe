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

    /// <summary>Which of the names this is; -1 if none. On a Cyrillic keyboard, х and у stand for x and y.</summary>
    public int Rank(string name) =>
        Array.IndexOf(Names, name.ToLowerInvariant() switch { "х" => "x", "у" => "y", var other => other });

    /// <summary>Whether one of the names is a word of a heading, as in <c>position_x</c>.</summary>
    public bool IsMentionedIn(CsvHeading? heading) =>
        heading is not null && heading.Name.Split(' ', '_', '-', '.', ',').Any(word => Rank(word) >= 0);
}
