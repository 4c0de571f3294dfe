using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FemEngine.Formats.Text;

namespace FemEngine.Cli.Service;

/// <param name="Code">None if it was stopped at a limit, or crashed.</param>
/// <param name="Output">The start of its standard output.</param>
/// <param name="Errors">Some if, and only if, it failed.</param>
internal sealed record ChildOutcome(int? Code, string Output, IReadOnlyList<Fault> Errors);

/// <summary>
/// One <c>fem</c> command in a process of its own, kept to a job's folder. Ending a process is sure, gives back all
/// its memory, and harms no other job.
/// </summary>
internal sealed partial class ChildRun(JobFolder folder, ChildLimits limits, Action<string>? progress = null)
{
    private const int MostErrors = 200;
    private const int LongestLine = 2000;
    private const int LongestOutput = 4_000_000;

    private readonly List<Fault> errors = [];
    private string lastLine = "";

    /// <summary>The words that start this program again.</summary>
    public static string[] Fem => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(ChildRun).Assembly.Location]
        : [Environment.ProcessPath!];

    [GeneratedRegex(@"^(?<file>[^:]+):(?<line>[0-9]{1,9}): (?<message>.*)")]
    private static partial Regex PlacedError { get; }

    /// <exception cref="OperationCanceledException">It was cancelled, and the process is gone.</exception>
    public async Task<ChildOutcome> RunAsync(IEnumerable<string> arguments, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using Process child = Process.Start(Describe(arguments))!;
        (Task<string> output, Task lines) =
            (ReadOutputAsync(child.StandardOutput), ReadLinesAsync(child.StandardError));
        string? breach;
        try
        {
            breach = await WatchAsync(child, cancellation);
        }
        finally
        {
            child.Kill();
            await Task.WhenAll(child.WaitForExitAsync(CancellationToken.None), output, lines);
        }

        return (breach, child.ExitCode) switch
        {
            (not null, _) => new(null, "", [new(breach)]),
            (_, ExitCode.Done) => new(ExitCode.Done, await output, []),
            (_, ExitCode.OwnFault or ExitCode.BadInput or ExitCode.NoSolution) =>
                new(child.ExitCode, "", errors.Count > 0 ? errors : [new(lastLine)]),
            _ => new(null, "", [new($"the run ended abruptly, with code {child.ExitCode}; it may have lacked memory")]),
        };
    }

    private static async Task<string> ReadOutputAsync(StreamReader stream)
    {
        (var text, char[] chunk) = (new StringBuilder(), new char[4096]);
        while (await stream.ReadAsync(chunk) is > 0 and var count)
        {
            text.Append(chunk, 0, Math.Min(count, LongestOutput - text.Length));
        }

        return text.ToString();
    }

    private ProcessStartInfo Describe(IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(Fem[0], [.. Fem[1..], .. arguments])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            CreateNoWindow = true,
            Environment =
            {
                [Confinement.Variable] = ".",
                [Lifeline.Variable] = "1",
                ["DOTNET_GCHeapHardLimit"] = limits.HeapBytes.ToString("X", CultureInfo.InvariantCulture),

                // A killed runtime would leave its diagnostic sockets in the temporary folder.
                ["DOTNET_EnableDiagnostics"] = "0",
            },
        };
        start.Environment.Remove(ServiceOptions.TokenVariable);
        if (Environment.GetEnvironmentVariable(BlasLibrary.Variable) is [_, ..] library)
        {
            start.Environment[BlasLibrary.Variable] = Path.GetFullPath(library);
        }

        return start;
    }

    /// <returns>The limit that was passed, in words; none if the process ended within them all.</returns>
    private async Task<string?> WatchAsync(Process child, CancellationToken cancellation)
    {
        (var clock, Task exit) = (Stopwatch.StartNew(), child.WaitForExitAsync(CancellationToken.None));
        while (true)
        {
            await Task.WhenAny(exit, Task.Delay(TimeSpan.FromMilliseconds(250), cancellation));
            cancellation.ThrowIfCancellationRequested();
            if (folder.Bytes() > limits.DiskMegabytes * 1_000_000L)
            {
                return $"the job's files passed the limit of {limits.DiskMegabytes} MB; ask for fewer results";
            }

            if (exit.IsCompleted)
            {
                return null;
            }

            if (clock.Elapsed.TotalSeconds > limits.Seconds)
            {
                return $"the run was stopped at the time limit of {limits.Seconds} s; use a smaller model";
            }
        }
    }

    // Progress comes first, and then the errors, the first of which names its place. A crash's trace is indented.
    private async Task ReadLinesAsync(StreamReader stream)
    {
        while (await stream.ReadLineAsync() is { } whole)
        {
            if (whole is [] or [' ', ..] || errors.Count == MostErrors)
            {
                continue;
            }

            string line = folder.Scrub(whole);
            lastLine = line[..Math.Min(line.Length, LongestLine)];
            if (PlacedError.Match(lastLine) is { Success: true, Groups: var parts })
            {
                errors.Add(new(parts["message"].Value, parts["file"].Value,
                    int.Parse(parts["line"].ValueSpan, CultureInfo.InvariantCulture)));
            }
            else if (errors.Count > 0 || lastLine.StartsWith("fem: ", StringComparison.Ordinal))
            {
                errors.Add(new(lastLine));
            }
            else
            {
                progress?.Invoke(lastLine);
            }
        }
    }
}
