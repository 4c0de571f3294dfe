using System.Text.Json;
using FemEngine.Decks;
using FemEngine.Runs;

namespace FemEngine.Api;

/// <summary>A deck of any kind, ready to run. It never changes, and threads may run it at once.</summary>
public sealed class Job
{
    private readonly Func<string[], Deck> read;
    private readonly string[] settings;

    private Job(Func<string[], Deck> read, string[] settings) => (this.read, this.settings) = (read, settings);

    /// <summary>From a YAML, JSON or <c>.inp</c> file, which is read when the job is checked or run.</summary>
    public static Job FromFile(string path)
    {
        string file = Path.GetFullPath(path);
        return new(settings => Deck.Load(file, settings), []);
    }

    /// <summary>From YAML or JSON. The files that it names are looked for from the current folder.</summary>
    public static Job FromText(string deck) => FromText(deck, "deck");

    /// <summary>A copy with one value replaced or added, as <c>--set</c> does.</summary>
    /// <param name="key">Such as <c>disk.material</c>. A list's items count from 0.</param>
    /// <param name="value">In YAML: a word, a quantity, a list or a whole section.</param>
    public Job With(string key, string value) => new(read, [.. settings, $"{key}={value}"]);

    /// <summary>The same for a number, in any culture, as <c>With("disk.width", 12.5, "mm")</c>.</summary>
    public Job With(string key, double value, string unit = "") => With(key, DeckWriting.Words(value, unit));

    /// <summary>Looks for every error in the input, without solving.</summary>
    /// <exception cref="BadInputException">There are some.</exception>
    public void Check() => Failures.Translate(() =>
    {
        read(settings).Problem.Check();
        return true;
    });

    /// <summary>Solves the deck. A design that does not hold is a result, not an exception.</summary>
    /// <exception cref="BadInputException">The input is wrong or not supported.</exception>
    /// <exception cref="NotSolvedException">There is no solution, or none was found.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled, and has written nothing.</exception>
    public JobResult Run(RunOptions? options = null, CancellationToken cancellationToken = default) =>
        new(Summary(options ?? new(), cancellationToken));

    internal static Job FromText(string deck, string fileName)
    {
        ArgumentNullException.ThrowIfNull(deck);
        return new(settings => Deck.Parse(deck, fileName, settings), []);
    }

    internal JsonElement Summary(RunOptions options, CancellationToken cancellation) => Failures.Translate(() =>
    {
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = options.Threads ?? Environment.ProcessorCount,
            CancellationToken = cancellation,
        };
        cancellation.ThrowIfCancellationRequested();
        Deck deck = read(settings);
        return JsonElement.Parse(options.Folder is null
            ? DeckRun.SummaryAlone(deck, parallel, options.Progress)
            : DeckRun.Execute(deck, options.Folder, parallel, options.Progress).Summary);
    });
}
