using FemEngine.Analysis;
using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Runs;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Runs;

public sealed class ResultFolderTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly CancellationTokenSource cancellation = new();

    public void Dispose()
    {
        scratch.Dispose();
        cancellation.Dispose();
    }

    [Fact]
    public void ARunReplacesEarlierResultsAndLeavesOtherFiles()
    {
        scratch.Write("summary.json", "old");
        scratch.Write("notes.txt", "mine");

        DeckRun run = Run("", () => SampleResult.Make());

        Assert.Equal(["manifest.fem.json", "notes.txt", "position-0.vtu", "report.h5", "summary.json"], scratch.List());
        Assert.Equal(run.Summary, File.ReadAllBytes(scratch["summary.json"]));
    }

    [Fact]
    public void AFailedSolveLeavesNoNewFolder()
    {
        Assert.Throws<NoSolutionException>(() => Run("new/deeper/", () => throw new NoSolutionException("none")));

        Assert.Empty(scratch.List());
    }

    [Theory]
    [InlineData(typeof(InputException))]
    [InlineData(typeof(OperationCanceledException))]
    public void AFullDiskOrCtrlCWhileWritingHarmsNoEarlierResult(Type expected)
    {
        string[] earlier = [scratch.Write("position-0.vtu", "old"), scratch.Write("summary.json", "old")];
        RunResult result = SampleResult.Make();
        var interrupted = new ResultFile("position-1.vtu", stream =>
        {
            stream.WriteByte(1);
            if (expected == typeof(InputException))
            {
                throw new IOException("No space left on device");
            }

            cancellation.Cancel();
        });

        Assert.Throws(expected, () => Run("", () => result with { Files = [.. result.Files, interrupted] }));

        Assert.Equal(["position-0.vtu", "summary.json"], scratch.List());
        Assert.All(earlier, path => Assert.Equal("old", File.ReadAllText(path)));
    }

    [Theory]
    [InlineData("file", "deck.yaml", "is a file, not a folder")]
    [InlineData("file/below", "deck.yaml", "is a file, not a folder")]
    [InlineData("blocked", "deck.yaml", "a folder named summary.json is in the way")]
    [InlineData("blocked/..", "summary.json", "would overwrite the deck")]
    public void ABadFolderIsFoundBeforeTheSolve(string folder, string deck, string cause)
    {
        scratch.Write("file", "");
        Directory.CreateDirectory(scratch["blocked/summary.json"]);

        Assert.Contains(cause, Assert.Throws<InputException>(() => Run(folder, null, deck)).Message);
    }

    [Fact]
    public void TheDeckIsNotOverwrittenThroughLinks()
    {
        // Windows lets only an administrator make links.
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(scratch["deck.yaml"], scratch.Write("summary.json", "the deck"));
            Directory.CreateSymbolicLink(scratch["out"], scratch.Root);

            Assert.Contains("overwrite the deck", Assert.Throws<InputException>(() => Run("out", null)).Message);
        }
    }

    private DeckRun Run(string folder, Func<RunResult> solve, string deck = "deck.yaml") => DeckRun.Execute(
        new Deck(new InputPlace(scratch[deck], 1), "cycloid", new StandIn(solve)),
        scratch[folder],
        new ParallelOptions { CancellationToken = cancellation.Token },
        progress: null);

    private sealed class StandIn(Func<RunResult> solve) : IProblem
    {
        public RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string> progress) => solve();

        public MeshedProblem Mesh(ParallelOptions parallel, IProgress<string> progress) => null;
    }
}
