using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*CONTACT PAIR. Its TYPE names a method, and all are solved by the one here.</summary>
internal static class ContactPairKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        card.Required("INTERACTION");
        string type =
            card.Choice("TYPE", "SURFACE TO SURFACE", "NODE TO SURFACE", "MORTAR", "LINMORTAR", "PGLINMORTAR");
        card.FirstLine("the slave surface and the master surface");
        deck.Findings.EachLine(card, line =>
        {
            Surface slave = deck.Surfaces.Get(card.Instance, line.Name(0), line.Place);
            Surface master = line.IsBlank(1) ? slave : deck.Surfaces.Get(card.Instance, line.Name(1), line.Place);
            if (slave == master)
            {
                throw line.Error("the contact of a surface with itself is not supported; split it into two surfaces");
            }

            if (deck.Contacts.Find(slave, master) is not null)
            {
                throw line.Error("this contact pair is defined twice; remove one");
            }

            ContactPair pair = Pair(deck, slave, master, line, prefersNodes: type == "NODE TO SURFACE") with
            {
                SlidesFar = !card.Has("SMALL SLIDING"),
                MayChangeSides = true,
            };
            deck.Contacts.Add(new PairDraft(card, slave, master, pair));
            deck.Places[pair.Name] = line.Place;
            if (card.Has("ADJUST") && !deck.Findings.HasErrors)
            {
                SlaveAdjustment.Apply(card, deck, slave.Nodes(deck.Layout.Mesh), pair.Master);
            }
        });
    }

    /// <summary>The pair of two surfaces that another card names.</summary>
    public static PairDraft Find(Card card, DeckDraft deck, string slave, string master, InputPlace place)
    {
        Surface first = deck.Surfaces.Get(card.Instance, slave, place);
        Surface second = deck.Surfaces.Get(card.Instance, master, place);
        return deck.Contacts.Find(first, second)
            ?? throw new InputException(
                place, $"no *CONTACT PAIR has the slave '{slave}' and the master '{master}'; check their order");
    }

    private static ContactPair Pair(DeckDraft deck, Surface slave, Surface master, DataLine line, bool prefersNodes)
    {
        Mesh mesh = deck.Layout.Mesh;
        Facet[] masters = master.Faces(line.Place);
        if ((masters.Length == 0 || slave.Nodes(mesh).Length == 0) && !deck.Findings.HasErrors)
        {
            throw line.Error($"the surface '{(masters.Length == 0 ? master : slave).Name}' is empty; give it faces");
        }

        string name = ContactDraft.NameOf(slave, master);
        if (slave.LooseNodes.Count == 0 || (slave.Facets.Count > 0 && !prefersNodes))
        {
            return new ContactPair(name, slave.Faces(line.Place), masters);
        }

        Facet[] slaves = [.. deck.Layout.FreeFaces.Within(slave.LooseNodes.Keys).Except(masters)];
        return new ContactPair(name, slaves, masters)
        {
            SlaveNodes = [.. slave.LooseNodes.Keys.Except(slaves.Concat(masters).SelectMany(mesh.Nodes))],
        };
    }
}
