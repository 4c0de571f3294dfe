using System.Net;
using FemEngine.Numerics;

namespace FemEngine.Cli.Service;

/// <summary>Where the service listens, for whom, and within what limits.</summary>
internal sealed record ServiceOptions
{
    public const int UsualPort = 8421;
    public const string TokenVariable = "FEM_TOKEN";

    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>0 for any free one.</summary>
    public int Port { get; init; } = UsualPort;

    public string? Token { get; init; }

    /// <summary>Host names besides the machine's own.</summary>
    public string[] Names { get; init; } = [];

    /// <summary>How many jobs run at once.</summary>
    public int Jobs { get; init; } = Math.Min(2, Environment.ProcessorCount);

    /// <summary>How many more may wait.</summary>
    public int Queue { get; init; } = 16;

    public int RunSeconds { get; init; } = 900;

    /// <summary>For each job; none to share out the machine's.</summary>
    public int? MemoryMegabytes { get; init; }

    public int DiskMegabytes { get; init; } = 2000;

    public int BodyMegabytes { get; init; } = 32;

    public int KeptJobs { get; init; } = 100;

    public TimeSpan KeptFor { get; init; } = TimeSpan.FromHours(2);

    public int Threads => Math.Max(1, Environment.ProcessorCount / Jobs);

    public ChildLimits OfJob =>
        new(RunSeconds, MemoryMegabytes * 1_000_000L ?? MemoryBudget.Total / 4 * 3 / Jobs, DiskMegabytes);

    /// <summary>For a check or a drawing, which the client waits for.</summary>
    public ChildLimits OfQuestion =>
        new(Math.Min(RunSeconds, 30), Math.Min(OfJob.HeapBytes, 1_000_000_000), DiskMegabytes);
}

internal sealed record ChildLimits(int Seconds, long HeapBytes, int DiskMegabytes);
