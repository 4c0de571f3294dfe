using FemEngine.Analysis.Results;

namespace FemEngine.Runs.Models;

/// <summary>Words for what a run that stopped has left.</summary>
internal static class Kept
{
    public static string Frames(Frame last) => FormattableString.Invariant(
        $"the results up to step {last.Step + 1}, {(last.Mode is null ? "increment" : "mode")} {last.Increment},");
}
