using FemEngine.Analysis.Steps;

namespace FemEngine.Formats.Inp;

/// <summary>A step, with every request that holds in it, whether new or carried over, in the deck's order.</summary>
internal sealed record InpStep(Step Step, IReadOnlyList<OutputRequest> Requests)
{
    /// <summary>Its *STEP line.</summary>
    public InputPlace? Place { get; init; }

    /// <summary>Whether it is the conduction of a coupled step, whose equilibrium comes next.</summary>
    public bool IsFirstHalf { get; init; }
}
