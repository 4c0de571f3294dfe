using System.Text.Json;

namespace FemEngine.Api;

/// <summary>A solved part.</summary>
public sealed class PartResult : JobResult
{
    internal PartResult(JsonElement summary) : base(summary)
    {
    }

    /// <summary>Its worst stress.</summary>
    public WorstStress Stress => new(Summary.GetProperty("parts")[0]);

    /// <summary>The furthest that any point moves.</summary>
    public double GreatestDisplacementMm => Number("steps.0.extremes.displacement_mm.max")!.Value;
}
