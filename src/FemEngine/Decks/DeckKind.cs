using FemEngine.Decks.Kinds.Cycloid;
using FemEngine.Decks.Kinds.CycloidSizing;
using FemEngine.Decks.Kinds.Fatigue;
using FemEngine.Decks.Kinds.Solid;
using FemEngine.Formats.Text;
using FemEngine.Runs;

namespace FemEngine.Decks;

/// <summary>One value of a deck's <c>kind</c>.</summary>
/// <param name="Keys">The top-level keys, besides <c>kind</c> and <c>format</c>.</param>
/// <param name="Read">Its result is used only if no error was reported.</param>
/// <param name="ExampleFile">The file in <c>examples/</c> that <c>fem new</c> prints.</param>
internal sealed record DeckKind(string Name, string[] Keys, Func<DeckSection, IProblem> Read, string ExampleFile)
{
    public static IReadOnlyList<DeckKind> All { get; } =
    [
        new("cycloid", CycloidDeck.Keys, CycloidDeck.Read, "cycloid-stage.yaml"),
        new("solid", SolidDeck.Keys, SolidDeck.Read, "plate-with-hole.yaml"),
        new(FatigueDeck.Kind, FatigueDeck.Keys, FatigueDeck.Read, "plate-fatigue.yaml"),
        new("cycloid_sizing", SizingDeck.Keys, SizingDeck.Read, "sizing.yaml"),
    ];

    private static string[] NotSupported => ["seal", "drive"];

    public static DeckKind? Find(string name) =>
        All.FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Why <see cref="Find"/> has nothing of that name, and what to do.</summary>
    public static string Refusal(string name)
    {
        string advice = Spelling.Suggest(name, [.. All.Select(kind => kind.Name)]);
        return NotSupported.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? $"the kind '{name}' is not supported in this version; {advice}"
            : $"unknown kind {Spelling.Quote(name)}; {advice}";
    }

    public string Example()
    {
        using var reader = new StreamReader(typeof(DeckKind).Assembly.GetManifestResourceStream(ExampleFile)!);
        return reader.ReadToEnd();
    }
}
