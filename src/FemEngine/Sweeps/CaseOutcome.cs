using System.Globalization;
using System.Text.Json;
using FemEngine.Formats;
using FemEngine.Runs;
using FemEngine.Runs.Storage;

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

    /// <param name="shown">Paths whose lists are kept whole.</param>
    public static CaseOutcome Read(string folder, string[] shown)
    {
        string failure = Path.Combine(folder, CaseRunner.FailureName);
        if (Summary(folder) is not { } root)
        {
            return File.Exists(failure)
                ? new(Failed, File.ReadAllText(failure).Replace('\n', ' '), [], [])
                : new(Unfinished, "It was stopped, or never started.", [], []);
        }

        JsonElement verdict = root.GetProperty("verdict");
        var outcome = new CaseOutcome(
            verdict.GetProperty("status").GetString()!,
            verdict.GetProperty("message").GetString()!,
            [.. root.GetProperty("warnings").EnumerateArray().Select(one => $"{one.GetProperty("code")}").Distinct()],
            []);
        foreach (JsonProperty key in root.EnumerateObject().Where(key => key.Name is not ("format" or "materials")))
        {
            outcome.Gather(key.Name, key.Value, shown);
        }

        return outcome;
    }

    /// <summary>The number at a path; where it has a <c>*</c> for any item, the one of greatest size.</summary>
    public double? Find(string path)
    {
        if (Numbers.TryGetValue(path, out double exact))
        {
            return exact;
        }

        string[] wanted = path.Split('.');
        return Numbers.Where(number => number.Key.Count('.') + 1 == wanted.Length && Leads(number.Key, wanted))
            .Select(number => (double?)number.Value).MaxBy(value => Math.Abs(value!.Value));
    }

    private static bool Leads(string path, string[] wanted) =>
        wanted.Zip(path.Split('.')).All(key => key.First == "*" || key.First == key.Second);

    // A summary that has been damaged, as by a copy that was cut short, is as good as none.
    private static JsonElement? Summary(string folder)
    {
        try
        {
            return File.Exists(Path.Combine(folder, ResultFolder.SummaryName))
                && SummaryFile.Read(folder) is var root && root.TryGetProperty("verdict", out _) ? root : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private void Gather(string path, JsonElement value, string[] shown)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Number:
                Numbers[string.Intern(path)] = value.GetDouble();
                break;
            case JsonValueKind.Object:
                foreach (JsonProperty key in value.EnumerateObject())
                {
                    Gather($"{path}.{key.Name}", key.Value, shown);
                }

                break;
            case JsonValueKind.Array:
                int most = shown.Any(wanted => Leads(path, wanted.Split('.'))) ? int.MaxValue : LongestList;
                foreach ((int index, JsonElement item) in value.EnumerateArray().Index()
                    .TakeWhile(at => at.Index < most || at.Item.ValueKind == JsonValueKind.Object))
                {
                    Gather($"{path}.{index.ToString(CultureInfo.InvariantCulture)}", item, shown);
                }

                break;
        }
    }
}
