namespace FemEngine.Benchmarks.Runs;

internal static class DriveCase
{
    public static void Run(Workshop workshop, Scoreboard table) =>
        table.Fail("drive", $"There is no such solver to time at scale {workshop.Scale}.");
}
