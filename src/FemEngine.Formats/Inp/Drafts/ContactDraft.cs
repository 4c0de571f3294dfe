using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>A *SURFACE INTERACTION.</summary>
internal sealed class Interaction
{
    /// <summary>As the model defines it.</summary>
    public ContactLaw First { get; set; } = new();

    /// <summary>As the steps so far have changed it.</summary>
    public ContactLaw Now { get; set; } = new();

    /// <summary>The card, if any, by which it would carry heat.</summary>
    public Card? Thermal { get; set; }
}

/// <summary>One data line of a *CONTACT PAIR. Its interaction may be defined further down.</summary>
internal sealed class PairDraft(Card card, Surface slave, Surface master, ContactPair pair)
{
    public Card Card => card;

    public Surface Slave => slave;

    public Surface Master => master;

    /// <summary>Without its law.</summary>
    public ContactPair Pair { get; set; } = pair;

    public bool IsOff { get; set; }
}

/// <summary>The contact pairs of a deck, and their laws from step to step.</summary>
internal sealed class ContactDraft
{
    private readonly Dictionary<string, PairDraft> byName = [];

    public Catalogue<Interaction> Interactions { get; } = new("surface interaction", "*SURFACE INTERACTION");

    public List<PairDraft> Pairs { get; } = [];

    /// <summary>The one that *FRICTION and *SURFACE BEHAVIOR belong to.</summary>
    public Interaction? OpenInteraction { get; set; }

    public static string NameOf(Surface slave, Surface master) => $"{slave.Name} on {master.Name}";

    public PairDraft? Find(Surface slave, Surface master) => byName.GetValueOrDefault(NameOf(slave, master));

    public void Add(PairDraft draft)
    {
        Pairs.Add(draft);
        byName[draft.Pair.Name] = draft;
    }

    /// <summary>By the pair's name, the laws that the steps so far have changed.</summary>
    public Dictionary<string, ContactLaw> ChangedLaws() => Pairs
        .Select(draft => (draft, Law: Law(draft, InteractionOf(draft)?.Now) with { IsOff = draft.IsOff }))
        .Where(each => each.Law != Law(each.draft, InteractionOf(each.draft)?.First))
        .ToDictionary(each => each.draft.Pair.Name, each => each.Law);

    public ContactPair[] Finish(DeckDraft deck)
    {
        foreach (PairDraft draft in Pairs)
        {
            if (InteractionOf(draft) is not { } interaction)
            {
                deck.Findings.Fail(draft.Card.Place, Interactions.Undefined(draft.Card.Required("INTERACTION")));
            }
            else if (interaction.Thermal is { } card && deck.History.HasConducted)
            {
                deck.Findings.Fail(card.Place, $"{card.Title} is not supported; join the surfaces with *TIE, "
                    + "or remove it if no heat crosses them");
            }
        }

        return [.. Pairs.Select(draft => draft.Pair with { Law = Law(draft, InteractionOf(draft)?.First) })];
    }

    // Abaqus ties a pair by a parameter, whatever its interaction.
    private static ContactLaw Law(PairDraft draft, ContactLaw? law) =>
        draft.Card.Has("TIED") ? new() { IsTied = true } : law ?? new();

    private Interaction? InteractionOf(PairDraft draft) =>
        Interactions.Find(draft.Card.Instance, draft.Card.Required("INTERACTION"));
}
