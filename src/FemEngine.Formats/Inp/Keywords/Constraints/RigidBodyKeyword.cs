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
        int reference = Node(card, deck, "REF NODE") ?? AddOrigin(card, deck);
        int? rotation = Node(card, deck, "ROT NODE");
        if (rotation is not null)
        {
            deck.Constraints.Uncoupled.UnionWith(Directions.Turns.Select(turn => new Dof(reference, turn)));
        }

        // Cards that share both nodes describe one body.
        Dictionary<(int, int?), IndexSet> bodies = deck.Constraints.RigidBodies;
        IndexSet body = bodies.GetValueOrDefault((reference, rotation)) ?? (bodies[(reference, rotation)] = new(name));
        deck.Places.TryAdd(body.Name, card.Place);
        body.Add([.. nodes.Where(node => node != reference)]);
    }

    /// <summary>Makes the bodies, once all their cards are read. Each takes in a full coupling to its node.</summary>
    public static void Finish(DeckDraft deck)
    {
        (List<RigidPart> parts, var bodies) = (deck.Constraints.RigidParts, deck.Constraints.RigidBodies);
        bool IsTakenIn(RigidPart part) => part.Directions.Length == 3 && bodies.ContainsKey((part.ReferenceNode, null));
        parts.FindAll(IsTakenIn).ForEach(part => bodies[(part.ReferenceNode, null)].Add(part.Nodes));
        parts.RemoveAll(IsTakenIn);
        foreach (((int reference, int? rotation), IndexSet body) in bodies)
        {
            parts.Add(new RigidPart(body.Name, reference, body.Members) { RotationNode = rotation });
        }
    }

    private static int? Node(Card card, DeckDraft deck, string parameter) =>
        card.Has(parameter) ? deck.Nodes.Single(card.Instance, card.Required(parameter), card.Place) : null;

    private static int AddOrigin(Card card, DeckDraft deck)
    {
        deck.Nodes.AddUnused(card.Place);
        deck.Positions.Add(default);
        return deck.Positions.Count - 1;
    }
}
