namespace FemEngine.Benchmarks.Runs;

internal static class SealCase
{
    public static void Run(Workshop workshop, Scoreboard table) =>
        table.Fail("seal", $"There is no such solver to time at scale {workshop.Scale}.");
}
