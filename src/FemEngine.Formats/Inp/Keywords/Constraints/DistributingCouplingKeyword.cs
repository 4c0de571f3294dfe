using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>
/// *DISTRIBUTING COUPLING, on the node of a DCOUP3D element. In CalculiX that node moves as the weighted mean of the
/// others wherever it lies; in Abaqus it carries moments too.
/// </summary>
internal static class DistributingCouplingKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        string name = card.Required("ELSET");
        int element = deck.Elements.Single(card.Instance, name, card.Place);
        if (deck.ElementTable.Kind(element).Role != ElementRole.Coupling
            || deck.ElementTable.Nodes(element) is not [int reference])
        {
            throw card.Error($"the set '{name}' must hold one DCOUP3D element; name another");
        }

        var weights = new Dictionary<int, double>();
        card.FirstLine("a node and its weight");
        deck.Findings.EachLine(card, line =>
            Array.ForEach(deck.NodesAt(card, line), node => weights[node] = line.Number(1, "a weight")));
        deck.Places[name] = card.Place;
        if (deck.IsAbaqus)
        {
            deck.Constraints.Couplings.Add(
                new DistributingCoupling(name, reference, [.. weights.Keys], [.. weights.Values]));
            return;
        }

        weights[reference] = -weights.Values.Sum();
        if (weights.Keys.Any(deck.Constraints.NodeSystems.ContainsKey))
        {
            throw card.Error("a *TRANSFORM on these nodes is not supported; use *COUPLING with *DISTRIBUTING");
        }

        deck.Constraints.Equations.AddRange(Directions.Displacements[..deck.Layout.Mesh.Dimension].Select(direction =>
            new Equation(name, [.. weights.Reverse().Select(pair => (new Dof(pair.Key, direction), pair.Value))])));
    }
}
