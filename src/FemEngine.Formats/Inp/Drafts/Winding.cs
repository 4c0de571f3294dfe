using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>Turns clockwise plane elements round, which reverses the order of their faces too.</summary>
internal static class Winding
{
    /// <summary>
    /// A clockwise element that runs along an edge against an anticlockwise neighbour is folded over it. It is left as
    /// it is, to be reported as inverted.
    /// </summary>
    /// <returns>The elements that were turned.</returns>
    public static HashSet<int> TurnClockwise(ElementTable table, int[] elements, List<Point3> positions)
    {
        HashSet<int> clockwise =
            [.. elements.Where(element => Edges(table, element).Sum(edge => Swept(element, edge)) < 0)];
        if (clockwise.Count > 0)
        {
            HashSet<(int, int)> sound = [.. elements.Except(clockwise).SelectMany(element => Edges(table, element))];
            clockwise.RemoveWhere(element => Edges(table, element).Any(edge => sound.Contains((edge.To, edge.From))));
        }

        foreach (int element in clockwise)
        {
            int corners = table.Kind(element).Type!.Shape.CornerCount;
            table.Nodes(element)[1..corners].Reverse();
            table.Nodes(element)[corners..].Reverse();
        }

        return clockwise;

        double Swept(int element, (int From, int To) edge)
        {
            Point3 first = positions[table.Nodes(element)[0]];
            return (positions[edge.From] - first).Cross(positions[edge.To] - first).Z;
        }
    }

    private static IEnumerable<(int From, int To)> Edges(ElementTable table, int element) =>
        table.Kind(element).Type!.Shape.Edges
            .Select(edge => (table.Nodes(element)[edge.From], table.Nodes(element)[edge.To]));
}
