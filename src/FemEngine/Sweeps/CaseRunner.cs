using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Numerics;
using FemEngine.Runs;

namespace FemEngine.Sweeps;

/// <summary>Solves cases in this process. A case is done once its folder has a summary, which is written last.</summary>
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
            progress?.Report(FormattableString.Invariant($"Case {index + 1} of {cases.Length} to solve"));
            Solve(cases[index], alone);
        });
    }

    private void Solve(SweepCase one, ParallelOptions alone)
    {
        string folder = plan.FolderOf(one);
        try
        {
            Deck deck = Deck.Parse(plan.DeckText, plan.DeckFile, one.Settings) with { WantsReport = false };
            DeckRun.Execute(deck, folder, alone, null);
        }
        catch (Exception error) when (!alone.CancellationToken.IsCancellationRequested)
        {
            byte[] lines = System.Text.Encoding.UTF8.GetBytes(string.Join('\n', explain(error, new(plan.DeckFile, 1))));
            using var results = ResultFolder.Open(folder, plan.DeckFile);
            results.Save([new(FailureName, stream => stream.Write(lines))], CancellationToken.None);
        }
    }
}
