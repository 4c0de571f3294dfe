using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*CLOAD and *CFLUX.</summary>
internal static class PointLoadKeywords
{
    public static void ReadForces(Card card, DeckDraft deck) => Read(card, deck, thermal: false);

    public static void ReadFluxes(Card card, DeckDraft deck) => Read(card, deck, thermal: true);

    private static void Read(Card card, DeckDraft deck, bool thermal)
    {
        var load = new LoadCard(card, deck, card.Key);
        bool keepsEarlier = card.Has("ADD");
        if (load.IsNew)
        {
            deck.History.PointLoads.Remove(dof => dof.Direction == Dof.Temperature == thermal);
        }

        deck.Findings.EachLine(card, line =>
        {
            line.AllowFields(3);
            int direction = thermal && line.IsBlank(1) ? Dof.Temperature : Directions.One(line, 1);
            if (direction == Dof.Temperature != thermal)
            {
                throw line.Error(
                    $"{card.Title} does not act on this degree of freedom; use {(thermal ? "11" : "1 to 6")}");
            }

            double value = line.Number(2, "the load's size");
            foreach (int node in deck.NodesAt(card, line))
            {
                if (value != 0 && deck.Constraints.Uncoupled.Contains(new Dof(node, direction)))
                {
                    throw line.Error(
                        $"dof {direction + 1} of node {deck.Nodes.Numbers[node]} moves nothing, so this load "
                        + "would be lost; list the dof in its coupling, or put a rigid body's moment on its ROT NODE");
                }

                deck.History.PointLoads.Add(new Dof(node, direction), value, load.Timing, keepsEarlier);
            }
        });
    }
}
