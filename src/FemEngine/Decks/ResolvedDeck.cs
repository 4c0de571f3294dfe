using System.Text.Json;
using FemEngine.Decks.Syntax;
using FemEngine.Formats.Text;
using FemEngine.Runs;
using FemEngine.Runs.Storage;

namespace FemEngine.Decks;

/// <summary>
/// A deck as it was solved, in JSON: with its format, its settings made and its aliases written out. Its paths start
/// from the folder that it is kept in, so it runs as it is.
/// </summary>
internal sealed class ResolvedDeck(MapNode root, InputLog inputs)
{
    public const string Stem = "deck.resolved";

    public ResultFile In(string folder) => new(Stem + ".json", stream =>
    {
        using var json = new Utf8JsonWriter(stream, SummaryWriter.Style);
        MapEntry format = new("format", root.Place, new ScalarNode(root.Place, $"{Deck.Format}"));
        Write(json, root.Find("format") is null ? root with { Entries = [format, .. root.Entries] } : root, folder);
    });

    // Only text that JSON would read back letter for letter.
    private static bool IsLiteral(string text)
    {
        string[] parts = (text.StartsWith('-') ? text[1..] : text).Split('.');
        return text is "true" or "false" || (parts is [[not '0', ..] or "0", ..] and { Length: <= 2 }
            && Array.TrueForAll(parts, part => part is not "" && part.All(char.IsAsciiDigit)));
    }

    private void Write(Utf8JsonWriter json, DeckNode node, string folder)
    {
        switch (node)
        {
            case MapNode map:
                json.WriteStartObject();
                foreach (MapEntry entry in map.Entries)
                {
                    json.WritePropertyName(entry.Key);
                    Write(json, entry.Value, folder);
                }

                json.WriteEndObject();
                break;
            case ListNode list:
                json.WriteStartArray();
                foreach (DeckNode item in list.Items)
                {
                    Write(json, item, folder);
                }

                json.WriteEndArray();
                break;
            case ScalarNode when inputs.NamedBy(node) is { } path:
                json.WriteStringValue(Manifest.PathFrom(folder, path));
                break;
            case ScalarNode { IsNull: false, IsQuoted: false } scalar when IsLiteral(scalar.Text):
                json.WriteRawValue(scalar.Text, skipInputValidation: true);
                break;
            default:
                json.WriteStringValue(node is ScalarNode { IsNull: false } text ? text.Text : null);
                break;
        }
    }
}
