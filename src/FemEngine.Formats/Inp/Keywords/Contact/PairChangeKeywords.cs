using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>The cards that name a contact pair by its two surfaces.</summary>
internal static class PairChangeKeywords
{
    public static void ReadClearance(Card card, DeckDraft deck)
    {
        card.Required("VALUE");
        PairDraft draft = deck.History.Steps.Count == 0
            ? NamedBy(card, deck)
            : throw card.Error("*CLEARANCE cannot change the model between steps; put it before the first");
        draft.Pair = draft.Pair with { Clearance = card.Number("VALUE") };
    }

    public static void ReadModelChange(Card card, DeckDraft deck)
    {
        if (card.Choice("TYPE", "ELEMENT", "CONTACT PAIR") == "ELEMENT")
        {
            throw card.Error("*MODEL CHANGE of elements is not supported; only TYPE=CONTACT PAIR is");
        }

        if (card.Has("ADD") == card.Has("REMOVE"))
        {
            throw card.Error("*MODEL CHANGE needs either ADD or REMOVE; give one of them");
        }

        // Any step can do without a pair, but only a general one can close it.
        StepDraft step = deck.History.StepOf(card);
        step.ContactChange = card.Has("ADD") ? card : step.ContactChange;
        card.FirstLine("the slave surface and the master surface");
        deck.Findings.EachLine(card, line => OnLine(card, deck, line).IsOff = card.Has("REMOVE"));
    }

    /// <summary>
    /// Abaqus lets the surfaces overlap by a value, which falls to zero over the step unless it has an amplitude. Only
    /// what is left at the end is kept.
    /// </summary>
    public static void ReadInterference(Card card, DeckDraft deck)
    {
        StepDraft step = deck.History.StepOf(card);
        card.Choice("TYPE", "CONTACT PAIR");
        Amplitude? amplitude = deck.Amplitudes.NamedBy(card, "AMPLITUDE");
        double left = amplitude?.Curve.At(step.Period) ?? 0;
        bool isFirst = deck.History.Steps.Count == 0;
        if ((amplitude is { UsesTotalTime: true } && amplitude.Curve.At(double.MaxValue) != left)
            || (!isFirst && (amplitude is not null || deck.Contacts.Pairs.Exists(each => each.Pair.Interference != 0))))
        {
            throw card.Error("an interference that changes after the first step is not supported; move a part instead");
        }

        deck.Findings.EachLine(card, line =>
        {
            PairDraft draft = line.Count <= 3
                ? OnLine(card, deck, line)
                : throw line.Error("a direction of shift is not supported; leave it out to use the normal");
            draft.Pair = draft.Pair with { Interference = -left * line.NumberOr(2, 0) };
        });
    }

    /// <summary>The pair that a card's parameters name, in the old words or in Abaqus's new ones.</summary>
    public static PairDraft NamedBy(Card card, DeckDraft deck) => ContactPairKeyword.Find(
        card,
        deck,
        card.Optional("SECONDARY") ?? card.Required("SLAVE"),
        card.Optional("MAIN") ?? card.Required("MASTER"),
        card.Place);

    private static PairDraft OnLine(Card card, DeckDraft deck, DataLine line) =>
        ContactPairKeyword.Find(card, deck, line.Name(0), line.Name(1), line.Place);
}
