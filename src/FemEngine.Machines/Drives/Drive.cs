using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Drives.Motors;

namespace FemEngine.Machines.Drives;

/// <summary>
/// A chain or tree of turning masses, started from rest by one motor. Drives are in SI units, since they mix mechanical
/// and electrical power. Each mass counts its angle the way that the motor turns it, so ratios are positive.
/// </summary>
/// <param name="Rotor">The mass that the motor drives.</param>
internal sealed record Drive(
    IReadOnlyList<Mass> Masses, IReadOnlyList<Link> Links, Motor Motor, int Rotor, double Duration)
{
    public IReadOnlyList<Load> Loads { get; init; } = [];

    public DriveIntegrator Integrator { get; init; }

    /// <summary>The relative error allowed in a step.</summary>
    public double Tolerance { get; init; } = 1e-7;

    /// <summary>The fixed step of <see cref="DriveIntegrator.Rk4"/>.</summary>
    public double? Step { get; init; }

    /// <summary>
    /// From when the last trend of the speed is taken: a tenth of the run before its end, in whole cycles of the
    /// supply, over which the torque's pulsation cancels.
    /// </summary>
    public double LookBack => Motor is InductionMotor { Frequency: var frequency }
        ? Math.Max(0, Duration - Math.Ceiling(Duration / 10 * frequency) / frequency)
        : 0.9 * Duration;

    /// <summary>The same drive with no give in any link.</summary>
    public Drive Rigid => this with
    {
        Links = [.. Links.Select(link => link with { Stiffness = Link.Unyielding, Backlash = 0, SlipTorque = null })],
        Integrator = DriveIntegrator.Auto,
    };

    public string NameOf(Link link) => link.Name ?? $"{Masses[link.From].Name} to {Masses[link.To].Name}";
}

internal enum DriveIntegrator
{
    Auto,
    Explicit,
    Implicit,
    Rk4,
}

internal sealed record Mass(string Name, double Inertia)
{
    /// <summary>The torque of dry friction against the frame, while the mass turns.</summary>
    public double Friction { get; init; }

    /// <summary>The torque that frees it from rest; none if that is the same.</summary>
    public double? Breakaway { get; init; }

    /// <summary>Viscous, against the frame.</summary>
    public double Damping { get; init; }
}

/// <summary>A ratio and then a spring. Its torque, twist and play are all on the side of <c>To</c>.</summary>
/// <param name="Ratio">The speed of <c>From</c> over that of <c>To</c>.</param>
internal sealed record Link(int From, int To, double Stiffness, double Damping = 0, double Ratio = 1)
{
    public const double Unyielding = double.PositiveInfinity;

    public string? Name { get; init; }

    /// <summary>Damping as a share of the critical one of this spring between its own two masses.</summary>
    public double DampingRatio { get; init; }

    /// <summary>While power flows from <c>From</c> to <c>To</c>.</summary>
    public double Efficiency { get; init; } = 1;

    public double ReverseEfficiency { get; init; } = 1;

    /// <summary>The whole play, from flank to flank.</summary>
    public double Backlash { get; init; }

    /// <summary>The share of the play that the motor must take up before it drives.</summary>
    public double InitialGap { get; init; } = 0.5;

    public double? SlipTorque { get; init; }

    public double? AllowedTorque { get; init; }

    /// <summary>Of the gear on <c>From</c>.</summary>
    public int? Teeth { get; init; }

    /// <summary>The lengths of a shaft that is given by its dimensions.</summary>
    public IReadOnlyList<Cylinder> Shaft { get; init; } = [];

    /// <summary>The reducer that is to give the stiffness and the backlash.</summary>
    public CycloidStage? Stage { get; init; }

    public bool IsRigid => Stiffness == Unyielding;

    public bool IsLossy => Efficiency < 1 || ReverseEfficiency < 1;

    public int Other(int mass) => mass == From ? To : From;

    /// <summary>While power flows out of one of its masses into the other.</summary>
    public double EfficiencyOutOf(int mass) => mass == From ? Efficiency : ReverseEfficiency;
}
