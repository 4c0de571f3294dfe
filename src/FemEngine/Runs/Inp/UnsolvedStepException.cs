using FemEngine.Analysis;
using FemEngine.Formats;

namespace FemEngine.Runs.Inp;

/// <summary>A step of an .inp deck has no solution, or none was found.</summary>
/// <param name="place">Its *STEP line.</param>
internal sealed class UnsolvedStepException(InputPlace place, NoSolutionException cause)
    : Exception($"{place}: {cause.Message}", cause);
