namespace FemEngine.Formats.Text;

/// <summary>
/// Notes the files that a piece of work reads or names, so that no result is written over one. The log follows the
/// flow of control, which leaves no reader out and keeps two analyses in one process apart.
/// </summary>
internal sealed class InputLog : IDisposable
{
    private static readonly AsyncLocal<InputLog?> Current = new();

    private readonly InputLog? outer = Current.Value;
    private readonly HashSet<string> known = [];
    private readonly List<string> paths = [];
    private readonly Dictionary<object, string> named = new(ReferenceEqualityComparer.Instance);

    /// <summary>Starts a log, which ends when it is disposed of. An enclosing log gets its entries too.</summary>
    public InputLog() => Current.Value = this;

    /// <summary>Full paths, each once, in the order in which they were met.</summary>
    public string[] Paths
    {
        get
        {
            lock (paths)
            {
                return [.. paths];
            }
        }
    }

    /// <param name="namer">The value of a deck that gives the path, if one does.</param>
    public static void Note(string path, object? namer = null)
    {
        for (InputLog? log = Current.Value; log is not null && Path.Exists(path); log = log.outer)
        {
            log.Add(Path.GetFullPath(path), namer);
        }
    }

    /// <summary>Is asked only once the log has ended.</summary>
    public string? NamedBy(object namer) => named.GetValueOrDefault(namer);

    public void Dispose() => Current.Value = outer;

    private void Add(string path, object? namer)
    {
        lock (paths)
        {
            if (known.Add(path))
            {
                paths.Add(path);
            }

            if (namer is not null)
            {
                named[namer] = path;
            }
        }
    }
}
