using System.Text.RegularExpressions;

namespace FemEngine.Reports.Page;

/// <summary>Tables are written for a terminal, in ASCII. A page can show their units as they are printed.</summary>
internal static partial class UnitSigns
{
    public static string In(string text) => Spelling().Replace(text, found => found.Value switch
    {
        "*" => "·",
        "^2" => "²",
        "^3" => "³",
        "degC" => "°C",
        "<=" => "≤",
        _ => "≥",
    });

    [GeneratedRegex(
        @"(?<=\b(k?N|kg|MPa|m|m\^2))\*(?=(mm|m|s|K)\b)|(?<=\b(mm|m|s))\^[23](?![\d.]?\d)|\bdegC\b|^[<>]=")]
    private static partial Regex Spelling();
}
