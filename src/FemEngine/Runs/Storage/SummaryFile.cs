using System.Text.Json;
using FemEngine.Formats;
using FemEngine.Formats.Text;

namespace FemEngine.Runs.Storage;

/// <summary>Opens the <c>summary.json</c> of an earlier run.</summary>
internal static class SummaryFile
{
    private const int MaxMegabytes = 256;

    /// <param name="result">The file, or its folder.</param>
    /// <exception cref="InputException">It is missing, is not a summary, or is in a newer format.</exception>
    public static JsonElement Read(string result)
    {
        string path = Directory.Exists(result) ? Path.Combine(result, ResultFolder.SummaryName) : result;
        var place = new InputPlace(path, 1);
        JsonElement root = Parse(TextFile.Read(path, MaxMegabytes));
        bool Has(string key) => root.ValueKind == JsonValueKind.Object && root.TryGetProperty(key, out _);
        if (Has("format") && root.GetProperty("format") is { ValueKind: JsonValueKind.Number } format)
        {
            ResultFormat.RefuseNewer(format.GetDouble(), place);
        }

        return Has("kind") && Has("warnings") ? root : throw new InputException(place,
            $"this is not a run's summary; name the folder that 'fem run' wrote, or its {ResultFolder.SummaryName}");
    }

    private static JsonElement Parse(string text)
    {
        try
        {
            return JsonElement.Parse(text);
        }
        catch (JsonException)
        {
            return default;
        }
    }
}
