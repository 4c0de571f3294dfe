namespace FemEngine.Machines.Drives.Motion;

internal readonly record struct Extreme(double Value, double Time);

/// <summary>One quantity through a run.</summary>
/// <param name="History">At the run's times, of which the last is the end.</param>
internal sealed record Trace(Extreme Greatest, Extreme Least, double[] History)
{
    /// <summary>The greatest size, of either sign.</summary>
    public Extreme Peak => Greatest.Value >= -Least.Value ? Greatest : Least with { Value = -Least.Value };

    public double Final => History[^1];
}

/// <param name="EarlierSpeed">At <see cref="Drive.LookBack"/>.</param>
/// <param name="Stops">How often friction has brought it to rest.</param>
internal sealed record MassMotion(Trace Speed, double EarlierSpeed, int Stops);

/// <param name="Impacts">How often its play has closed.</param>
internal sealed record LinkMotion(Trace Torque, int Impacts, bool HasSlipped, bool EndsSlipping);

/// <param name="Method">As a deck spells it, or "mixed".</param>
/// <param name="Events">The changes of mode, and the corners of tables.</param>
internal sealed record SolverWork(string Method, long Steps, long Events);

/// <summary>A drive's run from rest.</summary>
/// <param name="Current">The size of the stator current's space vector: a phase's peak. Zero for a curve.</param>
/// <param name="PeakMagnetisingCurrent">Zero without saturation.</param>
/// <param name="RunUpTime">When the rotor first reaches 95 % of full speed; none if it never does.</param>
internal sealed record Transient(
    double[] Times,
    Trace MotorTorque,
    Trace Current,
    double PeakMagnetisingCurrent,
    double? RunUpTime,
    IReadOnlyList<MassMotion> Masses,
    IReadOnlyList<LinkMotion> Links,
    EnergyBalance Energy,
    SolverWork Work);
