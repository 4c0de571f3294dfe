namespace FemEngine.Runs.Storage;

/// <summary>Knows which names in a result folder are a run's inputs.</summary>
internal sealed class InputGuard(Staging staging)
{
    private const int MostLinks = 64;

    private readonly List<FileSystemInfo> inputs = [];

    public void Add(IEnumerable<string> paths)
    {
        foreach (FileInfo named in paths.Select(path => new FileInfo(path)))
        {
            // Every link on the way to the file is an input too.
            FileSystemInfo? step = named;
            for (int links = 0; step is not null && links < MostLinks; links++)
            {
                inputs.Add(step);
                step = step.LinkTarget is null ? null : step.ResolveLinkTarget(returnFinalTarget: false);
            }
        }
    }

    /// <param name="subfolder">Empty for the result folder itself.</param>
    public bool Protects(string subfolder, string name) => inputs.Exists(input =>
        input.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        && Path.GetDirectoryName(input.FullName) is { } home
        && (subfolder == "" ? IsResultFolder(home)
            : Path.GetFileName(home).Equals(subfolder, StringComparison.OrdinalIgnoreCase)
                && IsResultFolder(Path.GetDirectoryName(home)!)));

    /// <summary>Links and letter case give a folder many paths, so this puts a probe in it and looks.</summary>
    public bool IsResultFolder(string other)
    {
        using FileStream probe = staging.CreateScratch();
        return File.Exists(Path.Combine(other, Path.GetFileName(staging.Root), Path.GetFileName(probe.Name)));
    }
}
