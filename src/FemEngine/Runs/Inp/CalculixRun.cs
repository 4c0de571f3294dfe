using FemEngine.Analysis;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Runs.Models;

namespace FemEngine.Runs.Inp;

/// <summary>
/// Runs a deck as <c>ccx</c> does. Programs watch the three files while they grow, so they are written in place,
/// beside the deck.
/// </summary>
internal sealed class CalculixRun(string job)
{
    private const string Previous = ".previous";

    private readonly string stem = InpProblem.IsDeck(job) ? job[..^InpProblem.Ending.Length] : job;
    private Frame? last;

    public string DeckPath => InpProblem.IsDeck(job) ? job : job + InpProblem.Ending;

    /// <summary>What the files hold, for a run that stopped after some frames.</summary>
    public string? Remains => last is null ? null : $"{Kept.Frames(last)} are in {stem}.dat and {stem}.frd";

    /// <exception cref="UnsolvedStepException">There is no solution, or none was found.</exception>
    public void Execute(ParallelOptions parallel, IProgress<string> progress, Action<Warning> warn)
    {
        try
        {
            string[] results = File.Exists(DeckPath) ? [stem + ".dat", stem + ".frd", stem + ".sta"] : [];
            Array.ForEach(results, SetAside);
            Solve(InpProblem.Read(DeckPath), parallel, progress, warn);
            Array.ForEach(results, result => File.Delete(result + Previous));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new InputPlace(DeckPath), "the results cannot be written beside the deck: "
                + $"{error.Message.TrimEnd('.')}; use 'fem run' with --out");
        }
    }

    // Scripts written for ccx seldom read its exit code, and would take an earlier run's file for this one's. If one is
    // already set aside, it is the last finished run's, and what stands in its place is from a run that stopped.
    private static void SetAside(string result)
    {
        if (File.Exists(result) && !File.Exists(result + Previous))
        {
            File.Move(result, result + Previous);
        }

        File.Delete(result);
    }

    private void Solve(InpProblem problem, ParallelOptions parallel, IProgress<string> progress, Action<Warning> warn)
    {
        var told = new HashSet<Warning>();
        void Tell(IEnumerable<Warning> warnings) => warnings.Where(told.Add).ToList().ForEach(warn);
        Tell(problem.Job.Warnings);
        try
        {
            foreach (Frame frame in problem.Frames(Create, parallel, progress))
            {
                last = frame;
                Tell(FrameWarnings.Of(frame));
            }
        }
        catch (ModelException fault)
        {
            throw new InputException([problem.Job.Locate(fault.Cells.Count > 0 ? Show(problem, fault) : fault, last)]);
        }
        catch (NoSolutionException stop)
        {
            throw new UnsolvedStepException(problem.Job.StepAfter(last), stop);
        }
    }

    private ModelException Show(InpProblem problem, ModelException fault)
    {
        using FileStream stream = Create($"-{FaultyCells.FileName}");
        FaultyCells.Write(stream, problem.Job.Model.Mesh, fault.Cells);
        return FaultyCells.ShownIn($"{stem}-{FaultyCells.FileName}", fault);
    }

    private FileStream Create(string ending) => new(stem + ending, FileMode.Create, FileAccess.Write, FileShare.Read);
}
