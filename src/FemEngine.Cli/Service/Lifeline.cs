using System.Diagnostics;

namespace FemEngine.Cli.Service;

/// <summary>
/// Ends a job's process when its service has gone. The service holds the job's standard input open, and the system
/// closes it however the service ends.
/// </summary>
internal static class Lifeline
{
    /// <summary>Set for the processes that the service starts.</summary>
    public const string Variable = "FEM_ENDS_WITH_INPUT";

    public static void Hold()
    {
        if (Environment.GetEnvironmentVariable(Variable) is not null)
        {
            new Thread(EndWithInput) { IsBackground = true }.Start();
        }
    }

    private static void EndWithInput()
    {
        using Stream input = Console.OpenStandardInput();
        input.CopyTo(Stream.Null);
        using var self = Process.GetCurrentProcess();
        self.Kill();
    }
}
