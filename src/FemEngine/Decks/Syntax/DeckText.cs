using System.Text;
using System.Text.RegularExpressions;

namespace FemEngine.Decks.Syntax;

/// <summary>Takes out what documents and editors leave in a deck, and YAML would misread. Every line stays.</summary>
internal static partial class DeckText
{
    private const string Invisible = "\u00AD\u200B\u200E\u200F\u202A\u202C\u2060\uFEFF";

    public static string Plain(string text)
    {
        text = Ascii.IsValid(text) ? text : WithPlainSpaces(text);
        return text.AsSpan().TrimStart() is ['{' or '/', ..] && JsonStart().IsMatch(text)
            ? JsonStringOrFiller().Replace(text, Blank)
            : text;
    }

    /// <summary>What stands between a word processor's quote marks; none if the text is not so quoted.</summary>
    public static string? InsideCurlyQuotes(string text) =>
        text is ['“' or '”' or '„' or '«', .., '”' or '“' or '»'] or ['‘' or '’', .., '’'] ? text[1..^1].Trim() : null;

    // YAML takes the other spaces for letters or line breaks.
    private static string WithPlainSpaces(string text) => string.Concat(text
        .Where(letter => !Invisible.Contains(letter))
        .Select(letter => letter > '\u007F' && char.IsWhiteSpace(letter) ? ' ' : letter));

    private static string Blank(Match match) =>
        match.ValueSpan is ['"', ..] ? match.Value : " " + new string('\n', match.ValueSpan.Count('\n'));

    [GeneratedRegex("""\A(?>(\s+|//.*|/\*(?s:.*?)\*/)*)\{(?>(\s+|//.*|/\*(?s:.*?)\*/)*)["]""")]
    private static partial Regex JsonStart();

    // JSON may have tabs where YAML may not, and its editors allow comments.
    [GeneratedRegex("""["](?>[^"\\\n]+|\\.)*["]?|\t+|//.*|/\*(?s:.*?)(\*/|\z)""")]
    private static partial Regex JsonStringOrFiller();
}
