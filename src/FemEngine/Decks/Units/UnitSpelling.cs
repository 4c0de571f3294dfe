using System.Text;

namespace FemEngine.Decks.Units;

/// <summary>Brings the many ways to type a unit to the one in which our tables list it.</summary>
internal static class UnitSpelling
{
    private static readonly char[] ProductSigns = [.. " \t\u00A0\u2009\u202F*·⋅∙•×.-"];

    private static readonly (string Typed, string Plain)[] Signs =
    [
        ("**", "^"), ("\u2212", "-"), ("^-1", "⁻¹"), ("-1", "⁻¹"), ("²", "^2"), ("³", "^3"), ("\u00B5", "u"),
        ("\u03BC", "u"), ("\u00BA", "°"), ("\u02DA", "°"), ("℃", "°C"), ("℉", "°F"), ("\u212A", "K"),
        ("\u2126", "\u03A9"), ("″", "\""), ("”", "\""), ("°с", "°С"),
    ];

    /// <summary>With Latin symbols, * for a product, ^2 for a square, ⁻¹ for a reciprocal and u for micro.</summary>
    /// <param name="isCaseLost">Whether a Cyrillic symbol is known in any letter case.</param>
    public static string Plain(string typed, bool isCaseLost = false)
    {
        foreach ((string sign, string plain) in Signs)
        {
            typed = typed.Replace(sign, plain, StringComparison.Ordinal);
        }

        string joined = string.Join('*', typed.Split(ProductSigns, StringSplitOptions.RemoveEmptyEntries))
            .Replace("*/", "/", StringComparison.Ordinal).Replace("/*", "/", StringComparison.Ordinal)
            .Replace("°*", "°", StringComparison.Ordinal);
        return WithCarets(joined.Any(CyrillicUnits.IsLetter) ? CyrillicUnits.InLatin(joined, isCaseLost) : joined);
    }

    // As in N/mm2.
    private static string WithCarets(string text)
    {
        var plain = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            plain.Append(text[i] is '2' or '3' && i > 0 && char.IsLetter(text[i - 1]) ? "^" : "").Append(text[i]);
        }

        return plain.ToString();
    }
}
