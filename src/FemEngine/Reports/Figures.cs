using System.Globalization;

namespace FemEngine.Reports;

/// <summary>Numbers rounded for people, the same in every locale.</summary>
internal static class Figures
{
    public const string None = "-";

    /// <summary>At least <paramref name="digits"/> significant digits, with an exponent only at the extremes.</summary>
    public static string Rounded(double? value, int digits = 3) => value switch
    {
        null => None,
        0 => "0",
        { } number when Math.Abs(number) is >= 1e-4 and < 1e9 => Fixed(number, Decimals(number, digits)),
        { } number => number.ToString("0.##e0", CultureInfo.InvariantCulture),
    };

    /// <summary>A figure that was given and not computed, so that trailing zeros would mean nothing.</summary>
    public static string Given(double? value) => (value + 0.0)?.ToString("G6", CultureInfo.InvariantCulture) ?? None;

    /// <summary>Enough decimals to give <paramref name="largest"/> its digits, so that a column lines up.</summary>
    public static int Decimals(double largest, int digits) =>
        largest == 0 ? 0 : Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(largest))), 0, 12);

    public static string Fixed(double? value, int decimals) => value is { } number
        ? (Math.Round(number, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture)
        : None;

    /// <summary>Never rounded up to 1, which would hide a failure.</summary>
    public static string SafetyFactor(double? factor) => factor is > 0.999 and < 1 ? "0.999" : Rounded(factor);

    public static string Percent(double fraction) =>
        Math.Abs(fraction) < 1e-5 ? "under 0.001 %" : $"{Rounded(100 * fraction, 2)} %";
}
