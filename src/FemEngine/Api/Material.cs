namespace FemEngine.Api;

/// <summary>
/// A material of the library, with any values of your own in place of its typical ones; or a new one.
/// </summary>
/// <param name="name">
/// Such as <c>steel</c>, <c>bronze</c> or <c>pps</c>; or <c>rigid</c>, which does not deform.
/// </param>
public sealed class Material(string name)
{
    /// <summary>As it is in the library and in results.</summary>
    public string Name => name;

    /// <summary>A new material needs it.</summary>
    public double? YoungsModulusMPa { get; init; }

    /// <summary>A new material needs it.</summary>
    public double? PoissonsRatio { get; init; }

    /// <summary>Without it a part has no safety factor.</summary>
    public double? YieldStrengthMPa { get; init; }
}
