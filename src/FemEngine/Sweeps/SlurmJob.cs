using System.Text.RegularExpressions;
using FemEngine.Formats;

namespace FemEngine.Sweeps;

/// <summary>A job array that has been submitted.</summary>
/// <param name="Cluster">Empty for the usual one.</param>
internal sealed partial record SlurmJob(string Id, string Cluster = "")
{
    private const int MostFailures = 10;

    private static string[] EndStates =>
    [
        "BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED",
        "REVOKED", "TIMEOUT",
    ];

    /// <summary>From the output of <c>sbatch --parsable</c>, to which a site may add lines of its own.</summary>
    /// <exception cref="InputException">It names no job.</exception>
    public static SlurmJob Submitted(string output) => Parsable().Matches(output) is [.., { Groups: var parts }]
        ? new(parts["id"].Value, parts["cluster"].Value)
        : throw SlurmProgram.Refusal("sbatch gave no job's number");

    /// <summary>Those of the user's jobs that have not ended and were submitted from a folder of these names.</summary>
    public static IEnumerable<SlurmJob> From(string[] folders) =>
        Live(Queue([])).Where(task => folders.Contains(task.Folder)).Select(task => new SlurmJob(task.Id)).Distinct();

    /// <summary>The tasks in a listing of the queue that have not ended, each with its folder's last name.</summary>
    public static IEnumerable<(string Id, string Folder)> Live(string queue) => Listed().Matches(queue)
        .Where(task => !EndStates.Contains(task.Groups["state"].Value))
        .Select(task => (task.Groups["id"].Value, task.Groups["folder"].Value));

    /// <summary>Returns when every task has ended, however it did. Cancelling this cancels the job.</summary>
    public void Await(IProgress<string>? progress, CancellationToken cancellation)
    {
        string[] cluster = Cluster == "" ? [] : [$"--clusters={Cluster}"];
        for (int asked = 1, failures = 0, last = -1; last != 0; asked++)
        {
            // A controller is not to be asked often, but a short sweep should not wait long.
            if (cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Min(1 + asked / 10, 30))))
            {
                SlurmProgram.Ask("scancel", [.. cluster, Id]);
                cancellation.ThrowIfCancellationRequested();
            }

            try
            {
                (int left, failures) = (Live(Queue(cluster)).Count(task => task.Id == Id), 0);
                if (left != last && (last = left) > 0)
                {
                    progress?.Report(FormattableString.Invariant($"Slurm job {Id}, tasks left: {left}"));
                }
            }
            catch (InputException) when (++failures < MostFailures)
            {
                // A busy controller fails to answer now and then, and the job goes on.
            }
        }
    }

    // Asked for by number, a job that has been forgotten is an error. Only some states are listed by default.
    private static string Queue(string[] cluster) => SlurmProgram.Ask(
        "squeue", [.. cluster, "--me", "--all", "--states=all", "--noheader", "--array", "--format=%Z %F %T"]);

    [GeneratedRegex(@"^(?<id>[0-9]+)(;(?<cluster>\S+))?\s*$", RegexOptions.Multiline)]
    private static partial Regex Parsable();

    [GeneratedRegex(@"(?<folder>[^/\n]*) (?<id>[0-9]+) (?<state>[A-Z_]+)\s*$", RegexOptions.Multiline)]
    private static partial Regex Listed();
}
