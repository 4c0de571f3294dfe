using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>
/// *COUPLING, with the *KINEMATIC or *DISTRIBUTING that follows it and lists the dofs; none means all.
/// </summary>
internal static class CouplingKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        RefuseUnfinished(deck);
        deck.Constraints.OpenCoupling = card;
    }

    public static void RefuseUnfinished(DeckDraft deck)
    {
        if (deck.Constraints.OpenCoupling is { } open)
        {
            deck.Findings.Fail(open.Place, "this *COUPLING has no kind; follow it with *KINEMATIC or *DISTRIBUTING");
        }
    }

    public static void ReadKinematic(Card card, DeckDraft deck)
    {
        (Card coupling, string name, int reference, Surface surface) = Take(card, deck);
        int[] nodes = [.. surface.Nodes(deck.Layout.Mesh).Except([reference])];
        deck.Constraints.RigidParts.Add(new RigidPart(name, reference, nodes)
        {
            Directions = [.. Listed(card).Intersect(Directions.Displacements)],
            Orientation = deck.Orientations.NamedBy(coupling, "ORIENTATION"),
        });
    }

    public static void ReadDistributing(Card card, DeckDraft deck)
    {
        (Card coupling, string name, int reference, Surface surface) = Take(card, deck);
        card.Choice("WEIGHTING METHOD", "UNIFORM");
        card.Choice("COUPLING", "CONTINUUM");

        // Abaqus always couples the displacements. CalculiX gives the reference node's loads in the orientation's axes.
        int[] listed = [.. Listed(card), .. deck.IsAbaqus ? Directions.Displacements : []];
        int[] left = [.. Directions.Displacements.Concat(Directions.Turns).Except(listed)];
        if (coupling.Has("ORIENTATION") && !(deck.IsAbaqus && left.Length % 3 == 0))
        {
            throw coupling.Error(
                "ORIENTATION is not supported on this distributing coupling; put a *TRANSFORM on its node");
        }

        deck.Constraints.Uncoupled.UnionWith(left.Select(direction => new Dof(reference, direction)));
        Dictionary<int, double> weights = surface.LooseNodes.Count > 0 || deck.Findings.HasErrors
            ? surface.LooseNodes
            : Areas(deck, surface.Faces(coupling.Place));
        deck.Constraints.Couplings.Add(
            new DistributingCoupling(name, reference, [.. weights.Keys], [.. weights.Values]));
    }

    private static (Card Coupling, string Name, int Reference, Surface Surface) Take(Card card, DeckDraft deck)
    {
        Card coupling = deck.Constraints.OpenCoupling
            ?? throw card.Error($"{card.Title} stands alone; put *COUPLING before it");
        deck.Constraints.OpenCoupling = null;
        Surface surface = deck.Surfaces.Get(coupling.Instance, coupling.Required("SURFACE"), coupling.Place);
        string name = coupling.Optional("CONSTRAINT NAME") ?? surface.Name;
        deck.Places[name] = coupling.Place;
        int reference = deck.Nodes.Single(coupling.Instance, coupling.Required("REF NODE"), coupling.Place);
        return (coupling, name, reference, surface);
    }

    private static int[] Listed(Card card) => card.Lines().Any()
        ? [.. card.Lines().SelectMany(line => Directions.Range(line, 0)).Distinct().Order()]
        : [.. Directions.Displacements, .. Directions.Turns];

    /// <summary>Each node's share of a uniform pressure, so that a force through the centroid acts as one.</summary>
    private static Dictionary<int, double> Areas(DeckDraft deck, Facet[] facets)
    {
        var areas = new Dictionary<int, double>();
        var values = new FacetValues(new FiniteElementModel(deck.Layout.Mesh, deck.Layout.Sections));
        foreach (Facet facet in facets)
        {
            values.MoveTo(facet);
            for (int point = 0; point < values.PointCount; point++)
            {
                for (int i = 0; i < values.Nodes.Length; i++)
                {
                    int node = values.Nodes[i];
                    areas[node] = areas.GetValueOrDefault(node) + values.Values(point)[i] * values.Area(point);
                }
            }
        }

        return areas;
    }
}
