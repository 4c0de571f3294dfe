using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*SURFACE INTERACTION, the cards under it, and those that open it again in a step.</summary>
internal static class InteractionKeywords
{
    // No shear stress comes near this many times the pressure.
    private const double Rough = 1e10;

    public static void Read(Card card, DeckDraft deck) =>
        deck.Contacts.Interactions.Add(card, deck.Contacts.OpenInteraction = new Interaction());

    /// <summary>*CHANGE FRICTION and *CHANGE SURFACE BEHAVIOR.</summary>
    public static void ReadChange(Card card, DeckDraft deck)
    {
        deck.History.StepOf(card).ContactChange = card;
        string name = card.Required("INTERACTION");
        Interaction interaction = deck.Contacts.Interactions.Get(card.Instance, name, card.Place);
        deck.Contacts.OpenInteraction = interaction;
        if (card.Has("RESET"))
        {
            interaction.Now = interaction.Now with { Friction = interaction.First.Friction };
        }
    }

    public static void ReadBehavior(Card card, DeckDraft deck)
    {
        string kind = card.Choice("PRESSURE-OVERCLOSURE", "HARD", "LINEAR", "EXPONENTIAL", "TABULAR", "TIED");
        Change(card, deck, law =>
            law with { Pressure = PressureLaws.Read(card, kind, deck.IsAbaqus), IsTied = kind == "TIED" });
    }

    /// <summary>After the coefficient CalculiX takes the stick slope, and Abaqus what it depends on.</summary>
    public static void ReadFriction(Card card, DeckDraft deck)
    {
        if (card.Has("ROUGH"))
        {
            Change(card, deck, law => law with { Friction = Rough });
            return;
        }

        DataLine line = card.FirstLine("the coefficient of friction");
        (double friction, double slope) = (line.NumberOr(0, 0), deck.IsAbaqus ? 0 : line.NumberOr(1, 0));
        if (friction < 0 || slope < 0)
        {
            throw line.Error("neither the coefficient of friction nor the stick slope can be negative; check the sign");
        }

        if (card.Lines().FirstOrDefault(other => other.NumberOr(0, 0) != friction) is { } varying)
        {
            throw varying.Error("a coefficient of friction that varies is not supported; give one value");
        }

        if (friction == 0 && line.NumberOr(1, 0) is >= 1 and < 100 && !line[0].Contains('.'))
        {
            deck.Findings.Warn(InpWarnings.DecimalComma, line.Place, "this gives no friction; decimals take a point");
        }

        Change(card, deck, law =>
            law with { Friction = friction, StickStiffness = slope > 0 ? slope : double.PositiveInfinity });
    }

    /// <summary>A card by which heat crosses. It is refused only in a deck that conducts.</summary>
    public static void ReadThermal(Card card, DeckDraft deck) => Open(card, deck).Thermal ??= card;

    private static Interaction Open(Card card, DeckDraft deck) => deck.Contacts.OpenInteraction ?? throw card.Error(
        $"{card.Title} belongs to no interaction; put it after "
        + (deck.History.OpenStep is null ? "*SURFACE INTERACTION" : $"*CHANGE {card.Title[1..]}"));

    private static void Change(Card card, DeckDraft deck, Func<ContactLaw, ContactLaw> change)
    {
        Interaction interaction = Open(card, deck);
        interaction.Now = change(interaction.Now);
        interaction.First = deck.History.OpenStep?.ContactChange is null ? interaction.Now : interaction.First;
    }
}
