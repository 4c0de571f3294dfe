using System.Text.Json;

namespace FemEngine.Api;

/// <summary>The worst stress in a part, or among the parts of one kind.</summary>
public sealed class WorstStress
{
    private readonly JsonElement part;

    internal WorstStress(JsonElement part) => this.part = part;

    /// <summary>Such as <c>disk</c> or <c>ring pins</c>, or the name that the part was given.</summary>
    public string Part => part.Text("name");

    /// <summary>Singular places are left out of it.</summary>
    public double? PeakVonMisesMPa => part.Optional("peak_von_mises_MPa");

    /// <summary>The peak's estimated error, as a fraction; none if it is not known.</summary>
    public double? StressError => part.Optional("stress_error");

    /// <summary>None if the part has no yield strength or no load.</summary>
    public double? SafetyFactor => part.Optional("safety_factor");
}
