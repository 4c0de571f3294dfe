using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

internal static class TransformKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        CoordinateSystem system = OrientationKeyword.Through(
            OrientationKeyword.Points(card, card.FirstLine("two points")),
            card.Choice("TYPE", "RECTANGULAR", "CYLINDRICAL") == "CYLINDRICAL");
        foreach (int node in deck.Nodes.Resolve(card.Instance, card.Required("NSET"), card.Place))
        {
            deck.Constraints.NodeSystems[node] = system;
        }
    }
}
