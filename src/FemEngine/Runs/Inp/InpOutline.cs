using System.Text;
using FemEngine.Formats.Inp;
using FemEngine.Formats.Text;

namespace FemEngine.Runs.Inp;

/// <summary>An .inp deck as people read it: every keyword, with only the first few of its data lines.</summary>
internal static class InpOutline
{
    private const int MostDataLines = 12;

    /// <summary>
    /// Empty if the file cannot be read a second time, as a pipe cannot. Included files are not opened.
    /// </summary>
    public static string Of(string path)
    {
        ReadOnlySpan<char> text = new FileInfo(path) is { Exists: true } file && HasLength(file)
            ? TextFile.Read(path, InpLimits.Megabytes).AsSpan().TrimEnd('\n')
            : [];
        var outline = new StringBuilder();
        int dataLines = 0;
        foreach (Range range in text.Split('\n'))
        {
            ReadOnlySpan<char> line = text[range];
            dataLines = line.TrimStart() is ['*', not '*', ..] ? 0 : dataLines + 1;
            if (dataLines <= MostDataLines + 1)
            {
                outline.Append(dataLines <= MostDataLines ? line : "** (further lines are not shown)").Append('\n');
            }
        }

        return text.IsEmpty ? "" : outline.ToString();
    }

    private static bool HasLength(FileInfo file) =>
        (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Exists: true, Length: > 0 };
}
