using FemEngine.Analysis.Results;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Drives.Motion;
using FemEngine.Machines.Drives.Vibration;

namespace FemEngine.Machines.Drives;

/// <param name="Drive">With the stiffness and backlash of its cycloid stages filled in.</param>
/// <param name="RigidRun">Of the same drive with no give in it.</param>
/// <param name="Stages">The solved stage of each link that has one.</param>
internal sealed record DriveResult(
    Drive Drive,
    DriveTree Tree,
    Transient Run,
    Transient RigidRun,
    double[] Frequencies,
    IReadOnlyList<TorsionalMode> Modes,
    Campbell Campbell,
    TwoMassResult? TwoMass,
    IReadOnlyDictionary<int, CycloidResult> Stages)
{
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    public double PeakTorque(int link) => Run.Links[link].Torque.Peak.Value;

    public double RigidPeakTorque(int link) => RigidRun.Links[link].Torque.Peak.Value;

    /// <summary>The peak torque over that in the rigid drive; none if that carries nothing.</summary>
    public double? DynamicFactor(int link) =>
        RigidPeakTorque(link) > 1e-9 * PeakTorque(link) ? PeakTorque(link) / RigidPeakTorque(link) : null;

    /// <summary>None if no torque is allowed for, or the link carries none.</summary>
    public double? SafetyFactor(int link) =>
        PeakTorque(link) > 0 ? Drive.Links[link].AllowedTorque / PeakTorque(link) : null;

    /// <summary>In MPa; none unless the link is a shaft given by its dimensions.</summary>
    public double? ShearStress(int link) =>
        Drive.Links[link].Shaft.Max(length => (double?)length.ShearStress(PeakTorque(link)));
}

/// <summary>The two-mass reduction beside the full model.</summary>
/// <param name="Load">The full model's mass that its second mass stands for.</param>
/// <param name="FullPeakTorque">Where the full model's torque reaches that mass.</param>
internal sealed record TwoMassResult(
    Drive Drive, int Load, double Frequency, double FullFrequency, double PeakTorque, double FullPeakTorque)
{
    public double FrequencyError => Frequency / FullFrequency - 1;

    public double? PeakTorqueError => FullPeakTorque > 0 ? PeakTorque / FullPeakTorque - 1 : null;
}
