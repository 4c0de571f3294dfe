using System.Text.Json;

namespace FemEngine.Api;

/// <summary>Typed results are views of the summary, so the two cannot differ.</summary>
internal static class SummaryReading
{
    public static string Text(this JsonElement section, string key) => section.GetProperty(key).GetString()!;

    public static double Number(this JsonElement section, string key) => section.GetProperty(key).GetDouble();

    public static double? Optional(this JsonElement section, string key) =>
        section.TryGetProperty(key, out JsonElement value) && value.ValueKind == JsonValueKind.Number
            ? value.GetDouble()
            : null;

    public static IReadOnlyList<T> List<T>(this JsonElement section, string key, Func<JsonElement, T> item) =>
        [.. section.GetProperty(key).EnumerateArray().Select(item)];
}
