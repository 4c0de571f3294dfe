using System.Text.Json.Nodes;
using FemEngine.Decks.Syntax;
using FemEngine.Tests.Cli;

namespace FemEngine.Tests.Decks;

public class SchemaTests
{
    private static readonly JsonNode Schema = JsonNode.Parse(Invocation.Fem("schema").Output);

    [Fact]
    public void AKeyThatNoExampleUsesHasItsWordsAndItsUnit()
    {
        JsonNode bushing = Of("cycloid")["properties"]["ring"]["properties"]["bushing"]["properties"];

        Assert.Equal(["bonded", "pressed", "free"], bushing["fit"]["examples"].AsArray().Select(word => (string)word));
        Assert.StartsWith("a length", (string)bushing["outer_diameter"]["description"]);
    }

    [Fact]
    public void EveryKeyOfEveryExampleIsOffered() => Assert.Empty(
        Directory.GetFiles(RunTests.ExampleFolder, "*.yaml", SearchOption.AllDirectories)
            .Select(file => (MapNode)DeckParser.Parse(File.ReadAllText(file), new(file), []))
            .SelectMany(Missing).Distinct());

    private static JsonNode Of(string kind) =>
        Schema["allOf"].AsArray().Single(each => (string)each["if"]["properties"]["kind"]["const"] == kind)["then"];

    private static IEnumerable<string> Missing(MapNode deck) =>
        ((ScalarNode)deck.Find("kind").Value).Text is var kind ? Missing(deck, Of(kind), kind) : [];

    private static IEnumerable<string> Missing(DeckNode node, JsonNode schema, string path) => node switch
    {
        ListNode list => list.Items.SelectMany(item => Missing(item, schema?["items"], path)),
        MapNode deck when (string)schema?["then"]?["$ref"] == "#" && deck.Find("kind") is not null => Missing(deck),
        MapNode map => map.Entries.SelectMany(entry =>
            (schema?["properties"]?[entry.Key] ?? schema?["additionalProperties"]) is { } known
                ? Missing(entry.Value, known, $"{path}.{entry.Key}")
                : [$"{path}.{entry.Key}"]),
        _ => [],
    };
}
