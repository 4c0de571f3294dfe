using System.Text.Json;
using System.Text.Json.Nodes;
using FemEngine.Decks.Syntax;
using FemEngine.Formats;

namespace FemEngine.Decks.Schema;

/// <summary>
/// A JSON Schema for editors, learnt from the readers so that it cannot fall behind them. Each kind's reader is shown
/// its examples, and then the main one with a trial value of each shape at every key that it has asked for.
/// </summary>
internal sealed class DeckSchema
{
    // Outlines nest without end.
    private const int DeepestKey = 5;
    private const string AnyItem = "[]", AnyEntry = "*";

    private static readonly InputPlace Place = new("schema", 1);

    private readonly KeyOutline outline = new();
    private readonly DeckKind kind;
    private readonly DeckNode example;

    private DeckSchema(DeckKind kind, MapNode[] examples)
    {
        (this.kind, example) = (kind, DeckParser.Parse(kind.Example(), Place, [])!);
        Array.ForEach(
            Array.FindAll(examples, deck => (deck.Find("kind")?.Value as ScalarNode)?.Text == kind.Name), Show);
        Explore(outline, []);
    }

    public static string Text()
    {
        static JsonObject Kind(JsonObject schema) => new() { ["kind"] = schema };
        MapNode[] examples =
        [
            .. typeof(DeckKind).Assembly.GetManifestResourceNames().Where(name => Path.GetExtension(name) == ".yaml")
                .Order(StringComparer.Ordinal)
                .Select(name => (MapNode)DeckParser.Parse(DeckKind.Stored(name), Place, [])!),
        ];
        var schema = new JsonObject
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["title"] = "A FemEngine deck",
            ["required"] = new JsonArray("kind"),
            ["properties"] =
                Kind(new() { ["enum"] = new JsonArray([.. DeckKind.All.Select(kind => (JsonNode)kind.Name)]) }),
            ["allOf"] = new JsonArray([.. DeckKind.All.Select(kind => new JsonObject
            {
                ["if"] = new JsonObject
                {
                    ["required"] = new JsonArray("kind"),
                    ["properties"] = Kind(new() { ["const"] = kind.Name }),
                },
                ["then"] = WithInnerDeck(new DeckSchema(kind, examples).outline.Schema()),
            })]),
        };
        return schema.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" }) + "\n";
    }

    // A fatigue deck's source may be a whole deck of another kind.
    private static JsonObject WithInnerDeck(JsonObject schema)
    {
        if (schema["properties"]?["source"] is JsonObject source)
        {
            source["if"] = new JsonObject { ["required"] = new JsonArray("kind") };
            source["then"] = new JsonObject { ["$ref"] = "#" };
        }

        return schema;
    }

    // The other keys of a list's item may rule out the one on trial, so it is tried in an item of its own too.
    private static DeckNode With(DeckNode? node, ReadOnlySpan<string> path, DeckNode value, bool isAlone)
    {
        if (path is not [var step, .. var rest])
        {
            return value;
        }

        if (step == AnyItem)
        {
            DeckNode? first = !isAlone && node is ListNode { Items: [var item, ..] } ? item : null;
            DeckNode tried = With(first, rest, value, isAlone);

            // A list's first item may have other keys than the rest, as a path's has.
            return new ListNode(Place, [tried, tried]);
        }

        MapNode map = node as MapNode ?? new(Place, []);
        string key = step != AnyEntry ? step : map.Entries is [var entry, ..] ? entry.Key : "name";
        MapEntry changed = new(key, Place, With(map.Find(key)?.Value, rest, value, isAlone));
        return map with { Entries = [changed, .. map.Entries.Where(other => other.Key != key)] };
    }

    private void Explore(KeyOutline here, string[] path)
    {
        DeckNode[] trials = path is []
            ? []
            : [new ScalarNode(Place, "1"), new MapNode(Place, []), new ListNode(Place, [])];
        foreach (DeckNode trial in trials)
        {
            Show(With(example, path, trial, isAlone: false));
            if (path.Contains(AnyItem))
            {
                Show(With(example, path, trial, isAlone: true));
            }
        }

        bool mayDeepen = path.Count(step => step is not (AnyItem or AnyEntry)) < DeepestKey;
        (string, KeyOutline?)[] below =
        [
            .. here.Keys.Where(_ => mayDeepen).Select(key => (key.Key, (KeyOutline?)key.Value)),
            (AnyItem, path is [.., AnyItem, AnyItem] ? null : here.Item), (AnyEntry, here.Entry),
        ];
        foreach ((string step, KeyOutline? next) in below.Where(child => child.Item2 is not null))
        {
            Explore(next!, [.. path, step]);
        }
    }

    private void Show(DeckNode deck) =>
        kind.Read(new DeckValue("", Place, deck, []) { Outline = outline }.Section(["kind", "format", .. kind.Keys]));
}
