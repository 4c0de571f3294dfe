using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>
/// *BOUNDARY. A support is named after its set, and the lines of single nodes after the first of them.
/// </summary>
internal static class BoundaryKeyword
{
    private static readonly Dictionary<string, int[]> Kinds = new()
    {
        ["ENCASTRE"] = [Dof.X, Dof.Y, Dof.Z, Dof.TurnX, Dof.TurnY, Dof.TurnZ],
        ["PINNED"] = [Dof.X, Dof.Y, Dof.Z],
        ["XSYMM"] = [Dof.X, Dof.TurnY, Dof.TurnZ],
        ["YSYMM"] = [Dof.Y, Dof.TurnX, Dof.TurnZ],
        ["ZSYMM"] = [Dof.Z, Dof.TurnX, Dof.TurnY],
        ["XASYMM"] = [Dof.Y, Dof.Z, Dof.TurnX],
        ["YASYMM"] = [Dof.X, Dof.Z, Dof.TurnY],
        ["ZASYMM"] = [Dof.X, Dof.Y, Dof.TurnZ],
    };

    public static void Read(Card card, DeckDraft deck)
    {
        card.Choice("TYPE", "DISPLACEMENT");
        if (card.Choice("LOAD CASE", "1", "2") == "2")
        {
            HashSet<Dof> held = deck.History.StepOf(card).HeldInModes;
            deck.Findings.EachLine(card, line => held.UnionWith(Dofs(card, deck, line)));
            return;
        }

        var load = new LoadCard(card, deck, "BOUNDARY");
        History history = deck.History;
        if (load.IsNew)
        {
            history.Supports.Remove(_ => true);
        }

        string singleNodes = NameOfSingleNodes(card, deck);
        bool isFixed = card.Has("FIXED");
        deck.Findings.EachLine(card, line =>
        {
            line.AllowFields(4);
            string name = deck.Nodes.Sets.Find(card.Instance, line.Name(0))?.Name ?? singleNodes;
            deck.Places.TryAdd(name, line.Place);
            double value = isFixed ? 0 : line.NumberOr(3, 0);
            foreach (Dof dof in Dofs(card, deck, line))
            {
                if (deck.Constraints.Uncoupled.Contains(dof))
                {
                    deck.Findings.Warn(InpWarnings.Ignored, line.Place, $"dof {dof.Direction + 1} of node "
                        + $"{deck.Nodes.Numbers[dof.Node]} moves nothing, so holding it does nothing");
                    continue;
                }

                history.Supports.Set(dof, value, load.Timing, StartOf(dof, deck));
                history.SupportNames[dof] = (name, isFixed);
            }
        });
    }

    private static IEnumerable<Dof> Dofs(Card card, DeckDraft deck, DataLine line)
    {
        int[] directions = Held(line);
        return deck.NodesAt(card, line).SelectMany(_ => directions, (node, direction) => new Dof(node, direction));
    }

    private static int[] Held(DataLine line) => line.IsBlank(1) || !char.IsLetter(line[1][0])
        ? Directions.Range(line, 1)
        : Kinds.GetValueOrDefault(line.Label(1))
            ?? throw line.Error($"{Spelling.Quote(line.Name(1))} is no kind of support; "
                + Spelling.Suggest(line.Label(1), [.. Kinds.Keys]));

    private static double StartOf(Dof dof, DeckDraft deck) => deck.History.Steps.Count > 0 ? double.NaN
        : dof.Direction == Dof.Temperature ? deck.InitialTemperatures.GetValueOrDefault(dof.Node) : 0;

    private static string NameOfSingleNodes(Card card, DeckDraft deck)
    {
        int[] nodes =
            [.. card.Lines().Select(line => deck.Nodes.Find(card.Instance, line[0])).OfType<int>().Distinct()];
        return nodes.Length == 0 ? ""
            : $"node {deck.Nodes.Numbers[nodes[0]]}" + (nodes.Length > 1 ? $" and {nodes.Length - 1} more" : "");
    }
}
