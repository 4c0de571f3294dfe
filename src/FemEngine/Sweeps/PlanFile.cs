using System.Text.Json;
using FemEngine.Formats;
using FemEngine.Formats.Text;
using FemEngine.Runs;

namespace FemEngine.Sweeps;

/// <summary>Hands a plan to the tasks on a cluster, which may start days later.</summary>
internal sealed record PlanFile(int Format, string EngineVersion, SweepPlan Plan)
{
    public const string FileName = "plan.json";

    private const int MaxMegabytes = 1000;

    private static readonly JsonSerializerOptions Style = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static ResultFile Of(SweepPlan plan) => new(FileName, stream =>
        JsonSerializer.Serialize(stream, new PlanFile(ResultFormat.Current, SummaryWriter.EngineVersion, plan), Style));

    /// <exception cref="InputException">It is not a plan, or another release wrote it.</exception>
    public static SweepPlan Read(string path)
    {
        (var place, ArraySegment<byte> bytes) = (new InputPlace(path, 1), TextFile.ReadBytes(path, MaxMegabytes));
        T Parse<T>() => JsonSerializer.Deserialize<T>(bytes, Style) ?? throw new JsonException();
        try
        {
            // The version is part of every case's name, so another release's results may not be filed under it.
            Heading heading = Parse<Heading>();
            ResultFormat.RefuseNewer(heading.Format, place);
            return heading.EngineVersion == SummaryWriter.EngineVersion
                ? Parse<PlanFile>().Plan
                : throw new InputException(place, $"fem {heading.EngineVersion} planned this sweep, and this is "
                    + $"{SummaryWriter.EngineVersion}; run the sweep again");
        }
        catch (JsonException)
        {
            throw new InputException(place, "this is not a sweep's plan; run the sweep again");
        }
    }

    private sealed record Heading(int Format, string EngineVersion = "");
}
