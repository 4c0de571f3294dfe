namespace FemEngine.Formats.Inp.Syntax;

/// <summary>Consecutive lines of one file.</summary>
internal readonly record struct TextRun(string File, int FirstLine, ReadOnlyMemory<char> Text)
{
    /// <summary>Takes the first line off some text, and trims it.</summary>
    public static ReadOnlyMemory<char> TakeLine(ref ReadOnlyMemory<char> rest)
    {
        int end = rest.Span.IndexOf('\n');
        ReadOnlyMemory<char> line = end < 0 ? rest : rest[..end];
        rest = end < 0 ? default : rest[(end + 1)..];

        // Files that were joined end to end keep their byte-order marks.
        return (line.Span.StartsWith('\uFEFF') ? line[1..] : line).Trim();
    }
}
