using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Formats.Text;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>
/// *SURFACE. Without a face label, cells give their free faces, and boundary markers the faces they lie on.
/// </summary>
internal static class SurfaceKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        Surface surface = deck.Surfaces.Open(card, card.Required("NAME"), name => new Surface(name));
        bool ofNodes = card.Choice("TYPE", "ELEMENT", "NODE") == "NODE";
        deck.Findings.EachLine(card, line =>
        {
            if (ofNodes)
            {
                double area = deck.IsAbaqus ? line.NumberOr(1, 1) : 1;
                Array.ForEach(deck.NodesAt(card, line), node => surface.LooseNodes[node] = area);
            }
            else
            {
                surface.Facets.AddRange(Faces(deck, deck.ElementsAt(card, line), line));
            }
        });
    }

    private static IEnumerable<Facet> Faces(DeckDraft deck, int[] elements, DataLine line)
    {
        elements = Array.FindAll(elements, deck.ElementTable.IsSound);
        return line.Label(1) switch
        {
            ['S', >= '1' and <= '9' and var face] => deck.Layout.Faces(elements, face - '0', line),
            "" => elements.SelectMany(element => FreeFaces(deck, element, line)),
            _ when elements.Length == 0 => [],
            _ => throw line.Error($"the face {Spelling.Quote(line.Name(1))} is not supported; use S1 to S6"),
        };
    }

    private static IEnumerable<Facet> FreeFaces(DeckDraft deck, int element, DataLine line)
    {
        if (deck.Layout.CellOf(element) is { } cell)
        {
            return deck.Layout.FreeFaces.Of(cell);
        }

        ElementKind kind = deck.ElementTable.Kind(element);
        int corners = kind.Type?.Shape.CornerCount ?? 2 * kind.Dimension;
        return corners > 0
            && deck.Layout.FreeFaces.WithCorners(deck.ElementTable.Nodes(element)[..corners]) is { } facet
            ? [facet]
            : throw line.Error(
                $"element {deck.Elements.Numbers[element]} lies on no free face; leave it out of the surface");
    }
}
