using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*NSET and *ELSET. A set that is defined again grows.</summary>
internal static class SetKeyword
{
    public static void ReadNodes(Card card, DeckDraft deck)
    {
        IndexSet set = Read(card, deck, deck.Nodes, "NSET");
        if (card.Optional("ELSET") is { } name)
        {
            int[] elements = deck.Elements.Resolve(Source(card, deck), name, card.Place);
            deck.SetMembers.Spend(elements.Sum(element => (long)deck.ElementTable.Nodes(element).Length), card.Place);
            set.Add(deck.ElementTable.NodesOf(elements));
        }
    }

    public static void ReadElements(Card card, DeckDraft deck) => Read(card, deck, deck.Elements, "ELSET");

    private static Instance? Source(Card card, DeckDraft deck) => card.Optional("INSTANCE") is not { } name
        ? card.Instance
        : deck.Instances.GetValueOrDefault(Names.Key(name))
            ?? throw card.Error(Names.Undefined("instance", name, deck.Instances.Keys, "*INSTANCE"));

    private static IndexSet Read(Card card, DeckDraft deck, Numbering numbering, string parameter)
    {
        IndexSet set = numbering.OpenSet(card, card.Required(parameter));
        set.KeepsOrder |= card.Has("UNSORTED");
        Instance? source = Source(card, deck);
        if (card.Has("GENERATE"))
        {
            deck.Findings.EachLine(card, line => set.Add(Generate(numbering.Of(source), line, deck.SetMembers)));
            return set;
        }

        (DataLine Line, int Field)? firstUndefined = null;
        int undefined = 0;
        deck.Findings.EachLine(card, line =>
        {
            for (int field = 0; field < line.Count; field++)
            {
                if (numbering.Find(source, line[field]) is { } index)
                {
                    set.Add(index);
                }
                else if (numbering.IsNumber(line[field]) && numbering.Sets.Find(source, line.Name(field)) is null)
                {
                    firstUndefined ??= (line, field);
                    undefined++;
                }
                else if (!line.IsBlank(field))
                {
                    int[] members = numbering.Resolve(source, line.Name(field), line.Place);
                    deck.SetMembers.Spend(members.Length, line.Place);
                    set.Add(members);
                }
            }
        });
        if (firstUndefined is var (first, at))
        {
            deck.Findings.Warn(InpWarnings.UndefinedMember, first.Place,
                $"{numbering.Noun} {first.Name(at)} is not defined, and is left out of the set '{set.Name}'"
                + (undefined > 1 ? $" with {undefined - 1} more" : ""));
        }

        return set;
    }

    /// <summary>A range may span gaps in the numbering, and be far longer than the mesh.</summary>
    private static int[] Generate(Dictionary<int, int> indices, DataLine line, Allowance members)
    {
        line.AllowFields(3);
        int first = line.Integer(0, "the first number");
        int last = line.IsBlank(1) ? first : line.Integer(1, "the last number");
        int increment = line.IsBlank(2) ? 1 : line.Integer(2, "an increment");
        if (first < 1 || last < first || increment < 1)
        {
            throw line.Error(
                "this range holds nothing; give the first number, the last and an increment, all positive");
        }

        int count = (last - first) / increment + 1;
        members.Spend(Math.Min(count, indices.Count), line.Place);
        IEnumerable<int> numbers = count <= indices.Count
            ? Enumerable.Range(0, count).Select(i => first + i * increment).Where(indices.ContainsKey)
            : indices.Keys.Where(number => number >= first && number <= last && (number - first) % increment == 0)
                .Order();
        return [.. numbers.Select(number => indices[number])];
    }
}
