using Microsoft.Win32.SafeHandles;

namespace FemEngine.Runs.Storage;

/// <summary>
/// A hidden subfolder in which one process writes files until they are all whole. It has a lock, which the system
/// frees even after a kill, so whoever gets the lock next may clear away what is there.
/// </summary>
internal sealed class Staging : IDisposable
{
    private readonly FileStream gate;
    private readonly Dictionary<string, SafeFileHandle> unflushed = [];

    private Staging(string root, FileStream gate) => (Root, this.gate) = (root, gate);

    public string Root { get; }

    /// <param name="mainFile">Says which result this is, as one folder may get several at once.</param>
    /// <exception cref="IOException">The folder cannot be written to, or another process has the lock.</exception>
    public static Staging Open(string folder, string mainFile)
    {
        var staging = new Staging(Path.Combine(folder, $".{mainFile}.partial"), Lock(folder, mainFile));
        try
        {
            staging.Clear();
            Directory.CreateDirectory(staging.Root);
            return staging;
        }
        catch
        {
            staging.gate.Dispose();
            throw;
        }
    }

    public string PathOf(string name) => Path.Combine(Root, name + Swap.NewEnding);

    /// <summary>The caller closes the stream.</summary>
    public FileStream Create(string name)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(Swap.IsPlain(name), true, nameof(name));
        SafeFileHandle handle = File.OpenHandle(PathOf(name), FileMode.CreateNew, FileAccess.ReadWrite);
        unflushed.Add(name, handle);
        return new FileStream(new SafeFileHandle(handle.DangerousGetHandle(), ownsHandle: false), FileAccess.ReadWrite);
    }

    /// <summary>Space for work that is gone when it is closed.</summary>
    public FileStream CreateScratch() => new(
        Path.Combine(Root, Path.GetRandomFileName()),
        new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Options = FileOptions.DeleteOnClose,
        });

    /// <summary>Waits for the disk to take every file. A network disk may say only now that it is full.</summary>
    public void Flush()
    {
        foreach (SafeFileHandle handle in unflushed.Values)
        {
            RandomAccess.FlushToDisk(handle);
        }

        Close();
    }

    public void Dispose()
    {
        using (gate)
        {
            Close();
            Clear();
        }
    }

    private static FileStream Lock(string folder, string mainFile)
    {
        string path = Path.Combine(folder, $".{mainFile}.lock");
        try
        {
            return new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new IOException($"another run is writing {mainFile} here");
        }
    }

    private void Close()
    {
        unflushed.Values.ToList().ForEach(handle => handle.Dispose());
        unflushed.Clear();
    }

    private void Clear()
    {
        if (Directory.Exists(Root))
        {
            Swap.UndoUnfinished(Root);
            Directory.Delete(Root, recursive: true);
        }
    }
}
