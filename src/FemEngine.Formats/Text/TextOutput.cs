using System.Text;

namespace FemEngine.Formats.Text;

/// <summary>Writes text the same on every system: UTF-8 without a mark, and lines that end in <c>\n</c>.</summary>
internal static class TextOutput
{
    /// <summary>Leaves the stream open.</summary>
    public static StreamWriter Open(Stream stream) =>
        new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
}
