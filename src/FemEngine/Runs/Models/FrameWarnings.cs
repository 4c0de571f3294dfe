using FemEngine.Analysis.Results;
using static System.FormattableString;

namespace FemEngine.Runs.Models;

internal static class FrameWarnings
{
    /// <summary>The solver's, and one for loads above the lowest at which the model buckles.</summary>
    public static IReadOnlyList<Warning> Of(Frame frame) =>
        frame is { Increment: 1, BucklingFactor: > 0 and < 1 and var factor }
            ? [.. frame.Warnings, new(Warning.Unstable,
                Invariant($"Step {frame.Step + 1} buckles at {Warning.Figure(factor, 3)} times its loads."))]
            : frame.Warnings;
}
