using System.Text.Json;
using FemEngine.Analysis.Fatigue;
using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Runs.Inp;
using FemEngine.Runs.Storage;

namespace FemEngine.Runs.Fatigue;

/// <summary>What fatigue needs of an earlier run's <c>summary.json</c>.</summary>
internal sealed class StoredSummary
{
    private StoredSummary(string path, JsonElement root)
    {
        (Folder, Kind) = (Path.GetDirectoryName(path) is [_, ..] folder ? folder : ".", Text(root, "kind"));
        if (Kind is not ("solid" or InpProblem.Kind))
        {
            throw new InputException(new InputPlace(path, 1), $"the stored result of a {Kind} deck cannot be a "
                + "source, only that of a solid or .inp deck; name the deck that gives the stresses");
        }

        Status = Text(root.GetProperty("verdict"), "status");
        Warnings = [.. Items(root, "warnings").Select(each => new Warning(Text(each, "code"), Text(each, "message")))];
        Steps =
        [
            .. Items(root, "steps").Index()
                .Where(step => Text(step.Item, "procedure") == "static").Select(step => step.Index + 1),
        ];
        string? words = root.GetProperty("nonlinearity").GetString();
        Nonlinearity = Enum.GetValues<Nonlinearity>().First(each => each.Words() == words);
        if (HasUnits)
        {
            Parts = [.. Items(root, "parts").Select(part => Part(part, Items(root, "materials")))];
            StressErrors = Items(root, "parts")
                .ToDictionary(part => Text(part, "name"), part => Number(part, "stress_error") ?? 0);
        }
    }

    public string Folder { get; }

    public string Kind { get; }

    public bool HasUnits => Kind != InpProblem.Kind;

    public string Status { get; }

    public Warning[] Warnings { get; }

    public int[] Steps { get; }

    public Nonlinearity Nonlinearity { get; }

    /// <summary>None for an .inp deck, whose summary does not list them.</summary>
    public SourcePart[]? Parts { get; }

    public Dictionary<string, double> StressErrors { get; } = [];

    /// <exception cref="InputException">It is not a summary that can serve.</exception>
    public static StoredSummary Read(string path)
    {
        try
        {
            return new StoredSummary(path, SummaryFile.Read(path));
        }
        catch (Exception error) when (error is KeyNotFoundException or InvalidOperationException or ArgumentException)
        {
            throw new InputException(
                new InputPlace(path, 1), "this is not a summary that this version wrote; run its deck again");
        }
    }

    private static SourcePart Part(JsonElement part, IEnumerable<JsonElement> materials) => new(
        Text(part, "name"),
        Text(part, "material"),
        Number(materials.First(each => Text(each, "name") == Text(part, "material")), "yield_strength_MPa"));

    private static JsonElement.ArrayEnumerator Items(JsonElement owner, string key) =>
        owner.GetProperty(key).EnumerateArray();

    private static string Text(JsonElement owner, string key) => owner.GetProperty(key).GetString() ?? "";

    private static double? Number(JsonElement owner, string key) =>
        owner.TryGetProperty(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null
            ? value.GetDouble()
            : null;
}
