using System.Text;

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
        try
        {
            return new FileInfo(path).Length > 0 ? Of(File.ReadLines(path)) : "";
        }
        catch (IOException)
        {
            return "";
        }
    }

    private static string Of(IEnumerable<string> lines)
    {
        var outline = new StringBuilder();
        int dataLines = 0;
        foreach (string line in lines)
        {
            dataLines = line.AsSpan().TrimStart() is ['*', not '*', ..] ? 0 : dataLines + 1;
            if (dataLines <= MostDataLines + 1)
            {
                outline.Append(dataLines <= MostDataLines ? line : "** (further lines are not shown)").Append('\n');
            }
        }

        return outline.ToString();
    }
}
