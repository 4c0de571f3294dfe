using FemEngine.Formats;

namespace FemEngine.Runs;

/// <summary>
/// Where a run's files go. They are all written under temporary names and only then renamed, the summary last, so a
/// run that fails or is cancelled leaves the folder as it found it.
/// </summary>
internal sealed class ResultFolder : IDisposable
{
    public const string SummaryName = "summary.json";

    private readonly string path;
    private readonly string token = Path.GetFileNameWithoutExtension(Path.GetRandomFileName());
    private readonly List<string> temporaryFiles = [];
    private readonly List<string> newFolders = [];

    // The input's name, if it lies in this folder.
    private string? inputName;

    private ResultFolder(string path) => this.path = path;

    /// <summary>Makes the folder and proves that it can be written to, before any time is spent on solving.</summary>
    /// <exception cref="InputException">It cannot be written to, or the summary would replace the input.</exception>
    public static ResultFolder Open(string path, string inputPath)
    {
        var folder = new ResultFolder(path);
        try
        {
            folder.Guarded(() => folder.Prepare(inputPath));
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public void Save(IReadOnlyList<ResultFile> files, byte[] summary, CancellationToken cancellation) => Guarded(() =>
    {
        ResultFile[] all = [.. files, new(SummaryName, stream => stream.Write(summary))];
        foreach (ResultFile file in all)
        {
            CheckReplaceable(file.Name);
            using FileStream stream = CreateTemporary(file.Name);
            file.Write(stream);
            cancellation.ThrowIfCancellationRequested();
        }

        foreach (ResultFile file in all)
        {
            File.Move(Path.Combine(path, TemporaryName(file.Name)), Path.Combine(path, file.Name), overwrite: true);
        }

        temporaryFiles.Clear();
        newFolders.Clear();
    });

    public void Dispose()
    {
        try
        {
            temporaryFiles.ForEach(File.Delete);
            newFolders.FindAll(Directory.Exists).ForEach(Directory.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // What cannot be tidied is harmless, and the failure that led here is the one to report.
        }
    }

    private void Prepare(string inputPath)
    {
        string? missing = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        for (; missing is not null && !Path.Exists(missing); missing = Path.GetDirectoryName(missing))
        {
            newFolders.Add(missing);
        }

        if (File.Exists(missing))
        {
            throw Refusal($"{missing} is a file, not a folder");
        }

        Directory.CreateDirectory(path);
        const string Probe = "probe";
        CreateTemporary(Probe).Dispose();

        // Paths that differ can name one folder, through links or letter case; the probe shows whether they do.
        var named = new FileInfo(inputPath);
        FileSystemInfo input = named.LinkTarget is null ? named : named.ResolveLinkTarget(returnFinalTarget: true)!;
        bool holdsInput = File.Exists(Path.Combine(Path.GetDirectoryName(input.FullName)!, TemporaryName(Probe)));
        inputName = holdsInput ? input.Name : null;
        File.Delete(Path.Combine(path, TemporaryName(Probe)));
        CheckReplaceable(SummaryName);
    }

    private void CheckReplaceable(string name)
    {
        if (name.Equals(inputName, StringComparison.OrdinalIgnoreCase))
        {
            throw Refusal($"the result {name} would overwrite the deck");
        }

        if (Directory.Exists(Path.Combine(path, name)))
        {
            throw Refusal($"a folder named {name} is in the way");
        }
    }

    private string TemporaryName(string name) => $".{name}.{token}.partial";

    private FileStream CreateTemporary(string name)
    {
        var stream = new FileStream(Path.Combine(path, TemporaryName(name)), FileMode.CreateNew, FileAccess.Write);
        temporaryFiles.Add(stream.Name);
        return stream;
    }

    private void Guarded(Action work)
    {
        try
        {
            work();
        }
        catch (UnauthorizedAccessException)
        {
            throw Refusal("you may not write to this folder");
        }
        catch (IOException error)
        {
            throw Refusal(error.Message.TrimEnd('.'));
        }
    }

    private InputException Refusal(string reason) =>
        new(new InputPlace(path), $"the results cannot be written here: {reason}; choose another folder with --out");
}
