using System.Text.Json.Nodes;

namespace FemEngine.Decks.Schema;

/// <summary>What the readers have asked of one place in a deck, over all the decks that they were shown.</summary>
internal sealed class KeyOutline
{
    public OrderedDictionary<string, KeyOutline> Keys { get; } = [];

    /// <summary>Of a list.</summary>
    public KeyOutline? Item { get; private set; }

    /// <summary>Of a section whose keys the user chooses.</summary>
    public KeyOutline? Entry { get; private set; }

    public HashSet<string> Words { get; } = [];

    /// <summary>What a single value should look like, such as "a length in mm, m or in".</summary>
    public HashSet<string> Forms { get; } = [];

    public void Declare(string[] keys) => Array.ForEach(keys, key => Keys.TryAdd(key, new()));

    public KeyOutline AsList() => Item ??= new();

    public KeyOutline AsNamed() => Entry ??= new();

    /// <summary>It offers keys and words, and forbids nothing: what is allowed depends on the other values.</summary>
    public JsonObject Schema()
    {
        (string Key, JsonNode? Value)[] keywords =
        [
            ("description", Forms.Count > 0 ? string.Join("; or ", Forms) : null),
            ("examples", Words.Count > 0 ? new JsonArray([.. Words.Select(word => (JsonNode)word)]) : null),
            ("properties", Keys.Count > 0
                ? new JsonObject(Keys.Select(key => KeyValuePair.Create(key.Key, (JsonNode?)key.Value.Schema())))
                : null),
            ("additionalProperties", Entry?.Schema()),
            ("items", Item?.Schema()),
        ];
        return new(
            keywords.Where(word => word.Value is not null).Select(word => KeyValuePair.Create(word.Key, word.Value)));
    }
}
