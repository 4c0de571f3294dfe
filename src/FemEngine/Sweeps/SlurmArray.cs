using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using FemEngine.Formats;

namespace FemEngine.Sweeps;

/// <summary>Solves cases as a Slurm job array. Of n tasks, task i takes cases i, i + n and so on.</summary>
/// <param name="fem">The words that start this program, on a disk that the nodes share.</param>
/// <param name="options">For <c>sbatch</c>.</param>
internal sealed partial class SlurmArray(string[] fem, string[] options)
{
    /// <summary>The hidden command that a task runs, with a plan's file, its own number and the tasks' count.</summary>
    public const string TaskCommand = "sweep-task";

    public static (SweepPlan Plan, SweepCase[] Own) Share(string planFile, int task, int tasks)
    {
        SweepPlan plan = JsonSerializer.Deserialize<SweepPlan>(File.ReadAllBytes(planFile))!;
        return (plan, [.. plan.Cases.Where((_, index) => index % tasks == task)]);
    }

    /// <summary>From the output of <c>scontrol show config</c>. Indices start at 0 and stay below MaxArraySize.</summary>
    public static int MostTasks(string configuration) => Limits().Matches(configuration)
        .Select(limit => int.Parse(limit.Groups[1].Value, CultureInfo.InvariantCulture)).DefaultIfEmpty(1001).Min();

    /// <summary>No name of the user's is in it but as one quoted word.</summary>
    public string Script(string planFile, int tasks)
    {
        static string Quoted(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
        string words = string.Join(' ', fem.Append(TaskCommand).Append(planFile).Select(Quoted));
        return FormattableString.Invariant($"#!/bin/sh\nexec {words} \"$SLURM_ARRAY_TASK_ID\" {tasks}\n");
    }

    /// <summary>Returns when every task has ended, however it did.</summary>
    /// <param name="plan">Holds only the cases to solve.</param>
    public void Run(SweepPlan plan, IProgress<string>? progress, CancellationToken cancellation)
    {
        int tasks = Math.Min(plan.Cases.Length, MostTasks(Ask("scontrol", "show", "config")));
        if (tasks == 0)
        {
            throw Refusal("this cluster allows no job arrays");
        }

        // A folder of its own, since an earlier job may still be reading its plan.
        string folder = Path.Combine(plan.Folder, "slurm", Path.GetFileNameWithoutExtension(Path.GetRandomFileName()));
        string planFile = Path.Combine(Directory.CreateDirectory(folder).FullName, "plan.json");
        File.WriteAllBytes(planFile, JsonSerializer.SerializeToUtf8Bytes(plan));
        File.WriteAllText(Path.Combine(folder, "job.sh"), Script(planFile, tasks));

        // Slurm expands a % anywhere in a log's path.
        string log = Path.Combine(folder.Replace("%", "%%", StringComparison.Ordinal), "task-%a.log");
        string job = AskIn(folder, "sbatch",
        [
            "--job-name=fem-sweep", $"--output={log}", .. options, "--parsable",
            FormattableString.Invariant($"--array=0-{tasks - 1}"), "job.sh",
        ]).Trim().Split('\n')[^1].Split(';')[0];
        progress?.Report(FormattableString.Invariant($"Slurm job {job} has {tasks} tasks; their logs are in {folder}"));
        Await(job, progress, cancellation);
    }

    private static void Await(string job, IProgress<string>? progress, CancellationToken cancellation)
    {
        // A controller is not to be asked often, but a short sweep should not wait long.
        for (int asked = 1, last = -1; last != 0; asked++)
        {
            if (cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Min(1 + asked / 10, 30))))
            {
                Ask("scancel", job);
                cancellation.ThrowIfCancellationRequested();
            }

            // Asked for by number, a job that has been forgotten is an error.
            int left = Ask("squeue", "--me", "--all", "--noheader", "--array", "--format=%F").Split('\n')
                .Count(line => line.Trim() == job);
            if (left != last && (last = left) > 0)
            {
                progress?.Report(FormattableString.Invariant($"Slurm job {job}: {left} tasks are left"));
            }
        }
    }

    private static string Ask(string program, params string[] arguments) => AskIn("", program, arguments);

    private static string AskIn(string folder, string program, IEnumerable<string> arguments)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw Refusal($"{program} failed: {errors.Result.Trim()}");
        }
        catch (Win32Exception)
        {
            throw Refusal($"Slurm's {program} was not found on PATH");
        }
    }

    private static InputException Refusal(string reason) =>
        new(new InputPlace("fem"), $"--slurm: {reason}; mend that and run again, or leave out --slurm");

    [GeneratedRegex(@"(?:^MaxArraySize\s*|\bmax_array_tasks)=\s*(\d{1,9})", RegexOptions.Multiline)]
    private static partial Regex Limits();
}
