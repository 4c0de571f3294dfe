using System.Globalization;
using FemEngine.Formats;

namespace FemEngine.Decks.Syntax;

/// <summary>A piece of a deck as written. Aliases share nodes, so a node never changes.</summary>
internal abstract record DeckNode(InputPlace Place);

internal sealed record ScalarNode(InputPlace Place, string Text, bool IsQuoted = false) : DeckNode(Place)
{
    public bool IsNull => !IsQuoted && (Text is "null" or "Null" or "NULL" or "~");

    /// <summary>With the next item of its list, if the comma between them may be a decimal one.</summary>
    public string? Joined { get; init; }
}

internal sealed record ListNode(InputPlace Place, IReadOnlyList<DeckNode> Items) : DeckNode(Place)
{
    /// <summary>The item whose number, counted from 0, is the key.</summary>
    public MapEntry? Find(string key) =>
        int.TryParse(key, CultureInfo.InvariantCulture, out int index) && Items.ElementAtOrDefault(index) is { } item
            ? new MapEntry(key, item.Place, item)
            : null;
}

internal sealed record MapNode(InputPlace Place, IReadOnlyList<MapEntry> Entries) : DeckNode(Place)
{
    public MapEntry? Find(string key) => Entries.FirstOrDefault(entry => entry.Key == key);
}

/// <param name="Place">Where the key is.</param>
internal sealed record MapEntry(string Key, InputPlace Place, DeckNode Value);

/// <summary>Stands for input whose error is already reported, so that nothing more is said about it.</summary>
internal sealed record FaultyNode(InputPlace Place) : DeckNode(Place);
