using System.Globalization;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>The numbers and sets by which a deck knows its nodes, or its elements.</summary>
/// <param name="noun">"node" or "element".</param>
internal sealed class Numbering(string noun, string setKeyword, IReadOnlyDictionary<string, Instance> instances)
{
    private readonly Dictionary<int, int> modelLevel = [];
    private readonly Dictionary<Instance, Dictionary<int, int>> byInstance = [];
    private int? lastAdded;

    public string Noun => noun;

    /// <summary>By index. Once <see cref="Separate"/> has run, no two are the same.</summary>
    public List<int> Numbers { get; } = [];

    public Catalogue<IndexSet> Sets { get; } = new($"{noun} set", setKeyword);

    /// <summary>The indices of one instance, by the numbers that the deck gives them.</summary>
    public Dictionary<int, int> Of(Instance? instance) => instance is null ? modelLevel
        : byInstance.TryGetValue(instance, out Dictionary<int, int>? own) ? own
        : byInstance[instance] = [];

    public IndexSet OpenSet(Card? card, string name) => Sets.Open(card, name, full => new IndexSet(full));

    /// <summary>Gives the next index to the number that starts a line.</summary>
    public int Define(Instance? instance, DataLine line)
    {
        int number = line.Integer(0, noun == "node" ? "a node number" : "an element number");
        if (number < 1 || !Of(instance).TryAdd(number, Numbers.Count))
        {
            throw line.Error(number < 1
                ? $"{noun} numbers start at 1; renumber this one"
                : $"{noun} {number} is defined twice; give each {noun} its own number");
        }

        Numbers.Add(number);
        return Numbers.Count - 1;
    }

    /// <summary>Gives the next index to a number above all others, which the deck cannot name.</summary>
    public void AddUnused(InputPlace place)
    {
        int greatest = lastAdded ?? Numbers.DefaultIfEmpty().Max();
        lastAdded = greatest < int.MaxValue
            ? greatest + 1
            : throw new InputException(place, $"no {noun} number is left for this; use smaller numbers");
        Numbers.Add(greatest + 1);
    }

    /// <summary>Looks up a number, or one written as instance.number.</summary>
    public int? Find(Instance? instance, ReadOnlySpan<char> text) =>
        Split(instance, text) is { } found && Of(found.Instance).TryGetValue(found.Number, out int index)
            ? index
            : null;

    public bool IsNumber(ReadOnlySpan<char> text) => Split(null, text) is not null;

    /// <summary>One by its number, or a set by its name.</summary>
    public int[] Resolve(Instance? instance, string text, InputPlace place) =>
        Find(instance, text) is { } index ? [index]
        : Sets.Find(instance, text)?.Members ?? throw new InputException(place, Undefined(text));

    /// <summary>One by its number, or by the name of a set that holds only it.</summary>
    public int Single(Instance? instance, string text, InputPlace place) => Resolve(instance, text, place) is [int only]
        ? only
        : throw new InputException(place, $"the set '{text}' must hold exactly one {noun}; name another");

    public string Undefined(string text) =>
        text.Length == 0 ? $"a value is missing; give the number of the {noun} or the name of a set"
        : IsNumber(text)
            ? $"{noun} {text} is not defined; add it under *{noun.ToUpperInvariant()}, or correct the number"
        : Sets.Undefined(text);

    /// <summary>Where an instance repeats a number, raises all its numbers by the greatest one so far.</summary>
    public void Separate(Findings findings, InputPlace place)
    {
        var used = new HashSet<int>();
        int greatest = 0;
        foreach (Instance? instance in byInstance.Count == 0 ? [] : byInstance.Keys.Append(null))
        {
            Dictionary<int, int> own = Of(instance);
            int offset = own.Keys.Any(used.Contains) ? greatest : 0;
            foreach ((int number, int index) in own)
            {
                Numbers[index] = number <= int.MaxValue - offset ? number + offset : throw new InputException(
                    place, $"the {noun} numbers are too large to keep the instances apart; renumber the parts");
                used.Add(Numbers[index]);
                greatest = Math.Max(greatest, Numbers[index]);
            }

            if (offset > 0)
            {
                findings.Warn(InpWarnings.Renumbered, place,
                    "in results and messages, "
                    + $"the {noun} numbers of {instance?.Name ?? "the assembly"} are raised by {offset}");
            }
        }
    }

    private (Instance? Instance, int Number)? Split(Instance? instance, ReadOnlySpan<char> text)
    {
        int dot = text.LastIndexOf('.');
        return int.TryParse(
            text[(dot + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number)
            && (dot < 0 || instances.TryGetValue(Names.Key(text[..dot]), out instance))
            ? (instance, number)
            : null;
    }
}
