using FemEngine.Analysis.Steps;

namespace FemEngine.Formats.Inp;

/// <summary>A step, with every request that holds in it, whether new or carried over, in the deck's order.</summary>
internal sealed record InpStep(Step Step, IReadOnlyList<OutputRequest> Requests)
{
    /// <summary>Its *STEP line.</summary>
    public InputPlace? Place { get; init; }

    /// <summary>The total time at its start, which TIME RESET and TOTAL TIME AT START can set.</summary>
    public double? StartTime { get; init; }
}
