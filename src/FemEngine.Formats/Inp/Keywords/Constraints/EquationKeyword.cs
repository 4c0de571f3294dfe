using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*EQUATION. If the first term names a set, there is one equation for each of its nodes.</summary>
internal static class EquationKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        var terms = new List<(int[] Nodes, int Direction, double Coefficient)>();
        (DataLine? opening, int count) = (null, 0);
        foreach (DataLine line in card.Lines())
        {
            if (opening is null)
            {
                (opening, count) = (line, line.Integer(0, "the number of terms"));
                if (line.Count > 1 || count < 1)
                {
                    throw line.Error(
                        "an equation starts with its number of terms alone; check the count of the one before");
                }

                continue;
            }

            for (int field = 0; field < line.Count; field += 3)
            {
                terms.Add((Nodes(card, deck, line, field), Directions.One(line, field + 1),
                    line.Number(field + 2, "a coefficient")));
            }

            if (terms.Count == count)
            {
                Add(deck, terms, opening.Place);
                terms.Clear();
                opening = null;
            }
        }

        if (opening is not null)
        {
            throw opening.Error($"this equation does not have {count} terms; each is a node, a dof and a coefficient");
        }
    }

    private static int[] Nodes(Card card, DeckDraft deck, DataLine line, int field)
    {
        int[] nodes = deck.NodesAt(card, line, field);
        return nodes.Length < 2 || deck.Nodes.Sets.Find(card.Instance, line.Name(field))!.KeepsOrder
            ? nodes
            : [.. nodes.OrderBy(node => deck.Nodes.Numbers[node])];
    }

    private static void Add(
        DeckDraft deck, List<(int[] Nodes, int Direction, double Coefficient)> terms, InputPlace place)
    {
        int count = terms[0].Nodes.Length;
        if (terms.Any(term => term.Nodes.Length != 1 && term.Nodes.Length != count))
        {
            throw new InputException(
                place, "the sets of this equation differ in size; each needs as many nodes as the first, or one");
        }

        for (int i = 0; i < count; i++)
        {
            string name = $"equation {deck.Constraints.Equations.Count + 1}";
            deck.Places[name] = place;
            deck.Constraints.Equations.Add(new Equation(name, [.. terms.Select(term =>
                (new Dof(term.Nodes[term.Nodes.Length == 1 ? 0 : i], term.Direction), term.Coefficient))]));
        }
    }
}
