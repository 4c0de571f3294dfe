using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Agriculture;

/// <summary>One part of a shift of <see cref="FieldWork"/>, such as working, turning or idling.</summary>
public sealed record FuelUse
{
    /// <summary>In hours.</summary>
    [Input("t", "h")]
    public required double TimeHours { get; init; }

    /// <summary>In kg/h.</summary>
    [Input("g", "kg/h")]
    public required double RateKgPerHour { get; init; }
}
