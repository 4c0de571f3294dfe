using System.Text.Json;
using FemEngine.Validation;

namespace FemEngine.Api;

/// <summary>Whether a design holds and its numbers can be believed.</summary>
public enum VerdictStatus
{
    /// <summary>
    /// Nothing is known to fail, but there is a warning, or a figure is within its error of its limit.
    /// </summary>
    Uncertain,

    /// <summary>Every limit is kept, and there is no warning.</summary>
    Holds,

    /// <summary>A part yields, buckles or jams, or another limit is passed.</summary>
    Overloaded,

    /// <summary>There is no limit to check against, and no warning.</summary>
    Solved,
}

/// <summary>What a run of any kind found. Read <see cref="Status"/> before any number.</summary>
public class JobResult
{
    internal JobResult(JsonElement summary) => Summary = summary;

    /// <summary>The verdict.</summary>
    public VerdictStatus Status => Enum.Parse<VerdictStatus>(Verdict.Text("status"), ignoreCase: true);

    /// <summary>The verdict in plain words.</summary>
    public string Message => Verdict.Text("message");

    /// <summary>The least yield strength over peak stress; none if no part has one.</summary>
    public double? LeastSafetyFactor => Verdict.Optional("least_safety_factor");

    /// <summary>The reasons to doubt the result: each has a stable code, and plain words.</summary>
    public IReadOnlyList<(string Code, string Message)> Warnings =>
        Summary.List("warnings", warning => (warning.Text("code"), warning.Text("message")));

    /// <summary>All of <c>summary.json</c>.</summary>
    public JsonElement Summary { get; }

    private JsonElement Verdict => Summary.GetProperty("verdict");

    /// <summary>
    /// A number of the summary, such as <c>motor.peak_torque_Nm</c> or <c>probes.0.temperature_C</c>.
    /// </summary>
    /// <returns>None where the run has no value for that key.</returns>
    /// <exception cref="KeyNotFoundException">There is no such key. The message says what may be meant.</exception>
    public double? Number(string path) =>
        SummaryKey.Find(Summary, path).Value is not double.NaN and var value ? value : null;
}

/// <summary>The worst stress in a part, or among the parts of one kind.</summary>
public sealed class PartResult
{
    private readonly JsonElement part;

    internal PartResult(JsonElement part) => this.part = part;

    /// <summary>Such as <c>disk</c> or <c>ring pins</c>, or the name that the part was given.</summary>
    public string Name => part.Text("name");

    /// <summary>Singular places are left out of it.</summary>
    public double? PeakVonMisesMPa => part.Optional("peak_von_mises_MPa");

    /// <summary>The peak's estimated error, as a fraction; none if it is not known.</summary>
    public double? StressError => part.Optional("stress_error");

    /// <summary>None if the part has no yield strength or no load.</summary>
    public double? SafetyFactor => part.Optional("safety_factor");
}

internal static class SummaryReading
{
    public static string Text(this JsonElement section, string key) => section.GetProperty(key).GetString()!;

    public static double Number(this JsonElement section, string key) => section.GetProperty(key).GetDouble();

    public static double? Optional(this JsonElement section, string key) =>
        section.TryGetProperty(key, out JsonElement value) && value.ValueKind == JsonValueKind.Number
            ? value.GetDouble()
            : null;

    public static T[] List<T>(this JsonElement section, string key, Func<JsonElement, T> item) =>
        [.. section.GetProperty(key).EnumerateArray().Select(item)];
}
