using System.Text;
using FemEngine.Formats;
using FemEngine.Numerics;
using FemEngine.Runs;

namespace FemEngine.Sweeps;

/// <summary>Solves cases in this process. A case is done once its folder has a summary, which comes last.</summary>
/// <param name="explain">Gives the lines that tell a user of a failure at a place.</param>
internal sealed class CaseRunner(SweepPlan plan, Func<Exception, InputPlace, IEnumerable<string>> explain)
{
    public const string FailureName = "failure.txt";

    /// <summary>Each case has one thread, so that its digits are the same wherever it runs.</summary>
    public void Run(SweepCase[] cases, ParallelOptions parallel, IProgress<string>? progress)
    {
        var alone = new ParallelOptions { MaxDegreeOfParallelism = 1, CancellationToken = parallel.CancellationToken };
        Workers.For(cases.Length, parallel, index =>
        {
            progress?.Report(FormattableString.Invariant($"Solving {index + 1} of {cases.Length}"));
            Solve(cases[index], alone, progress);
        });
    }

    private void Solve(SweepCase one, ParallelOptions alone, IProgress<string>? progress)
    {
        string folder = plan.FolderOf(one);
        try
        {
            // Slurm starts a task again from its beginning if its node fails.
            if (!CaseOutcome.Read(folder, []).IsSolved)
            {
                DeckRun.Execute(plan.DeckOf(one), folder, alone, null);
            }
        }
        catch (Exception error) when (!alone.CancellationToken.IsCancellationRequested)
        {
            NoteFailure(folder, error, progress);
        }
    }

    private void NoteFailure(string folder, Exception error, IProgress<string>? progress)
    {
        // Without the deck's folder, the table is the same wherever the deck lies.
        string home = plan.DeckFile[..^Path.GetFileName(plan.DeckFile).Length];
        string lines = string.Join('\n', explain(error, new(plan.DeckFile, 1))
            .Select(line => line.StartsWith(home, StringComparison.Ordinal) ? line[home.Length..] : line));
        try
        {
            using var results = ResultFolder.Open(folder, plan.DeckFile);
            results.Save([new(FailureName, stream => stream.Write(Encoding.UTF8.GetBytes(lines)))], default);
        }
        catch (InputException)
        {
            // The disk is full, or another process has the case. It stays unfinished, and the rest go on.
            progress?.Report(lines);
        }
    }
}
