namespace FemEngine.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int OwnFault = 1;
    public const int BadInput = 2;
    public const int NoSolution = 3;

    /// <summary>The input is valid, and the engine is not at fault, but the run is not what its user expects.</summary>
    public const int NoAgreement = NoSolution;

    /// <summary>What shells report for a process ended by Ctrl-C.</summary>
    public const int Cancelled = 130;
}
