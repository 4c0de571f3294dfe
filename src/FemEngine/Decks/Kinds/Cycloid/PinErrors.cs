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
            return Scatter(count.Value, random.Required("within").Length(),
                random.Optional("seed")?.WholeNumber(0, 999_999_999) ?? 1);
        }

        Point2[] errors = [.. value.Items().Select(Error)];
        if (errors.Length != count)
        {
            value.Report($"there are {count} pins and {errors.Length} errors; give one for each pin, or write " +
                "{within: 0.01 mm, seed: 1} to draw them at random");
        }

        return errors.Length == count ? errors : [];
    }

    private static Point2 Error(DeckValue row) => row.Pair(
        "[0.01 mm, -0.005 mm]", "how far the pin stands outward and then anticlockwise") is var (outward, along)
            ? new(outward.Quantity(Dimensions.Length), along.Quantity(Dimensions.Length))
            : default;

    // Evenly over a circle.
    private static Point2[] Scatter(int count, double radius, int seed)
    {
        var random = new SplitMix(seed);
        Point2 Draw() => Point2.Polar(radius * Math.Sqrt(random.Next()), Math.Tau * random.Next());
        return [.. Enumerable.Range(0, count).Select(_ => Draw())];
    }
}
