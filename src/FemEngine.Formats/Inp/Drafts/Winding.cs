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
        HashSet<int> clockwise = [.. elements.Where(element => TwiceArea(element) < 0)];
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

        double TwiceArea(int element)
        {
            ReadOnlySpan<int> corners = table.Nodes(element)[..table.Kind(element).Type!.Shape.CornerCount];
            (Point3 first, double sum) = (positions[corners[0]], 0);
            for (int i = 2; i < corners.Length; i++)
            {
                sum += (positions[corners[i - 1]] - first).Cross(positions[corners[i]] - first).Z;
            }

            return sum;
        }
    }

    private static IEnumerable<(int From, int To)> Edges(ElementTable table, int element) =>
        table.Kind(element).Type!.Shape.Edges
            .Select(edge => (table.Nodes(element)[edge.From], table.Nodes(element)[edge.To]));
}
