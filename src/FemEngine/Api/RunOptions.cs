namespace FemEngine.Api;

/// <summary>How a job is run.</summary>
public sealed record RunOptions
{
    /// <summary>Where to write the files that <c>fem run</c> does. By default none is kept.</summary>
    public string? Folder
    {
        get;
        init => field = value is not "" ? value : throw new ArgumentException("Name a folder.", nameof(Folder));
    }

    /// <summary>How many threads to use, from 1. The default is one a processor.</summary>
    public int? Threads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value ?? 1, nameof(Threads));
            field = value;
        }
    }

    /// <summary>Is told of each step in plain words, from any thread. The words may change between releases.</summary>
    public IProgress<string>? Progress { get; init; }
}
