using FemEngine.Formats.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using static System.FormattableString;

namespace FemEngine.Decks.Syntax;

/// <summary>Finds the likely slip behind a YAML syntax error, which the parser often notices a line late.</summary>
internal static class SyntaxAdvice
{
    /// <param name="open">The collections that the parser was in, innermost first.</param>
    public static (long Line, string Message) Explain(
        string text, long reached, YamlException? error, IEnumerable<NodeEvent> open)
    {
        string[] lines = text.TrimEnd().Split('\n');
        int line = (int)Math.Clamp(reached, 1, lines.Length);
        string invalid = "this is not valid YAML or JSON" + (error is null ? "" : $" ({error.Message.TrimEnd('.')})");
        NodeEvent? bracket = open.FirstOrDefault(
            start => start is MappingStart { Style: MappingStyle.Flow } or SequenceStart { Style: SequenceStyle.Flow });
        for (int suspect = 0; suspect < lines.Length; suspect++)
        {
            if (Slip(lines[suspect], mayHaveTabs: bracket is not null) is { } slip)
            {
                return (suspect + 1, slip);
            }
        }

        if (error?.Message.Contains("quoted scalar", StringComparison.Ordinal) is true
            && lines[line - 1].Contains('\\'))
        {
            return (line, $"{invalid}; inside double quotes \\ starts an escape, so write a path with /");
        }

        if (bracket is null)
        {
            return (line, $"{invalid}; on this line and the one above, check the indentation, the quotes and brackets, "
                + "and that a colon and a space follow each key");
        }

        (char opening, char closing) = bracket is MappingStart ? ('{', '}') : ('[', ']');
        return text.Count(opening) > text.Count(closing)
            ? (bracket.Start.Line, $"the '{opening}' on this line is not closed; add its '{closing}'")
            : (line, Invariant(
                $"{invalid}; check the commas, colons and quotes after the '{opening}' on line {bracket.Start.Line}"));
    }

    /// <summary>What is wrong with a line whatever its neighbours are, if anything.</summary>
    private static string? Slip(string line, bool mayHaveTabs)
    {
        string content = line.Split('#')[0];
        string words = content.TrimStart();
        return words switch
        {
            "" => null,
            ['`', '`', '`', ..] => "this line is a Markdown code fence; remove it and its partner",
            ['/', '/' or '*', ..] => "a comment starts with #, not with // or /*; change it or remove it",
            _ when words.Contains(TextFile.Undecodable) => TextFile.UndecodableMessage,
            _ when !mayHaveTabs && content[..^words.Length].Contains('\t') =>
                "this line is indented with a tab, which YAML forbids; indent with spaces",
            _ => null,
        };
    }
}
