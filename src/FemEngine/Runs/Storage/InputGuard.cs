using FemEngine.Formats.Text;

namespace FemEngine.Runs.Storage;

/// <summary>Knows which names in a result folder are a run's inputs.</summary>
internal sealed class InputGuard(Staging staging)
{
    private readonly List<string> inputs = [];

    /// <summary>Every link on the way to a file is an input too.</summary>
    public void Add(IEnumerable<string> paths) =>
        inputs.AddRange(paths.Select(Path.GetFullPath).SelectMany(RealPath.Stops));

    /// <param name="subfolder">Empty for the result folder itself.</param>
    public bool Protects(string subfolder, string name) => inputs.Exists(input =>
        Path.GetFileName(input).Equals(name, StringComparison.OrdinalIgnoreCase)
        && Path.GetDirectoryName(input) is { } home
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
