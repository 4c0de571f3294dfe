using FemEngine.Decks.Syntax;
using FemEngine.Formats;
using FemEngine.Formats.Text;
using FemEngine.Machines;

namespace FemEngine.Decks;

/// <summary>A map with a fixed set of keys. Making one reports its unknown keys.</summary>
internal sealed class DeckSection
{
    private readonly DeckValue owner;
    private readonly MapNode? map;
    private readonly string[] keys;
    private readonly HashSet<string> misspelt = [];

    /// <param name="map">None if the section is itself in error, which silences all that is read from it.</param>
    public DeckSection(DeckValue owner, MapNode? map, string[] keys)
    {
        this.owner = owner;
        this.map = map;
        this.keys = keys;
        string[] absent = Array.FindAll(keys, key => map?.Find(key) is null);
        foreach (MapEntry entry in map?.Entries.Where(entry => !keys.Contains(entry.Key)) ?? [])
        {
            ReportUnknown(entry, absent);
        }
    }

    /// <summary>Whether anything in the whole deck has been found wrong so far.</summary>
    public bool DeckHasErrors => owner.Errors.Count > 0;

    private string Title => owner.Path == "" ? "the deck" : owner.Path;

    /// <param name="advice">What to do if the key is missing, where "add it" is not enough.</param>
    public DeckValue Required(string key, string advice = "add it")
    {
        if (Optional(key) is { } value)
        {
            return value;
        }

        owner.Errors.Note(owner.KeyPlace, $"the key '{key}' is missing from {Title}; {advice}");
        return Silent(key);
    }

    /// <summary>None if the key is left out. A <c>null</c> is not left out: it may be a lost number.</summary>
    public DeckValue? Optional(string key)
    {
        if (!keys.Contains(key))
        {
            throw new ArgumentException($"'{key}' is not among the keys declared for {Title}.", nameof(key));
        }

        if (map?.Find(key) is { } entry)
        {
            return owner.Child(entry);
        }

        return map is null || misspelt.Contains(key) ? Silent(key) : null;
    }

    /// <summary>None if the section is left out, or taken out with <c>null</c>.</summary>
    public DeckSection? OptionalSection(string key, params string[] itsKeys) =>
        Optional(key) is { Node: not ScalarNode { IsNull: true } } value ? value.Section(itsKeys) : null;

    /// <summary>Reports a broken design limit on the line of the key that it blames.</summary>
    public void Report(DesignFault fault)
    {
        (InputPlace place, string message) = Locate(fault);
        owner.Errors.Note(place, message);
    }

    public InputError Locate(DesignFault fault)
    {
        (InputPlace place, DeckNode? node) = (owner.KeyPlace, map);
        foreach (string key in fault.Key.Split('.'))
        {
            MapEntry? entry = node is ListNode list ? list.Find(key) : (node as MapNode)?.Find(key);
            (place, node) = (entry?.Place ?? place, entry?.Value);
        }

        return new InputError(place, $"{fault.Key}: {fault.Message}");
    }

    /// <summary>The one key of several that says what the section is; none after an error.</summary>
    public (string Key, DeckValue Value)? OneOf(params string[] choices)
    {
        string[] given = Array.FindAll(choices, Has);
        if (given.Length > 1)
        {
            owner.Report($"'{given[0]}' and '{given[1]}' cannot go together; keep one, or give each its own item");
        }
        else if (given.Length == 0 && map is not null && map.Entries.All(entry => keys.Contains(entry.Key)))
        {
            owner.Report($"this needs one of the keys {Spelling.List(choices, "or")}");
        }

        return given is [var key] ? (key, Required(key)) : null;
    }

    public bool Has(string key) => map?.Find(key) is not null;

    /// <summary>Reports those of some keys that are there, although they would have no effect.</summary>
    public void Refuse(string reason, params string[] unwanted)
    {
        foreach (string key in unwanted.Where(key => map?.Find(key) is { Value: not ScalarNode { IsNull: true } }))
        {
            Required(key).Report(reason);
        }
    }

    public void RefuseIf(bool isUnwanted, string reason, params string[] unwanted) =>
        Refuse(reason, isUnwanted ? unwanted : []);

    /// <summary>The items of a list; none if it is left out, or taken out with <c>null</c>.</summary>
    public IReadOnlyList<DeckValue> OptionalItems(string key) =>
        Optional(key) is { Node: not ScalarNode { IsNull: true } } value ? value.Items() : [];

    private DeckValue Silent(string key) =>
        owner.Child(new MapEntry(key, owner.KeyPlace, new FaultyNode(owner.KeyPlace)));

    private void ReportUnknown(MapEntry entry, string[] absent)
    {
        string typed = entry.Key.Split(':')[0];
        string? meant = Spelling.Nearest(typed, absent) ?? Spelling.Nearest(typed, keys);
        string advice = meant is null ? $"its keys are {Spelling.List(keys, "and")}"
            : meant == typed ? "put a space after the colon"
            : $"did you mean '{meant}'?";
        owner.Errors.Note(entry.Place, $"unknown key {Spelling.Quote(entry.Key)} in {Title}; {advice}");
        if (meant is not null)
        {
            misspelt.Add(meant);
        }
    }
}
