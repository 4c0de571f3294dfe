using System.ComponentModel;
using System.Diagnostics;
using FemEngine.Formats;

namespace FemEngine.Sweeps;

/// <summary>Runs one of Slurm's commands.</summary>
internal static class SlurmProgram
{
    /// <param name="folder">Its working folder; empty for ours.</param>
    /// <returns>What it prints.</returns>
    /// <exception cref="InputException">It is missing, or failed.</exception>
    public static string Ask(string program, IEnumerable<string> arguments, string folder = "")
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Keys.Where(IsMisleading).ToList().ForEach(name => start.Environment.Remove(name));
        try
        {
            using Process process = Process.Start(start)!;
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

    public static InputException Refusal(string reason) =>
        new(new InputPlace("fem"), $"--slurm: {reason}; mend that and run again, or leave out --slurm");

    // A user's standing filters would hide our job from squeue and scancel, and a waiting sbatch gives no number.
    private static bool IsMisleading(string variable) => variable == "SBATCH_WAIT"
        || variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
        || variable.StartsWith("SCANCEL_", StringComparison.Ordinal);
}
