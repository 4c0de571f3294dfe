using System.Text.Json;
using FemEngine.Validation;

namespace FemEngine.Api;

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

    /// <summary>The reasons to doubt the result.</summary>
    public IReadOnlyList<JobWarning> Warnings => field ??= Summary.List("warnings", each => new JobWarning(each));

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
