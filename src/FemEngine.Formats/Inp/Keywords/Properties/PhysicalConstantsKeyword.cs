using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

internal static class PhysicalConstantsKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        deck.AbsoluteZero = card.Number("ABSOLUTE ZERO") ?? deck.AbsoluteZero;
        deck.StefanBoltzmann = card.Number("STEFAN BOLTZMANN") ?? deck.StefanBoltzmann;
    }
}
