using System.Globalization;

namespace FemEngine.Reports.Charts;

/// <summary>A linear axis with round ticks.</summary>
internal sealed record Axis(double Low, double High, double Step)
{
    private const int WantedTicks = 6;

    // A smaller share of the values is round-off, and would be drawn as if it were a wave.
    private const double LeastSpread = 1e-4;

    // A line may pass the last tick by this share of a step, so that a slight undershoot does not add an empty band.
    private const double Overhang = 0.01;

    /// <summary>Runs from tick to tick, and from zero unless the values lie far from it.</summary>
    public static Axis Around(double least, double greatest, bool hasZero)
    {
        if (hasZero || (least > 0 && least < greatest / 2) || (greatest < 0 && greatest > least / 2))
        {
            (least, greatest) = (Math.Min(least, 0), Math.Max(greatest, 0));
        }

        (double low, double high, double step) = Over(least, greatest);
        return new(step * Math.Floor(low / step + Overhang), step * Math.Ceiling(high / step - Overhang), step);
    }

    /// <summary>Ends where the values do.</summary>
    public static Axis Over(double least, double greatest)
    {
        double size = Math.Max(Math.Abs(least), Math.Abs(greatest));
        if (greatest - least <= LeastSpread * size || size < 1e-200)
        {
            double margin = size < 1e-200 ? 1 : size / 100;
            (least, greatest) = (least - margin, greatest + margin);
        }

        double rough = (greatest - least) / WantedTicks, decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return new(least, greatest, decade * (rough / decade) switch { < 1.4 => 1, < 3 => 2, < 7 => 5, _ => 10 });
    }

    public static string Label(double tick) =>
        (tick + 0.0)
            .ToString(Math.Abs(tick) is 0 or (>= 1e-4 and < 1e7) ? "G7" : "0.#####e0", CultureInfo.InvariantCulture);

    public IEnumerable<double> Ticks()
    {
        for (double count = Math.Ceiling(Low / Step - 1e-6); count <= High / Step + 1e-6; count++)
        {
            yield return count * Step;
        }
    }

    /// <summary>From 0 at its low end to 1 at its high end.</summary>
    public double Share(double value) => (value - Low) / (High - Low);
}
