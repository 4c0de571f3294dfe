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
        string reason = error is null ? "" : $" ({error.Message.TrimEnd('.')})";
        NodeEvent? bracket = open.FirstOrDefault(
            start => start is MappingStart { Style: MappingStyle.Flow } or SequenceStart { Style: SequenceStyle.Flow });
        if (bracket is not null)
        {
            (char opening, char closing) = bracket is MappingStart ? ('{', '}') : ('[', ']');
            bool isNeverClosed = text.Count(opening) > text.Count(closing);
            return isNeverClosed
                ? (bracket.Start.Line, $"the '{opening}' on this line is not closed; add its '{closing}'")
                : (line, Invariant($"this is not valid YAML or JSON{reason}; check the commas, colons and quotes ")
                    + Invariant($"after the '{opening}' on line {bracket.Start.Line}"));
        }

        for (int suspect = line; suspect <= Math.Min(line + 1, lines.Length); suspect++)
        {
            string content = lines[suspect - 1];
            if (content.AsSpan(0, content.Length - content.TrimStart().Length).Contains('\t'))
            {
                return (suspect, "this line is indented with a tab, which YAML forbids; indent with spaces");
            }
        }

        return lines[line - 1].Split('#')[0].Contains(TextFile.Undecodable)
            ? (line, TextFile.UndecodableMessage)
            : (line, $"this is not valid YAML or JSON{reason}; on this line and the one above, check the indentation, "
                + "the quotes and brackets, and that a colon and a space follow each key");
    }
}
