using FemEngine.Formats;
using FemEngine.Reports.Views;
using FemEngine.Runs.Storage;

namespace FemEngine.Runs;

/// <summary>
/// Where a run's files go. They are all staged and only then swapped in, so a run that fails, is cancelled or is killed
/// leaves earlier results as it found them.
/// </summary>
internal sealed class ResultFolder : IDisposable
{
    public const string SummaryName = "summary.json";

    private const string Unfinished = "unfinished";

    private readonly string path;
    private readonly string advice;
    private readonly string[] newFolders;
    private readonly Staging staging;
    private readonly InputGuard inputs;
    private readonly List<string> names = [];

    private ResultFolder(string path, string mainFile, string advice)
    {
        (this.path, this.advice) = (path, advice);
        newFolders = [.. MissingFolders(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)))];
        try
        {
            staging = Staging.Open(Directory.CreateDirectory(path).FullName, mainFile);
        }
        catch
        {
            Tidy(RemoveNewFolders);
            throw;
        }

        inputs = new InputGuard(staging);
    }

    /// <summary>The files written so far, in order.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>The pictures for the report, of the fields that have been written here.</summary>
    public Gallery Gallery { get; } = new();

    /// <summary>Makes the folder and proves that it can be written to, before any time is spent on solving.</summary>
    /// <param name="path">Empty for the current folder.</param>
    /// <param name="advice">What to do if it cannot be written to.</param>
    /// <exception cref="InputException">It cannot be written to, or its main file would replace the input.</exception>
    public static ResultFolder Open(
        string path, string inputPath, string mainFile = SummaryName, string advice = "choose another place with --out")
    {
        path = path is "" ? "." : path;
        ResultFolder folder = Guarded(path, advice, () => new ResultFolder(path, mainFile, advice));
        try
        {
            folder.Protect([inputPath]);
            folder.Guarded(() => folder.CheckReplaceable("", mainFile));
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>Names further inputs, which no result may replace.</summary>
    public void Protect(IEnumerable<string> inputPaths) => Guarded(() => inputs.Add(inputPaths));

    /// <summary>A later release's results are not ours to replace, as we cannot tell which files they are.</summary>
    public void RefuseNewer() => Guarded(() =>
        Array.ForEach([path, Path.Combine(path, Unfinished)], folder => Manifest.Unchanged(folder)));

    public bool IsInput(string name) => inputs.Protects("", name);

    /// <summary>Whether another path leads here, perhaps through a link.</summary>
    public bool IsSameAs(string other) => inputs.IsResultFolder(other);

    /// <summary>Starts a result file, which gets its name when the folder is saved. The caller closes it.</summary>
    public FileStream Create(string name)
    {
        CheckReplaceable("", name);
        FileStream stream = staging.Create(name);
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
    public FileStream CreateScratch() => staging.CreateScratch();

    /// <summary>Adds what has been written, and some last files, to what the folder holds.</summary>
    public void Save(IReadOnlyList<ResultFile> files, CancellationToken cancellation)
    {
        Add(files, cancellation);
        Guarded(() => SwapIn("", [], cancellation));
    }

    /// <summary>Puts what has been written in the place of the last run's files, and of a failed run's.</summary>
    /// <param name="namedFiles">The inputs to list.</param>
    public void Finish(byte[] summary, IEnumerable<string> namedFiles, CancellationToken cancellation) => Guarded(() =>
    {
        AddManifest(namedFiles, [(SummaryName, summary.Length)]);
        Add(new(SummaryName, stream => stream.Write(summary)));
        SwapIn("", Stale(""), cancellation);
        Tidy(RemoveUnfinished);
    });

    /// <summary>Keeps what a failed run has written, apart from any earlier results.</summary>
    /// <returns>The folder that it is in.</returns>
    public string KeepUnfinished()
    {
        AddManifest([], []);
        names.ForEach(name => CheckReplaceable(Unfinished, name));
        Directory.CreateDirectory(Path.Combine(path, Unfinished));
        SwapIn(Unfinished, Stale(Unfinished), CancellationToken.None);
        return Path.Combine(path, Unfinished);
    }

    /// <summary>Reports a failure to write as a fault of this folder.</summary>
    public T Guarded<T>(Func<T> work) => Guarded(path, advice, work);

    public void Guarded(Action work) => Guarded(() =>
    {
        work();
        return true;
    });

    public void Dispose()
    {
        Tidy(staging.Dispose);
        Tidy(RemoveNewFolders);
    }

    private static T Guarded<T>(string path, string advice, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (WriteFailure.Reason(error) is { } reason)
        {
            throw new InputException(new InputPlace(path), $"the results cannot be written here: {reason}; {advice}");
        }
    }

    private static void Tidy(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (WriteFailure.Reason(error) is not null)
        {
            // What cannot be tidied is harmless, and the failure that led here is the one to report.
        }
    }

    private static IEnumerable<string> MissingFolders(string? folder)
    {
        for (; folder is not null && !Directory.Exists(folder); folder = Path.GetDirectoryName(folder))
        {
            yield return File.Exists(folder) ? throw new IOException($"{folder} is a file, not a folder") : folder;
        }
    }

    // Only an empty folder can be deleted in this way.
    private void RemoveNewFolders() => Array.ForEach(Array.FindAll(newFolders, Directory.Exists), Directory.Delete);

    private void CheckReplaceable(string subfolder, string name)
    {
        if (inputs.Protects(subfolder, name))
        {
            throw new IOException($"the result {name} would overwrite the deck, or a file that it reads");
        }

        if (Directory.Exists(Path.Combine(path, subfolder, name)))
        {
            throw new IOException($"a folder named {name} is in the way");
        }
    }

    private void AddManifest(IEnumerable<string> namedFiles, (string, long)[] toCome)
    {
        (string, long)[] written = [.. names.Select(name => (name, new FileInfo(staging.PathOf(name)).Length))];
        Add(new(Manifest.FileName, stream => Manifest.Write(stream, path, namedFiles, [.. written, .. toCome])));
    }

    private string[] Stale(string subfolder) => [.. Disposable(subfolder).Except(names)];

    private IEnumerable<string> Disposable(string subfolder) =>
        Manifest.Unchanged(Path.Combine(path, subfolder)).Where(name => !inputs.Protects(subfolder, name));

    private void SwapIn(string subfolder, string[] stale, CancellationToken cancellation)
    {
        staging.Flush();
        cancellation.ThrowIfCancellationRequested();
        new Swap(staging.Root, subfolder, [.. names], stale).Run();
    }

    private void RemoveUnfinished()
    {
        string folder = Path.Combine(path, Unfinished);
        if (File.Exists(Path.Combine(folder, Manifest.FileName)))
        {
            Disposable(Unfinished).Append(Manifest.FileName).ToList()
                .ForEach(name => File.Delete(Path.Combine(folder, name)));
            Directory.Delete(folder);
        }
    }
}
