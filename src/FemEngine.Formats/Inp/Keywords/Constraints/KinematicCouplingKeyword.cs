using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*KINEMATIC COUPLING: each line gives nodes, and the dofs in which they follow; none means all.</summary>
internal static class KinematicCouplingKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        int reference = deck.Nodes.Single(card.Instance, card.Required("REF NODE"), card.Place);
        CoordinateSystem? orientation = deck.Orientations.NamedBy(card, "ORIENTATION");
        string name = $"the coupling to node {deck.Nodes.Numbers[reference]}";
        deck.Places[name] = card.Place;

        // By node, one bit for each direction in which it follows.
        var follows = new Dictionary<int, int>();
        deck.Findings.EachLine(card, line =>
        {
            int bits = (line.IsBlank(1) ? Directions.Displacements : Directions.Range(line, 1))
                .Intersect(Directions.Displacements).Sum(direction => 1 << direction);
            foreach (int node in deck.NodesAt(card, line).Except([reference]))
            {
                follows[node] = follows.GetValueOrDefault(node) | bits;
            }
        });
        deck.Constraints.RigidParts.AddRange(follows.GroupBy(pair => pair.Value, pair => pair.Key)
            .Select(nodes => new RigidPart(name, reference, [.. nodes])
            {
                Directions = Array.FindAll(Directions.Displacements, direction => (nodes.Key >> direction & 1) == 1),
                Orientation = orientation,
            }));
    }
}
