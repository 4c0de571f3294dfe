using FemEngine.Analysis.Results;
using FemEngine.Formats;

namespace FemEngine.Runs.Models;

/// <summary>Words for what a run that stopped has left.</summary>
internal static class Kept
{
    public static string Frames(Frame last) => FormattableString.Invariant(
        $"the results up to step {last.Step + 1}, {(last.IsShape() ? "mode" : "increment")} {last.Increment},");
}
