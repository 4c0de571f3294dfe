using FemEngine.Formats;
using FemEngine.Formats.Text;
using static System.FormattableString;

namespace FemEngine.Decks.Syntax;

/// <summary>Gathers one map's entries: applies merge keys, and catches duplicates and split decimals.</summary>
internal sealed class MapBuilder(bool isInBraces, List<InputError> errors)
{
    public const int MaxKeyLength = 200;

    private readonly OrderedDictionary<string, MapEntry> entries = [];
    private readonly List<MapEntry> merged = [];
    private MapEntry? previous;

    public void Add(DeckNode key, DeckNode value)
    {
        if (key is not ScalarNode name)
        {
            if (key is not FaultyNode)
            {
                Report(key.Place, "a key must be a plain name; remove the brackets around it");
            }
        }
        else if (name.Text.Length > MaxKeyLength)
        {
            Report(key.Place, Invariant($"this key is longer than the limit of {MaxKeyLength} characters; shorten it"));
        }
        else if (name is { Text: "<<", IsQuoted: false })
        {
            Merge(value, key.Place);
        }
        else if (!IsRestOfNumber(name, value))
        {
            bool isBlank = value is ScalarNode { Text: "" };
            Add(new MapEntry(name.Text, key.Place, isBlank ? value with { Place = key.Place } : value));
        }
    }

    public MapNode Build(InputPlace place)
    {
        foreach (MapEntry entry in merged)
        {
            entries.TryAdd(entry.Key, entry);
        }

        return new MapNode(place, [.. entries.Values]);
    }

    private void Add(MapEntry entry)
    {
        previous = entry;
        if (entries.TryGetValue(entry.Key, out MapEntry? first))
        {
            Report(entry.Place, Invariant(
                $"the key {Spelling.Quote(entry.Key)} is given twice, first on line {first.Place.Line}; keep one"));
            entry = first with { Value = new FaultyNode(entry.Place) };
        }

        entries[entry.Key] = entry;
    }

    private void Merge(DeckNode value, InputPlace place)
    {
        foreach (DeckNode source in value is ListNode list ? list.Items : [value])
        {
            if (source is MapNode map)
            {
                merged.AddRange(map.Entries);
            }
            else if (source is not FaultyNode)
            {
                Report(place, "'<<' copies keys from a section; give it that section's alias, as in '<<: *pins'");
            }
        }
    }

    // YAML reads {a: 1,92 mm} as a: 1 and a key "92 mm" with no value.
    private bool IsRestOfNumber(ScalarNode key, DeckNode value)
    {
        if (!isInBraces || key.Text is not [>= '0' and <= '9', ..] || value is not ScalarNode { Text: "" }
            || previous?.Value is not ScalarNode { Text: [.., >= '0' and <= '9'] and var start })
        {
            return false;
        }

        Report(key.Place, $"a comma inside {{ }} splits {Spelling.Quote($"{start},{key.Text}")} in two; "
            + $"write a decimal point, as in {Spelling.Quote($"{start}.{key.Text}")}, and no thousands mark");
        entries[previous.Key] = previous with { Value = new FaultyNode(key.Place) };
        return true;
    }

    private void Report(InputPlace place, string message) => errors.Note(place, message);
}
