using System.Text.Json;
using FemEngine.Decks;
using FemEngine.Runs;

namespace FemEngine.Validation;

/// <summary>Solves the example decks that are built into the library, just as <c>fem run</c> would.</summary>
internal sealed class ExampleRuns(ParallelOptions parallel, IProgress<string>? progress)
{
    /// <summary>The deck is solved once, when the first of its values is asked for.</summary>
    /// <param name="settings">As for <c>--set</c>.</param>
    /// <returns>From a summary's key to the means of computing it.</returns>
    public Func<string, Func<double>> Of(string example, params string[] settings) =>
        Keys(() => Solve(example, settings, text => text));

    /// <summary>For a deck that has no keys to set.</summary>
    public Func<string, Func<double>> Edited(string example, Func<string, string> edit) =>
        Keys(() => Solve(example, [], edit));

    private static Func<string, Func<double>> Keys(Func<JsonElement> solve)
    {
        var summary = new Lazy<JsonElement>(solve);
        return key => () => SummaryKey.Find(summary.Value, key).Value;
    }

    private JsonElement Solve(string example, string[] settings, Func<string, string> edit)
    {
        progress?.Report($"Solving {example}");
        DirectoryInfo folder = Directory.CreateTempSubdirectory("fem-validate-");
        try
        {
            // A deck's tables have its name, with another ending.
            string stem = Path.GetFileNameWithoutExtension(example);
            var library = typeof(ExampleRuns).Assembly;
            foreach (string name in library.GetManifestResourceNames()
                .Where(name => Path.GetFileNameWithoutExtension(name) == stem))
            {
                using var stored = new StreamReader(library.GetManifestResourceStream(name)!);
                string text = stored.ReadToEnd().ReplaceLineEndings("\n");
                File.WriteAllText(Path.Combine(folder.FullName, name), name == example ? edit(text) : text);
            }

            var deck = Deck.Load(Path.Combine(folder.FullName, example), settings);
            return JsonElement.Parse(DeckRun.SummaryAlone(deck, parallel, null));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
