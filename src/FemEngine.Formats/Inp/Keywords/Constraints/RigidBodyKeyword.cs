using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*RIGID BODY. Without a REF NODE it gets a new one at the origin.</summary>
internal static class RigidBodyKeyword
{
    private static readonly string[] NodeParameters = ["NSET", "PIN NSET", "TIE NSET"];

    public static void Read(Card card, DeckDraft deck)
    {
        card.Choice("POSITION", "INPUT");
        string[] sets = [.. NodeParameters.Select(card.Optional).OfType<string>()];
        string? elements = card.Optional("ELSET");
        string name = sets.FirstOrDefault() ?? elements
            ?? throw card.Error("*RIGID BODY needs NSET= or ELSET=; add one");
        IEnumerable<int> nodes = sets.SelectMany(set => deck.Nodes.Resolve(card.Instance, set, card.Place))
            .Concat(elements is null
                ? []
                : deck.ElementTable.NodesOf(deck.Elements.Resolve(card.Instance, elements, card.Place)));
        int reference = Node(card, deck, "REF NODE") ?? AddOrigin(deck);
        int? rotation = Node(card, deck, "ROT NODE");
        if (rotation is not null)
        {
            deck.Constraints.Uncoupled.UnionWith(Directions.Turns.Select(turn => new Dof(reference, turn)));
        }

        // Cards that share both nodes describe one body.
        List<RigidPart> parts = deck.Constraints.RigidParts;
        RigidPart? same = parts.Find(part => part.ReferenceNode == reference && part.RotationNode == rotation);
        if (same is { Directions.Length: 3 })
        {
            parts.Remove(same);
            (name, nodes) = (same.Name, same.Nodes.Concat(nodes));
        }

        deck.Places.TryAdd(name, card.Place);
        parts.Add(new RigidPart(name, reference, [.. nodes.Except([reference])]) { RotationNode = rotation });
    }

    private static int? Node(Card card, DeckDraft deck, string parameter) =>
        card.Has(parameter) ? deck.Nodes.Single(card.Instance, card.Required(parameter), card.Place) : null;

    private static int AddOrigin(DeckDraft deck)
    {
        deck.Nodes.Numbers.Add(deck.Nodes.Numbers.Max() + 1);
        deck.Positions.Add(default);
        return deck.Positions.Count - 1;
    }
}
