using System.Globalization;
using FemEngine.Formats;
using FemEngine.Formats.Text;

namespace FemEngine.Decks.Syntax;

/// <summary>One <c>--set key.path=value</c>, which replaces or adds a value. A list's items count from 0.</summary>
internal sealed class DeckOverride
{
    private readonly string setting;
    private readonly string[] keys;
    private readonly string valueText;
    private readonly List<InputError> errors;

    private DeckOverride(string setting, List<InputError> errors)
    {
        string[] sides = DeckText.Plain(setting).Split('=', 2, StringSplitOptions.TrimEntries);
        this.setting = setting;
        this.errors = errors;
        keys = sides[0].Split('.');
        valueText = sides.ElementAtOrDefault(1) ?? "";
    }

    /// <summary>A copy of the deck with the setting made; the deck itself if the setting is malformed.</summary>
    public static MapNode Apply(MapNode deck, string setting, List<InputError> errors)
    {
        var change = new DeckOverride(setting, errors);
        return (MapNode)(change.keys.Length > DeckParser.MaxDepth || change.valueText == ""
            || change.keys.Any(key => key.Length is 0 or > MapBuilder.MaxKeyLength || key.Any(char.IsControl))
            ? change.Refuse(deck, deck.Place, "write key.path=value, as in --set \"disk.width=15 mm\"")
            : change.Set(deck, deck.Place, 0));
    }

    // A table of cases may have its keys in capitals, and so lose the case of the user's own names.
    private static MapEntry? Find(MapNode map, string key) => map.Find(key)
        ?? (map.Entries.Where(other => other.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).ToArray()
            is [var only] ? only : null);

    private string Path(int levels) => string.Join('.', keys[..levels]);

    private InputPlace Marked(InputPlace place) => place with { Option = $"--set {Spelling.Quote(setting)}" };

    private DeckNode Refuse(DeckNode unchanged, InputPlace place, string message)
    {
        errors.Note(Marked(place), message);
        return unchanged;
    }

    private DeckNode Set(DeckNode? node, InputPlace place, int level)
    {
        if (level == keys.Length)
        {
            return DeckParser.Parse(valueText, Marked(place), errors) ?? new ScalarNode(Marked(place), "");
        }

        return node switch
        {
            MapNode map => SetKey(map, place, level),
            ListNode list => SetItem(list, place, level),
            null or ScalarNode { Text: "" } or ScalarNode { IsNull: true } =>
                SetKey(new MapNode(Marked(place), []), place, level),
            FaultyNode => node,
            _ => Refuse(node, place, $"{Path(level)} is a single value and has no keys; set it whole"),
        };
    }

    private MapNode SetKey(MapNode map, InputPlace place, int level)
    {
        // A name of the user's may hold dots, as the steel 1.4301 does.
        (MapEntry? old, int next) = (null, keys.Length + 1);
        while (old is null && next > level + 1)
        {
            old = Find(map, string.Join('.', keys[level..--next]));
        }

        place = old?.Place ?? place;
        bool isReplaced = old is null || next == keys.Length;
        var entry = new MapEntry(
            old?.Key ?? keys[level], isReplaced ? Marked(place) : place, Set(old?.Value, place, next));
        return map with
        {
            Entries = old is null
                ? [.. map.Entries, entry]
                : [.. map.Entries.Select(other => other.Key == old.Key ? entry : other)],
        };
    }

    private DeckNode SetItem(ListNode list, InputPlace place, int level)
    {
        if (!int.TryParse(keys[level], NumberStyles.None, CultureInfo.InvariantCulture, out int index)
            || index >= list.Items.Count)
        {
            return Refuse(list, place, FormattableString.Invariant(
                $"{Path(level)} is a list of {list.Items.Count}; number its items from 0"));
        }

        DeckNode[] items = [.. list.Items];
        items[index] = Set(items[index], items[index].Place, level + 1);
        return list with { Items = items };
    }
}
