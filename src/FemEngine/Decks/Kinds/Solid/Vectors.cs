using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Decks.Kinds.Solid;

/// <summary>Reads points and vectors, written <c>[1 mm, 2 mm]</c> or <c>{x: 1 mm, y: 2 mm}</c>.</summary>
internal static class Vectors
{
    private static readonly Point3 Unread = new(double.NaN, double.NaN, double.NaN);

    public static string[] Axes(int dimension) => dimension == 2 ? ["x", "y"] : ["x", "y", "z"];

    public static Point2 PlanePoint(this DeckValue value) => value.Point(2).InPlane;

    /// <param name="dimension">0 if an error has left it unknown.</param>
    public static Point3 Point(this DeckValue value, int dimension) => Read(value, Dimensions.Length, dimension, true);

    /// <summary>A vector that is not zero. Components that are left out are.</summary>
    public static Point3 Vector(this DeckValue value, Dimension quantity, int dimension)
    {
        Point3 vector = Read(value, quantity, dimension, false);
        if (vector == default)
        {
            value.Report("this is zero, and so has no effect; give it a size, or remove it");
        }

        return vector;
    }

    private static Point3 Read(DeckValue value, Dimension quantity, int dimension, bool needsAll)
    {
        string[] axes = Axes(dimension);
        double Of(DeckValue item) => quantity == Dimensions.Length ? item.Coordinate() : item.Quantity(quantity);
        double[] components;
        if (value.Node is MapNode)
        {
            DeckSection section = value.Section(axes);
            DeckValue? Given(string axis) =>
                needsAll && dimension > 0 ? section.Required(axis) : section.Optional(axis);
            components = [.. axes.Select(axis => Given(axis) is { } item ? Of(item) : 0)];
        }
        else if (value.Node is ListNode { Items.Count: var count }
            && (count == axes.Length || (count, dimension) == (2, 0)))
        {
            components = [.. value.Items().Select(Of)];
        }
        else
        {
            string unit = quantity.Examples[0];
            bool hasExtra = value.Node is ListNode list && list.Items.Count > axes.Length;
            value.Report($"write [{string.Join(", ", axes)}] with a unit on each, as in "
                + $"[{string.Join(", ", axes.Select((_, i) => i == 0 ? $"10 {unit}" : $"0 {unit}"))}]"
                + (needsAll ? "" : $", or name the direction, as in {{y: 10 {unit}}}")
                + (hasExtra ? "; inside [ ] a decimal comma splits its number, so use a point" : ""));
            return Unread;
        }

        return new Point3(components[0], components[1], components.ElementAtOrDefault(2));
    }
}
