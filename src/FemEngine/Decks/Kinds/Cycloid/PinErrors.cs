using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Meshing.Geometry;
using FemEngine.Numerics;

namespace FemEngine.Decks.Kinds.Cycloid;

/// <summary>Reads <c>pin_errors</c>: a list with one for each pin, or a tolerance and a seed.</summary>
internal static class PinErrors
{
    /// <param name="count">None if it could not be read.</param>
    public static Point2[] Read(DeckValue? value, int? count)
    {
        if (value is null || count is not (> 0 and <= 10_000))
        {
            return [];
        }

        if (value.Node is MapNode)
        {
            DeckSection random = value.Section("within", "seed");
            return Scatter(count.Value, random.Required("within").Positive(Dimensions.Length),
                random.Optional("seed")?.WholeNumber(0, 999_999_999) ?? 1);
        }

        Point2[] errors = [.. value.Items().Select(Pair)];
        if (errors.Length != count)
        {
            value.Report($"there are {count} pins and {errors.Length} errors; give one for each pin, or write " +
                "{within: 0.01 mm, seed: 1} to draw them at random");
        }

        return errors.Length == count ? errors : [];
    }

    private static Point2 Pair(DeckValue row)
    {
        if (row.Node is ListNode { Items.Count: 2 })
        {
            return new(row.Items()[0].Quantity(Dimensions.Length), row.Items()[1].Quantity(Dimensions.Length));
        }

        row.Report("write how far the pin stands outward and then anticlockwise, as in [0.01 mm, -0.005 mm]");
        return default;
    }

    // Evenly over a circle.
    private static Point2[] Scatter(int count, double radius, int seed)
    {
        var random = new SplitMix(seed);
        Point2 Draw() => Point2.Polar(radius * Math.Sqrt(random.Next()), Math.Tau * random.Next());
        return [.. Enumerable.Range(0, count).Select(_ => Draw())];
    }
}
