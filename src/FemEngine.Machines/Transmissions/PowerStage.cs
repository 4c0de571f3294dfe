using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Transmissions;

/// <summary>One belt, chain or pair of gears in a <see cref="PowerTrain"/>.</summary>
public sealed record PowerStage
{
    /// <summary>Its input speed over its output speed.</summary>
    [Input("u")]
    public required double Ratio { get; init; }

    /// <summary>A share of 1, without its bearings.</summary>
    [Input("eta", Most = 1)]
    public required double Efficiency { get; init; }

    /// <summary>That of its output shaft's bearings, as a share of 1.</summary>
    [Input("b", Most = 1)]
    public double BearingEfficiency { get; init; } = 0.99;
}
