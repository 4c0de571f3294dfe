using FemEngine.Decks;
using FemEngine.Numerics;
using FemEngine.Reports;
using FemEngine.Reports.Page;

namespace FemEngine.Runs;

/// <summary>A deck that has been solved, and whose results are in their folder.</summary>
/// <param name="Summary">The bytes of <c>summary.json</c>.</param>
internal sealed record DeckRun(RunResult Result, byte[] Summary, string Folder)
{
    /// <summary>The names of the files besides the summary and the manifest.</summary>
    public IReadOnlyList<string> Files { get; init; } = [.. Result.Files.Select(file => file.Name)];

    /// <param name="folder">None for <c>DECK.results</c> in the current folder.</param>
    public static DeckRun Execute(Deck deck, string? folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        folder ??= Path.GetFileNameWithoutExtension(deck.Place.File) + ".results";
        using var results = ResultFolder.Open(folder, deck.Place.File);
        results.Protect(deck.Inputs);
        results.RefuseNewer();
        results.Add(deck.Resolved is null ? [] : [deck.Resolved(folder)], parallel.CancellationToken);
        RunResult result = results.Guarded(() => deck.Problem.Solve(results, parallel, progress));
        byte[] summary = SummaryWriter.Write(deck.Kind, result);
        Report report = WriteFilesAndCompose(deck, result, results, parallel);

        // An earlier run's page must not outlive its results.
        bool hasPage = deck.WantsReport || File.Exists(Path.Combine(folder, ReportPage.FileName));
        ResultFile store = RunReports.Store(report);
        results.Add(hasPage ? [store, RunReports.Page(report)] : [store], parallel.CancellationToken);
        string[] files = [.. results.Names];
        results.Finish(summary, deck.Inputs, parallel.CancellationToken);
        return new DeckRun(result, summary, folder) { Files = files };
    }

    /// <summary>Solves a deck and keeps no file. A run may still need somewhere to put its frames as it goes.</summary>
    public static byte[] SummaryAlone(Deck deck, ParallelOptions parallel, IProgress<string>? progress)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("fem-");
        try
        {
            using var folder = ResultFolder.Open(scratch.FullName, deck.Place.File);
            return SummaryWriter.Write(deck.Kind, folder.Guarded(() => deck.Problem.Solve(folder, parallel, progress)));
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static Report WriteFilesAndCompose(
        Deck deck, RunResult result, ResultFolder folder, ParallelOptions parallel)
    {
        Report? report = null;
        Action[] jobs =
        [
            () => report = RunReports.Compose(deck, result, folder.Gallery),
            () => folder.Add(result.Files, parallel.CancellationToken),
        ];
        Workers.For(jobs.Length, parallel, job => jobs[job]());
        return report!;
    }
}
