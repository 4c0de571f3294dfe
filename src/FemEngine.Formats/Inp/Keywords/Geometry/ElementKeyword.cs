using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*ELEMENT. An element runs on over as many lines as its nodes need.</summary>
internal sealed class ElementKeyword(Card card, DeckDraft deck, ElementGroup group, IndexSet? set)
{
    private readonly Dictionary<int, int> nodes = deck.Nodes.Of(card.Instance);
    private DataLine? opening;
    private DataLine? overlong;
    private int missing;

    public static void Read(Card card, DeckDraft deck)
    {
        string type = Names.Key(card.Required("TYPE"));
        IndexSet? set = card.Optional("ELSET") is { } name ? deck.Elements.OpenSet(card, name) : null;
        ElementKind kind = ElementKind.Find(type) ?? new ElementKind(type, ElementRole.Refused, 0);
        var group = new ElementGroup(set?.Name ?? card.Instance?.Name ?? type, kind, card.Place);
        var reader = new ElementKeyword(card, deck, group, set);
        if (kind.Role == ElementRole.Refused)
        {
            reader.KeepNumbers();
            throw card.Error(ElementKind.Refusal(type));
        }

        if (kind.IsReplaced)
        {
            deck.Findings.Warn(
                InpWarnings.ElementReplaced, card.Place, $"{type} is solved as {kind.Type}, the nearest element");
        }

        deck.Findings.EachLine(card, reader.ReadLine);
        if (reader.overlong is { } line)
        {
            deck.Findings.Warn(InpWarnings.Ignored, line.Place,
                $"a {type} has {kind.NodeCount} nodes, so the further ones on these lines are left out; check TYPE=");
        }

        if (reader.missing > 0)
        {
            throw reader.WrongCount();
        }
    }

    private void KeepNumbers()
    {
        foreach (DataLine line in card.Lines())
        {
            if (line.IsInteger(0, out int number) && number > 0 && !deck.Elements.Of(card.Instance).ContainsKey(number))
            {
                Begin(line);
            }
        }
    }

    private void Begin(DataLine line)
    {
        int element = deck.Elements.Define(card.Instance, line);
        deck.ElementTable.Begin(group, line);
        set?.Add(element);
    }

    private void ReadLine(DataLine line)
    {
        int first = missing == 0 ? 1 : 0;
        if (first == 1)
        {
            (opening, missing) = (line, group.Kind.NodeCount);
        }

        int end = Math.Min(line.Count, first + missing);
        missing -= end - first;
        if (first == 1)
        {
            Begin(line);
        }

        // CalculiX lets a quadratic mesh be tried as a linear one by changing only its TYPE.
        if (end < line.Count)
        {
            overlong ??= line;
            if (first == 0)
            {
                throw WrongCount();
            }
        }

        for (int field = first; field < end; field++)
        {
            deck.ElementTable.AddNode(line.IsInteger(field, out int number) && nodes.TryGetValue(number, out int node)
                ? node
                : deck.Nodes.Single(card.Instance, line.Name(field), line.Place));
        }
    }

    private InputException WrongCount() => opening!.Error(
        $"element {opening.Name(0)} does not have the {group.Kind.NodeCount} nodes of a {group.Kind.Name}; "
            + "check them, and TYPE=");
}
