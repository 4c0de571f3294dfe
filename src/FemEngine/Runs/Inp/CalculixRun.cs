using System.Text;
using FemEngine.Analysis;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Formats.Text;
using FemEngine.Numerics;
using FemEngine.Runs.Models;

namespace FemEngine.Runs.Inp;

/// <summary>Runs a deck as <c>ccx</c> does, and puts its three files beside it.</summary>
internal sealed class CalculixRun(string job)
{
    private const string Previous = ".previous";
    private const string Unfinished = ".unfinished";

    private readonly string stem = InpProblem.IsDeck(job) ? job[..^InpProblem.Ending.Length] : job;
    private Frame? last;

    public string DeckPath => InpProblem.IsDeck(job) ? job : job + InpProblem.Ending;

    /// <summary>What the files hold, for a run that stopped after some frames.</summary>
    public string? Remains { get; private set; }

    private string Name => Path.GetFileName(stem);

    private string[] Results => [stem + ".dat", stem + ".frd", stem + ".sta"];

    /// <exception cref="UnsolvedStepException">There is no solution, or none was found.</exception>
    public void Execute(ParallelOptions parallel, IProgress<string> progress, Action<Warning> warn)
    {
        if (!File.Exists(DeckPath))
        {
            throw new InputException(new InputPlace(DeckPath, 1), "there is no such file; check its name and folder");
        }

        using var folder = ResultFolder.Open(
            Path.GetDirectoryName(stem) ?? "", DeckPath, Name + ".frd", "use 'fem run' with --out");
        InpProblem problem = Read(folder);
        folder.Guarded(() =>
        {
            Solve(problem, folder, parallel, progress, warn);
            folder.Save([], parallel.CancellationToken);
            Array.ForEach(Replaceable(folder), result => File.Delete(result + Previous));
            Unmark(folder);
        });
    }

    private InpProblem Read(ResultFolder folder)
    {
        using var log = new InputLog();
        try
        {
            var problem = InpProblem.Read(DeckPath);
            folder.Protect(log.Paths);
            return problem;
        }
        catch (InputException)
        {
            folder.Protect(log.Paths);
            folder.Guarded(() => SetAside(folder));
            throw;
        }
    }

    private void Solve(
        InpProblem problem,
        ResultFolder folder,
        ParallelOptions parallel,
        IProgress<string> progress,
        Action<Warning> warn)
    {
        var told = new HashSet<Warning>();
        void Tell(IEnumerable<Warning> warnings) => warnings.Where(told.Add).ToList().ForEach(warn);
        Tell(problem.Job.Warnings);
        try
        {
            foreach (Frame frame in problem.Frames(ending => folder.Create(Name + ending), parallel, progress))
            {
                last = frame;
                Tell(FrameWarnings.Of(frame));
            }
        }
        catch (ModelException fault)
        {
            KeepFrames(folder);
            throw new InputException([problem.Job.Locate(fault.Cells.Count > 0 ? Show(problem, fault) : fault, last)]);
        }
        catch (NoSolutionException stop)
        {
            KeepFrames(folder);
            throw new UnsolvedStepException(problem.Job.StepAfter(last), stop);
        }
        catch (Exception error) when (error is NotEnoughMemoryException or OutOfMemoryException)
        {
            KeepFrames(folder);
            throw;
        }
    }

    private void KeepFrames(ResultFolder folder)
    {
        SetAside(folder);
        if (last is not null)
        {
            string remains = $"{Kept.Frames(last)} are in {stem}.dat and {stem}.frd";
            folder.Save([new(Name + Unfinished, stream => stream.Write(Encoding.UTF8.GetBytes(remains)))], default);
            Remains = remains;
        }
    }

    // Scripts written for ccx seldom read its exit code, and would take an earlier run's file for a failed job's. What
    // an earlier failed job left is no newer than its mark, and must not displace the last finished run's.
    private void SetAside(ResultFolder folder)
    {
        foreach (string result in Replaceable(folder).Where(File.Exists))
        {
            if (File.GetLastWriteTimeUtc(result) <= File.GetLastWriteTimeUtc(stem + Unfinished))
            {
                File.Delete(result);
            }
            else
            {
                File.Move(result, result + Previous, overwrite: true);
            }
        }

        Unmark(folder);
    }

    private void Unmark(ResultFolder folder)
    {
        if (!folder.IsInput(Name + Unfinished))
        {
            File.Delete(stem + Unfinished);
        }
    }

    private string[] Replaceable(ResultFolder folder) => Array.FindAll(Results, result =>
        !folder.IsInput(Path.GetFileName(result)) && !folder.IsInput(Path.GetFileName(result) + Previous));

    private ModelException Show(InpProblem problem, ModelException fault)
    {
        string name = $"{Name}-{FaultyCells.FileName}";
        using var folder = ResultFolder.Open(Path.GetDirectoryName(stem) ?? "", DeckPath, name);
        folder.Save([new(name, stream => FaultyCells.Write(stream, problem.Job.Model.Mesh, fault.Cells))], default);
        return FaultyCells.ShownIn($"{stem}-{FaultyCells.FileName}", fault);
    }
}
