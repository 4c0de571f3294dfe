using System.Globalization;
using System.Text.RegularExpressions;
using FemEngine.Decks.Syntax;

namespace FemEngine.Tests.Decks;

/// <summary>A deck with one value made absurd, taken out, or given another shape.</summary>
/// <param name="IsNumber">Whether only a number has changed.</param>
internal sealed partial record Spoilt(string Change, DeckNode Deck, bool IsNumber = false)
{
    private static readonly double[] Factors = [0, -1, 1e-24, 1e-12, 1e-6, 1e-3, 1e3, 1e6, 1e12, 1e24];

    public static IEnumerable<Spoilt> AllOf(DeckNode node, string path = "") => node switch
    {
        MapNode map => Within(path, map.Entries, entries => new MapNode(map.Place, entries)),
        ListNode list => Within(path, [.. list.Items.Select((item, i) => new MapEntry($"{i}", item.Place, item))],
            entries => new ListNode(list.Place, [.. entries.Select(entry => entry.Value)])),
        ScalarNode scalar when Quantity().Match(scalar.Text) is { Success: true } match =>
            from factor in Factors
            let given = double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            let text = FormattableString.Invariant($"{factor * (given == 0 ? 1 : given):G9}{match.Groups[2]}")
            select new Spoilt($"{path}={text}", scalar with { Text = text }, IsNumber: true),
        _ => [],
    };

    private static IEnumerable<Spoilt> Within(
        string path, IReadOnlyList<MapEntry> entries, Func<MapEntry[], DeckNode> rebuild)
    {
        foreach (MapEntry entry in entries)
        {
            string key = $"{path}.{entry.Key}".TrimStart('.');
            yield return new($"without {key}", rebuild([.. entries.Where(other => !ReferenceEquals(other, entry))]));
            foreach (Spoilt inner in Reshaped(key, entry).Concat(AllOf(entry.Value, key)))
            {
                MapEntry changed = entry with { Value = inner.Deck };
                yield return inner with
                {
                    Deck = rebuild([.. entries.Select(other => ReferenceEquals(other, entry) ? changed : other)]),
                };
            }
        }
    }

    private static Spoilt[] Reshaped(string key, MapEntry entry) =>
    [
        new($"{key}=null", new ScalarNode(entry.Place, "null")),
        new($"{key}=word", new ScalarNode(entry.Place, "word")),
        new($"{key}=[]", new ListNode(entry.Place, [])),
        new($"{key}={{}}", new MapNode(entry.Place, [])),
        new($"{key} twice in a list", new ListNode(entry.Place, [entry.Value, entry.Value])),
        new($"{key} within itself", new MapNode(entry.Place, [entry])),
        .. entry.Value is ListNode { Items: [var first, ..] } list
            ? [new($"{key} with its first item twice", new ListNode(list.Place, [first, .. list.Items]))]
            : Array.Empty<Spoilt>(),
    ];

    [GeneratedRegex(@"^(-?[0-9.]+(?:e-?[0-9]+)?)( .*|)$")]
    private static partial Regex Quantity();
}
