using FemEngine.Analysis.Model;
using FemEngine.Formats.Inp.Drafts;
using FemEngine.Formats.Inp.Syntax;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Inp.Keywords;

/// <summary>*ORIENTATION: two points and perhaps an origin, then perhaps a turn about one of the local axes.</summary>
internal static class OrientationKeyword
{
    public static void Read(Card card, DeckDraft deck)
    {
        deck.Orientations.Begin(card);
        bool isCylindrical = card.Choice("SYSTEM", "RECTANGULAR", "CYLINDRICAL") == "CYLINDRICAL";
        DataLine line = card.FirstLine("two points");
        Point3[] points = card.Choice("DEFINITION", "COORDINATES", "NODES") == "NODES"
            ? [.. Enumerable.Range(0, 3).Select(field => field == 2 && line.IsBlank(field)
                ? Placed(card, default)
                : deck.Positions[deck.Nodes.Single(card.Instance, line.Name(field), line.Place)])]
            : Points(card, line);
        CoordinateSystem system = Through(points, isCylindrical);
        if (card.Lines().ElementAtOrDefault(1) is { } turn && turn.NumberOr(1, 0) is not 0 and var degrees)
        {
            int axis = turn.IsBlank(0) ? 1 : turn.Integer(0, "a local axis");
            system = axis is >= 1 and <= 3
                ? system.Turned(axis - 1, double.DegreesToRadians(degrees))
                : throw turn.Error($"there is no local axis {axis}; use 1, 2 or 3");
        }

        deck.Orientations.Add(card, system with { Name = card.Required("NAME").ToUpperInvariant() });
    }

    /// <summary>The points a and b and the origin, which move with the card's instance.</summary>
    public static Point3[] Points(Card card, DataLine line)
    {
        line.AllowFields(9);
        return [Placed(card, line.Point(0)), Placed(card, line.Point(3)), Placed(card, line.Point(6))];
    }

    public static CoordinateSystem Through(Point3[] points, bool isCylindrical) => isCylindrical
        ? CoordinateSystem.Cylindrical(points[0], points[1])
        : CoordinateSystem.Rectangular(points[0] - points[2], points[1] - points[2]);

    private static Point3 Placed(Card card, Point3 point) => card.Instance?.Place(point) ?? point;
}
