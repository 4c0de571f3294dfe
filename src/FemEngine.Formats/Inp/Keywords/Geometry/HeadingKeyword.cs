using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

internal static class HeadingKeyword
{
    public static void Read(Card card, DeckDraft deck) =>
        deck.Heading.AddRange(card.Lines().Select(line => line.Text.ToString()));
}
