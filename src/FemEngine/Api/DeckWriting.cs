using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FemEngine.Api;

/// <summary>
/// Typed designs are written as decks, so that one reader checks both and they give the same results.
/// </summary>
internal static class DeckWriting
{
    public const string FileName = "design";

    private static readonly JsonSerializerOptions Legible =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Without the keys that have no value.</summary>
    public static JsonObject Map(params (string Key, JsonNode? Value)[] entries) =>
        new(entries.Where(entry => entry.Value is not null)
            .Select(entry => KeyValuePair.Create(entry.Key, entry.Value)));

    public static string Words(double value, string unit) =>
        $"{value.ToString("R", CultureInfo.InvariantCulture)} {unit}".Trim();

    public static JsonNode? Quantity(double? value, string unit = "") =>
        value is { } number ? Words(number, unit) : null;

    public static JsonNode? Mm(double? value) => Quantity(value, "mm");

    public static JsonArray Point(double x, double y) => [Mm(x), Mm(y)];

    /// <exception cref="BadInputException">Two materials of one name differ.</exception>
    public static Job ToJob(JsonObject deck, IEnumerable<Material?> materials)
    {
        var own = new JsonObject();
        foreach (IGrouping<string, Material> named in materials.OfType<Material>()
            .GroupBy(material => material.Name, StringComparer.OrdinalIgnoreCase))
        {
            JsonObject values = Values(named.First());
            if (!named.All(other => JsonNode.DeepEquals(Values(other), values)))
            {
                throw new BadInputException([$"two materials named '{named.Key}' have different values; rename one"]);
            }

            if (values.Count > 0)
            {
                own[named.Key] = values;
            }
        }

        deck["materials"] = own;
        return Job.FromText(deck.ToJsonString(Legible), FileName);
    }

    private static JsonObject Values(Material material) => Map(
        ("youngs_modulus", Quantity(material.YoungsModulusMPa, "MPa")),
        ("poissons_ratio", Quantity(material.PoissonsRatio)),
        ("yield_strength", Quantity(material.YieldStrengthMPa, "MPa")));
}
