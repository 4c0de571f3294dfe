namespace FemEngine.Machines.Drives;

/// <summary>A torque against the running of one mass: its size times each of the factors that it has.</summary>
internal sealed record Load(int Mass, double Size = 1)
{
    public Polyline? ByTime { get; init; }

    public Polyline? BySpeed { get; init; }

    /// <summary>The factor (speed / Speed)^Exponent, as of a fan.</summary>
    public (double Speed, double Exponent)? PowerLaw { get; init; }

    /// <summary>The factor sin(2 pi Frequency t).</summary>
    public double? Frequency { get; init; }

    /// <summary>Whether it only resists motion, either way, as friction does. A weight on a hoist does not.</summary>
    public bool IsPassive { get; init; }

    /// <summary>The load's own speed over that of its mass, once a reduction has moved it there.</summary>
    public double Gearing { get; init; } = 1;
}
