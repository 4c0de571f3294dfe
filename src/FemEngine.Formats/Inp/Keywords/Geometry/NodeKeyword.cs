using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Inp.Keywords;

internal static class NodeKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        IndexSet? set = card.Optional("NSET") is { } name ? deck.Nodes.OpenSet(card, name) : null;
        bool isCylindrical = card.Choice("SYSTEM", "R", "C") == "C";
        deck.Findings.EachLine(card, line =>
        {
            // The node exists even if its coordinates are bad, so that its elements give no further error.
            int node = deck.Nodes.Define(card.Instance, line);
            deck.Positions.Add(default);
            set?.Add(node);

            // A normal may follow, which only shells use. A doubled comma may push out a zero z.
            line.AllowFields(line.Count == 7 || (line.IsBlank(3) && line.NumberOr(4, 0) == 0) ? 7 : 4);
            Point3 point = isCylindrical ? FromCylindrical(line.Point(1)) : line.Point(1);
            if (deck.InputSystem is { } system && system.Instance == card.Instance)
            {
                point = system.Origin + system.Axes.ToGlobal(point);
            }

            deck.Positions[node] = card.Instance?.Place(point) ?? point;
        });
    }

    private static Point3 FromCylindrical(Point3 given) =>
        new(given.X * double.CosPi(given.Y / 180), given.X * double.SinPi(given.Y / 180), given.Z);
}
