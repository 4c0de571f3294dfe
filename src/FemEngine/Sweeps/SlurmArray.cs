using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FemEngine.Runs;
using static System.FormattableString;

namespace FemEngine.Sweeps;

/// <summary>Solves cases as a Slurm job array. Of n tasks, task i takes cases i, i + n and so on.</summary>
/// <param name="fem">The words that start this program, on a disk that the nodes share.</param>
/// <param name="options">For <c>sbatch</c>.</param>
/// <param name="mostTasks">The user's own limit.</param>
internal sealed partial class SlurmArray(string[] fem, string[] options, int mostTasks)
{
    /// <summary>The hidden command that a task runs, with a plan's file, its own number and the tasks' count.</summary>
    public const string TaskCommand = "sweep-task";

    private const string JobsFolder = "slurm", ScriptName = "job.sh";

    /// <summary>The options of <c>sbatch</c> that would undo ours.</summary>
    public static string[] Reserved => ["array", "chdir", "parsable", "quiet", "test-only", "wait", "wrap"];

    public static SweepCase[] Share(SweepPlan plan, int task, int tasks) =>
        [.. plan.Cases.Where((_, index) => index % tasks == task)];

    /// <summary>From the output of <c>scontrol show config</c>. Indices run from 0 to below MaxArraySize.</summary>
    public static int MostTasks(string configuration) => Limits().Matches(configuration)
        .Select(limit => int.Parse(limit.Groups[1].Value, CultureInfo.InvariantCulture)).DefaultIfEmpty(1001).Min();

    /// <summary>A job outlives a sweep that is killed, or whose terminal is closed.</summary>
    public static void AwaitEarlier(SweepPlan plan, IProgress<string>? progress, CancellationToken cancellation)
    {
        var jobs = new DirectoryInfo(Path.Combine(plan.Folder, JobsFolder));
        foreach (SlurmJob job in jobs.Exists ? SlurmJob.From([.. jobs.GetDirectories().Select(one => one.Name)]) : [])
        {
            progress?.Report($"Waiting for Slurm job {job.Id}, which an earlier run of this sweep submitted");
            job.Await(progress, cancellation);
        }
    }

    /// <summary>Returns when every task has ended, however it did.</summary>
    /// <param name="plan">Holds only the cases to solve.</param>
    public void Run(SweepPlan plan, IProgress<string>? progress, CancellationToken cancellation)
    {
        int allowed = MostTasks(SlurmProgram.Ask("scontrol", ["show", "config"]));
        int tasks = allowed > 0
            ? Math.Min(plan.Cases.Length, Math.Min(allowed, mostTasks))
            : throw SlurmProgram.Refusal("this cluster allows no job arrays");
        string folder = Path.Combine(plan.Folder, JobsFolder, Path.GetRandomFileName().Replace('.', '-'));
        using (var files = ResultFolder.Open(folder, plan.DeckFile, ScriptName))
        {
            byte[] script = Encoding.UTF8.GetBytes(Script(Path.Combine(folder, PlanFile.FileName), tasks));
            files.Save([PlanFile.Of(plan), new(ScriptName, stream => stream.Write(script))], cancellation);
        }

        string[] words = [.. Logs(folder), .. options, "--parsable", Invariant($"--array=0-{tasks - 1}"), ScriptName];
        var job = SlurmJob.Submitted(SlurmProgram.Ask("sbatch", ["--job-name=fem-sweep", .. words], folder));
        progress?.Report(Invariant($"Slurm job {job.Id} has {tasks} tasks; their logs are in {folder}"));
        job.Await(progress, cancellation);
    }

    // Slurm expands a % anywhere in a log's path. A backslash turns that off, so then the tasks share one log.
    private static string[] Logs(string folder) => folder.Contains('\\')
        ? [$"--output={folder.Replace(@"\", @"\\", StringComparison.Ordinal)}/tasks.log", "--open-mode=append"]
        : [$"--output={folder.Replace("%", "%%", StringComparison.Ordinal)}/task-%a.log"];

    /// <summary>No name of the user's is in it but as one quoted word, and none is in an #SBATCH line.</summary>
    private string Script(string planFile, int tasks)
    {
        // sbatch refuses a script with a DOS line end, even between quotes.
        static string Quoted(string word) => "'" + word.Replace("'", @"'\''", StringComparison.Ordinal)
            .Replace("\r", "\r''", StringComparison.Ordinal) + "'";
        string words = string.Join(' ', fem.Append(TaskCommand).Append(planFile).Select(Quoted));
        return Invariant($"#!/bin/sh\nexec {words} \"$SLURM_ARRAY_TASK_ID\" {tasks}\n");
    }

    [GeneratedRegex(@"(?:^MaxArraySize\s*|\bmax_array_tasks)=\s*([0-9]{1,9})", RegexOptions.Multiline)]
    private static partial Regex Limits();
}
