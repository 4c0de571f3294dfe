using FemEngine.Decks;

namespace FemEngine.Runs;

/// <summary>A deck that has been solved, and whose results are in their folder.</summary>
/// <param name="Summary">The bytes of <c>summary.json</c>.</param>
internal sealed record DeckRun(RunResult Result, byte[] Summary, string Folder)
{
    /// <param name="folder">None for <c>DECK.results</c> in the current folder.</param>
    public static DeckRun Execute(Deck deck, string? folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        folder ??= Path.GetFileNameWithoutExtension(deck.Place.File) + ".results";
        using var results = ResultFolder.Open(folder, deck.Place.File);
        RunResult result = deck.Problem.Solve(parallel, progress);
        byte[] summary = SummaryWriter.Write(deck.Kind.Name, result);
        results.Save(result.Files, summary, parallel.CancellationToken);
        return new DeckRun(result, summary, folder);
    }
}
