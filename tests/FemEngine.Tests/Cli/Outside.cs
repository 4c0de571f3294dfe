using System.Diagnostics;

namespace FemEngine.Tests.Cli;

/// <summary>Runs the other programs that external tests compare with.</summary>
internal static class Outside
{
    public static string Python(string folder, string script) => Run(folder, "/usr/bin/python3", "-c", script).Trim();

    public static void Calculix(string folder, string job) =>
        Assert.DoesNotContain("*ERROR", Run(folder, "ccx", "-i", job));

    public static string Run(string folder, string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, output + errors.Result);
        return output;
    }
}
