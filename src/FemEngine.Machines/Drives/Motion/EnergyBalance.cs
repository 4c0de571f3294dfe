namespace FemEngine.Machines.Drives.Motion;

/// <summary>The ways that power enters or leaves a drive.</summary>
internal enum Flow
{
    Supply,
    Copper,

    /// <summary>From the motor's field to its rotor.</summary>
    AirGap,

    /// <summary>In links, slip included.</summary>
    Damping,
    Meshes,

    /// <summary>Against the frame, dry and viscous.</summary>
    Friction,
    Loads,
}

internal sealed record StoredEnergy(double Magnetic, double Kinetic, double Strain);

/// <summary>Each flow is integrated from its own power, and each store found from the last state.</summary>
internal sealed record EnergyBalance(double[] Flows, StoredEnergy Stored)
{
    /// <summary>Of the supplied energy: a mechanical term below this is round-off.</summary>
    private const double Negligible = 1e-6;

    /// <summary>
    /// The worse of the electrical and the mechanical balance, each over its greatest term. Taken together, the
    /// windings' losses could hide a fault in the mechanics.
    /// </summary>
    public double Error => Math.Max(
        Imbalance(this[Flow.Supply], this[Flow.Copper], Stored.Magnetic, this[Flow.AirGap]),
        Imbalance(this[Flow.AirGap], Stored.Kinetic, Stored.Strain, this[Flow.Damping], this[Flow.Meshes],
            this[Flow.Friction], this[Flow.Loads]));

    public double this[Flow flow] => Flows[(int)flow];

    private double Imbalance(double source, params double[] sinks) =>
        sinks.Append(source).Append(Negligible * this[Flow.Supply]).Max(Math.Abs) is > 0 and var greatest
            ? Math.Abs(source - sinks.Sum()) / greatest
            : 0;
}
