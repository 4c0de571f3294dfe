namespace FemEngine.Formats.Text;

/// <summary>
/// Follows paths as the system does. .NET takes <c>link/..</c> for the folder that holds the link, and a shell for the
/// one that holds its target.
/// </summary>
internal static class RealPath
{
    private const int MostLinks = 64;

    /// <summary>The full path, without any link.</summary>
    public static string Of(string path) => Follow(path, []);

    /// <summary>Where each link on the way lies, and then where the path ends.</summary>
    public static List<string> Stops(string path)
    {
        List<string> stops = [];
        stops.Add(Follow(path, stops));
        return stops;
    }

    /// <summary>The path of a file that another names, with either kind of slash.</summary>
    public static string Join(string? folder, string name)
    {
        string path = Path.Combine(folder ?? "", name.Replace('\\', '/'));

        // A confined deck may pass no link, and nothing outside its folder may be looked at.
        bool mayDiffer = name.Contains("..", StringComparison.Ordinal) && !name.Contains('\0')
            && !Confinement.OfProcess.IsOn && !OperatingSystem.IsWindows();
        return mayDiffer && Of(path) is var real && real != Of(Path.GetFullPath(path)) ? real : path;
    }

    private static string Follow(string path, List<string> links)
    {
        path = Path.IsPathFullyQualified(path) ? path : Path.Combine(Path.GetFullPath("."), path);
        string reached = Path.GetPathRoot(path)!;
        foreach (string step in path[reached.Length..].Split([Path.DirectorySeparatorChar, '/']))
        {
            string next = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(reached, step)));
            if (links.Count < MostLinks && Path.Exists(next) && new FileInfo(next).LinkTarget is { } target)
            {
                links.Add(next);
                next = Follow(Path.Combine(reached, target), links);
            }

            reached = next;
        }

        return reached;
    }
}
