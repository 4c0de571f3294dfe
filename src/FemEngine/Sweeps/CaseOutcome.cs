using System.Globalization;
using System.Text.Json;
using FemEngine.Runs;

namespace FemEngine.Sweeps;

/// <summary>What a case's folder holds.</summary>
/// <param name="Status">Its verdict's, or one of the two here.</param>
/// <param name="Numbers">Those of its summary by their paths, in order.</param>
internal sealed record CaseOutcome(
    string Status, string Message, string[] Warnings, OrderedDictionary<string, double> Numbers)
{
    public const string Failed = "failed", Unfinished = "unfinished";

    // A longer list of bare numbers is a history or a shape, which has no place in one row.
    private const int LongestList = 20;

    public bool IsSolved => Status is not (Failed or Unfinished);

    public static bool IsDone(string folder) => File.Exists(Path.Combine(folder, ResultFolder.SummaryName));

    public static CaseOutcome Read(string folder)
    {
        string failure = Path.Combine(folder, CaseRunner.FailureName);
        if (!IsDone(folder))
        {
            return File.Exists(failure)
                ? new(Failed, File.ReadAllText(failure).Replace('\n', ' '), [], [])
                : new(Unfinished, "It was stopped before it ended.", [], []);
        }

        using var summary = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(folder, ResultFolder.SummaryName)));
        JsonElement root = summary.RootElement, verdict = root.GetProperty("verdict");
        var outcome = new CaseOutcome(
            verdict.GetProperty("status").GetString()!,
            verdict.GetProperty("message").GetString()!,
            [.. root.GetProperty("warnings").EnumerateArray().Select(one => $"{one.GetProperty("code")}").Distinct()],
            []);
        foreach (JsonProperty key in root.EnumerateObject().Where(key => key.Name is not ("format" or "materials")))
        {
            outcome.Gather(key.Name, key.Value);
        }

        return outcome;
    }

    /// <summary>The number at a path; where it has a <c>*</c> for any item, the one of greatest size.</summary>
    public double? Find(string path)
    {
        string[] wanted = path.Split('.');
        bool Fits(string[] keys) => keys.Length == wanted.Length
            && wanted.Zip(keys).All(key => key.First == "*" || key.First == key.Second);
        return Numbers.Where(number => Fits(number.Key.Split('.')))
            .Select(number => (double?)number.Value).MaxBy(value => Math.Abs(value!.Value));
    }

    private void Gather(string path, JsonElement value)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Number:
                Numbers[string.Intern(path)] = value.GetDouble();
                break;
            case JsonValueKind.Object:
                foreach (JsonProperty key in value.EnumerateObject())
                {
                    Gather($"{path}.{key.Name}", key.Value);
                }

                break;
            case JsonValueKind.Array:
                foreach ((int index, JsonElement item) in value.EnumerateArray().Index()
                    .TakeWhile(at => at.Index < LongestList || at.Item.ValueKind == JsonValueKind.Object))
                {
                    Gather($"{path}.{index.ToString(CultureInfo.InvariantCulture)}", item);
                }

                break;
        }
    }
}
