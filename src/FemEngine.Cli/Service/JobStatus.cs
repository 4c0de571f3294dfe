namespace FemEngine.Cli.Service;

/// <summary>A job as a client sees it.</summary>
internal sealed record JobStatus(string Id, string State)
{
    public const string Queued = "queued";
    public const string Running = "running";
    public const string Done = "done";
    public const string Failed = "failed";
    public const string Cancelled = "cancelled";

    /// <summary>The latest lines.</summary>
    public string[] Progress { get; init; } = [];

    /// <summary>How many there have been in all.</summary>
    public int ProgressCount { get; init; }

    public int? ExitCode { get; init; }

    public IReadOnlyList<Fault> Errors { get; init; } = [];

    public string[] Files { get; init; } = [];
}
