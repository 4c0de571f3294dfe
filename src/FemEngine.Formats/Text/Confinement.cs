namespace FemEngine.Formats.Text;

/// <summary>The folder that the files of a deck from a stranger must stay in.</summary>
/// <param name="folder">None for no limit.</param>
internal sealed class Confinement(string? folder)
{
    /// <summary>Names the folder for a whole process, so that no reader can be left out.</summary>
    public const string Variable = "FEM_CONFINE";

    public static Confinement OfProcess { get; } =
        new(Environment.GetEnvironmentVariable(Variable) is [_, ..] named ? named : null);

    public bool IsOn => folder is not null;

    public static string Refusal(string name) =>
        $"{Spelling.Quote(name)} leads out of the job's folder; send the file with the deck, and use a relative path";

    /// <summary>Looks at nothing outside the folder, so the answer does not tell what is there.</summary>
    public bool Allows(string path) => folder is null || (!path.Contains('\0') && IsInside(folder, path));

    private static bool IsInside(string folder, string path)
    {
        string reached = Path.GetFullPath(folder);
        string relative = Path.GetRelativePath(reached, Path.GetFullPath(path is "" ? "." : path));
        if (Path.IsPathRooted(relative))
        {
            return false;
        }

        try
        {
            return relative.Split(Path.DirectorySeparatorChar)
                .All(step => step != ".." && new FileInfo(reached = Path.Combine(reached, step)).LinkTarget is null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
