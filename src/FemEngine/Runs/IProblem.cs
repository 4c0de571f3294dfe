using FemEngine.Analysis;

namespace FemEngine.Runs;

/// <summary>What a valid deck asks to have solved.</summary>
internal interface IProblem
{
    /// <exception cref="NoSolutionException">There is no solution, or none was found.</exception>
    RunResult Solve(ParallelOptions parallel, IProgress<string>? progress);
}
