using FemEngine.Formats;
using FemEngine.Reports.Views;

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
    private readonly List<string> names = [];
    private readonly List<string> temporaryFiles = [];
    private readonly List<string> newFolders = [];

    // The input's name, if it lies in this folder.
    private string? inputName;

    private ResultFolder(string path) => this.path = path;

    /// <summary>The files written so far, in order.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>The pictures for the report, of the fields that have been written here.</summary>
    public Gallery Gallery { get; } = new();

    /// <summary>Makes the folder and proves that it can be written to, before any time is spent on solving.</summary>
    /// <exception cref="InputException">It cannot be written to, or its main file would replace the input.</exception>
    public static ResultFolder Open(string path, string inputPath, string mainFile = SummaryName)
    {
        var folder = new ResultFolder(path);
        try
        {
            folder.Guarded(() => folder.Prepare(inputPath));
            folder.CheckReplaceable(mainFile);
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>Whether another path leads here, perhaps through a link.</summary>
    public bool IsSameAs(string other)
    {
        using FileStream probe = CreateScratch();
        return File.Exists(Path.Combine(other, Path.GetFileName(probe.Name)));
    }

    /// <summary>Starts a result file, which gets its name when the folder is saved. The caller closes it.</summary>
    public FileStream Create(string name)
    {
        CheckReplaceable(name);
        FileStream stream = CreateTemporary(name);
        names.Add(name);
        return stream;
    }

    public void Add(ResultFile file)
    {
        using FileStream stream = Create(file.Name);
        file.Write(stream);
    }

    public void Add(IReadOnlyList<ResultFile> files, CancellationToken cancellation) => Guarded(() =>
    {
        foreach (ResultFile file in files)
        {
            Add(file);
            cancellation.ThrowIfCancellationRequested();
        }
    });

    /// <summary>Space for work, on the same disk as the results, that is gone when it is closed.</summary>
    public FileStream CreateScratch() => new(
        Path.Combine(path, TemporaryName("scratch")),
        new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Options = FileOptions.DeleteOnClose,
        });

    public void Save(IReadOnlyList<ResultFile> files, CancellationToken cancellation)
    {
        Add(files, cancellation);
        Guarded(() => MoveFiles(path));
    }

    /// <summary>Keeps what a failed run has written, apart from any earlier results.</summary>
    /// <returns>The folder that it is in.</returns>
    public string KeepUnfinished()
    {
        string unfinished = Path.Combine(path, "unfinished");
        Directory.CreateDirectory(unfinished);
        MoveFiles(unfinished);
        return unfinished;
    }

    /// <summary>Reports a failure to write as a fault of this folder.</summary>
    public T Guarded<T>(Func<T> work)
    {
        try
        {
            return work();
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

    private void Guarded(Action work) => Guarded(() =>
    {
        work();
        return true;
    });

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
        var stream = new FileStream(Path.Combine(path, TemporaryName(name)), FileMode.CreateNew);
        temporaryFiles.Add(stream.Name);
        return stream;
    }

    private void MoveFiles(string target)
    {
        foreach (string name in names)
        {
            File.Move(Path.Combine(path, TemporaryName(name)), Path.Combine(target, name), overwrite: true);
        }

        temporaryFiles.Clear();
        newFolders.Clear();
    }

    private InputException Refusal(string reason) =>
        new(new InputPlace(path), $"the results cannot be written here: {reason}; choose another place with --out");
}
