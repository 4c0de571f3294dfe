using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>Named things of one kind. What an instance defines is known outside it as instance.name.</summary>
/// <param name="what">What they are, such as "surface".</param>
/// <param name="keyword">The keyword that defines one.</param>
internal sealed class Catalogue<T>(string what, string keyword)
    where T : class
{
    private readonly Dictionary<string, (string Name, T Item)> items = [];
    private readonly HashSet<string> begun = [];

    public IEnumerable<(string Name, T Item)> All => items.Values;

    public static string FullName(Instance? instance, string name) => instance is null
        ? name
        : $"{instance.Name}.{name}";

    public T? Find(Instance? instance, string name) =>
        items.TryGetValue(Names.Key(FullName(instance, name)), out (string, T Item) found)
        || items.TryGetValue(Names.Key(name), out found) ? found.Item : null;

    public T Get(Instance? instance, string name, InputPlace place) =>
        Find(instance, name) ?? throw (begun.Overlaps([Names.Key(FullName(instance, name)), Names.Key(name)])
            ? new InputException([])
            : new InputException(place, Undefined(name)));

    /// <summary>Notes a card that is about to define one, so that its fault is not repeated at each use.</summary>
    public void Begin(Card card) => begun.Add(Names.Key(FullName(card.Instance, card.Required("NAME"))));

    /// <summary>The one that a card's parameter names, if the card has that parameter.</summary>
    public T? NamedBy(Card card, string parameter) =>
        card.Has(parameter) ? Get(card.Instance, card.Required(parameter), card.Place) : null;

    public string Undefined(string name) => Names.Undefined(what, name, All.Select(item => item.Name), keyword);

    /// <summary>Defines the one that a card's NAME names.</summary>
    public void Add(Card card, T item)
    {
        string name = FullName(card.Instance, card.Required("NAME"));
        if (!items.TryAdd(Names.Key(name), (name, item)))
        {
            throw card.Error($"the {what} '{name}' is defined twice; rename or remove one");
        }
    }

    /// <summary>The one to add to, which is made from its full name if it is new.</summary>
    /// <param name="card">The one that names it, if any does.</param>
    public T Open(Card? card, string name, Func<string, T> create)
    {
        name = FullName(card?.Instance, name);
        if (!items.TryGetValue(Names.Key(name), out (string Name, T Item) found))
        {
            items[Names.Key(name)] = found = (name, create(name));
        }

        // Abaqus keeps such names apart and CalculiX joins them, so either could be meant.
        return card is null || found.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
            ? found.Item
            : throw card.Error($"the {what} '{name}' differs from '{found.Name}' only in its blanks; rename one, or "
                + "spell them alike");
    }
}
