namespace FemEngine.Api;

/// <summary>
/// A material of the library, with any values of your own in place of its typical ones; or a new one.
/// </summary>
public sealed record Material
{
    /// <summary>Starts from the library's values, if it has that name.</summary>
    /// <param name="name">Such as <c>steel</c> or <c>bronze</c>; or <c>rigid</c>, which does not deform.</param>
    public Material(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
    }

    /// <summary>As it is in the library and in results.</summary>
    public string Name { get; }

    /// <summary>A new material needs it.</summary>
    public double? YoungsModulusMPa { get; init; }

    /// <summary>A new material needs it.</summary>
    public double? PoissonsRatio { get; init; }

    /// <summary>Without it a part has no safety factor.</summary>
    public double? YieldStrengthMPa { get; init; }
}
