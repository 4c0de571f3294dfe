using FemEngine.Analysis;
using FemEngine.Analysis.Results;
using FemEngine.Formats;

namespace FemEngine.Runs.Inp;

/// <summary>A step of an .inp deck has no solution, or none was found.</summary>
/// <param name="place">Its *STEP line.</param>
internal sealed class UnsolvedStepException(InputPlace place, NoSolutionException cause)
    : Exception($"{place}: {cause.Message}", cause)
{
    /// <summary>Warnings that may explain it, and that have not been shown.</summary>
    public IReadOnlyList<Warning> Clues { get; init; } = [];
}
