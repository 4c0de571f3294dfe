namespace FemEngine.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int OwnFault = 1;
    public const int BadInput = 2;
    public const int NoSolution = 3;

    /// <summary>What shells report for a process ended by Ctrl-C.</summary>
    public const int Cancelled = 130;
}
