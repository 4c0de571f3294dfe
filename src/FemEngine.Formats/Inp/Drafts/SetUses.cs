using System.Buffers;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>
/// Counts the members of the sets and surfaces that cards name, before any is read. A short line can stand for a whole
/// mesh, so this, and not the length of the deck, is what reading will cost.
/// </summary>
internal sealed class SetUses(DeckDraft deck)
{
    private static readonly SearchValues<char> OfNumbers = SearchValues.Create("0123456789+-.EeDd");

    private readonly Allowance uses = new(deck.Findings, InpLimits.Uses(deck.MeshSize),
        "members in the sets and surfaces that its cards name; name large ones less often");

    public void Count(Card card)
    {
        uses.Spend(card.Parameters.Values.Sum(name => SizeOf(card, name)), card.Place);
        foreach (DataLine line in card.Lines())
        {
            // Only an equation names a set after a number, and a body load without a set is on every element.
            int fields = card.Key == "EQUATION" || IsName(line[0]) ? line.Count : 0;
            long members = line.IsBlank(0) && card.Key is "DLOAD" or "DFLUX" ? deck.ElementTable.Count : 0;
            for (int field = 0; field < fields; field++)
            {
                members += IsName(line[field]) ? SizeOf(card, line[field].ToString()) : 0;
            }

            if (members > 0)
            {
                uses.Spend(members, line.Place);
            }
        }
    }

    private static bool IsName(ReadOnlySpan<char> text) =>
        !text.IsEmpty && (char.IsLetter(text[0]) || text.ContainsAnyExcept(OfNumbers));

    private long SizeOf(Card card, string name) => Math.Max(
        deck.Surfaces.Find(card.Instance, name) is { } surface ? surface.Facets.Count + surface.LooseNodes.Count : 0,
        Math.Max(
            deck.Nodes.Sets.Find(card.Instance, name)?.Members.Length ?? 0,
            deck.Elements.Sets.Find(card.Instance, name)?.Members.Length ?? 0));
}
