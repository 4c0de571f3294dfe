namespace FemEngine.Numerics.Ode;

/// <summary>
/// The accuracy and limits of an integration. A step is accepted when the root mean square of its errors, each over
/// (absolute tolerance + relative tolerance * |y|), is at most 1.
/// </summary>
public sealed class OdeOptions
{
    /// <summary>From 1e-14 to below 1; 1e-6 by default.</summary>
    public double RelativeTolerance { get; init; } = 1e-6;

    /// <summary>Positive; 1e-9 by default.</summary>
    public double AbsoluteTolerance { get; init; } = 1e-9;

    /// <summary>One for each component, in place of <see cref="AbsoluteTolerance"/>.</summary>
    public IReadOnlyList<double>? AbsoluteTolerances { get; init => field = value is null ? null : [.. value]; }

    /// <summary>The size of the first step to try; estimated by default.</summary>
    public double? FirstStep { get; init; }

    /// <summary>The greatest size of a step; no limit by default.</summary>
    public double MaxStep { get; init; } = double.PositiveInfinity;

    /// <summary>How many steps may be taken, restarts or not; a million by default.</summary>
    public long MaxStepCount { get; init; } = 1_000_000;

    internal void Check(int size)
    {
        Require(RelativeTolerance is >= 1e-14 and < 1, "RelativeTolerance must be at least 1e-14 and less than 1.");
        Require(AbsoluteTolerances is null || AbsoluteTolerances.Count == size,
            $"AbsoluteTolerances needs one value for each of the {size} components.");
        Require((AbsoluteTolerances ?? [AbsoluteTolerance]).All(tolerance => tolerance > 0),
            "An absolute tolerance must be positive.");
        Require(FirstStep is null or (> 0 and < double.PositiveInfinity),
            "FirstStep must be positive and finite, backward in time too.");
        Require(MaxStep > 0, "MaxStep must be positive, backward in time too.");
        Require(MaxStepCount > 0, "MaxStepCount must be positive.");
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new ArgumentException(message);
        }
    }
}
