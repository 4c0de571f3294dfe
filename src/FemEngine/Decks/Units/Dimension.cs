namespace FemEngine.Decks.Units;

/// <summary>A kind of quantity, and the units that a deck may give it in.</summary>
/// <param name="Name">With its article: "a length".</param>
/// <param name="Examples">The units that messages suggest, the likeliest first.</param>
internal sealed record Dimension(string Name, string[] Examples, Unit[] Units)
{
    private const string ProductSigns = " \t*·⋅∙•×.-";

    public Unit? Find(string spelling)
    {
        string plain = Normalised(spelling);
        return Array.Find(Units, unit => unit.Spellings.Split(' ').Contains(plain));
    }

    /// <summary>One way to write each sign: * for a product, ^2 for a square, u for micro.</summary>
    public static string Normalised(string spelling) =>
        string.Join('*', spelling.Split(ProductSigns.ToCharArray(), StringSplitOptions.RemoveEmptyEntries))
            .Replace("*/", "/", StringComparison.Ordinal).Replace("/*", "/", StringComparison.Ordinal)
            .Replace("²", "^2", StringComparison.Ordinal).Replace("³", "^3", StringComparison.Ordinal)
            .Replace('\u00B5', 'u').Replace('\u03BC', 'u').Replace('\u00BA', '°').Replace('\u02DA', '°');
}

/// <param name="Spellings">Separated by spaces. Letter case counts, since mPa is not MPa.</param>
/// <param name="Convert">To the engine's unit, made of mm, N, tonnes, seconds, radians and degrees Celsius.</param>
internal sealed record Unit(string Spellings, Func<double, double> Convert);
