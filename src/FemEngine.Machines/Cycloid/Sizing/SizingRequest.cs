using System.Collections.Immutable;
using FemEngine.Machines.Materials;
using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Cycloid.Sizing;

/// <summary>What a reducer must do, in the units of a hand calculation: N*m, rpm, MPa, mm and kg.</summary>
/// <param name="Torque">The greatest, at the output.</param>
/// <param name="Speed">The output's.</param>
/// <param name="Material">That of the disks and the pins.</param>
internal sealed record SizingRequest(
    double Torque, double Speed, double Ratio, double AllowableStress, PartMaterial Material)
{
    public const int UsualDisks = 2;
    public const double UsualSharing = 1.15, UsualDuty = 0.79, UsualWidth = 0.1, UsualMeshEfficiency = 0.99;

    /// <summary>In each stage.</summary>
    public int Disks { get; init; } = UsualDisks;

    public double SharingFactor { get; init; } = UsualSharing;

    public double DutyFactor { get; init; } = UsualDuty;

    public double WidthFactor { get; init; } = UsualWidth;

    public double MeshEfficiency { get; init; } = UsualMeshEfficiency;

    /// <summary>The whole reducer's; none to estimate it.</summary>
    public double? Efficiency { get; init; }

    /// <summary>One for each stage, from the output's on; none to leave their number open too.</summary>
    public IReadOnlyList<StageChoices> Stages { get; init; } = [];

    /// <summary>Works one stage's sheet through, whether or not it can be built.</summary>
    public StageMethod Work(StageDuty duty, StageChoices choices)
    {
        var sheet = new Worksheet(choices.Taken);
        var inputs = new CycloidStageSizing
        {
            TorqueNm = duty.Torque,
            CrankSpeedRpm = duty.CrankSpeed,
            Lobes = duty.Lobes,
            AllowableContactStressMPa = AllowableStress,
            OutputPins = choices.OutputPins ?? StageChoices.UsualOutputPins,
            Disks = Disks,
            SharingFactor = SharingFactor,
            DutyFactor = DutyFactor,
            WidthFactor = WidthFactor,
            MeshEfficiency = MeshEfficiency,
            ModuleMm = sheet.Choice(StepNames.Module),
            YoungsModulusMPa = Material.YoungsModulus,
            PoissonsRatio = Material.PoissonsRatio,
            DensityKgPerM3 = 1e12 * Material.Density ?? double.NaN,
            YieldStrengthMPa = Material.YieldStrength,
        };
        SheetInput.EnterAll(inputs, sheet);
        return new(inputs, Material, sheet);
    }
}

/// <summary>What the designer has settled for one stage.</summary>
internal sealed record StageChoices
{
    public const int UsualOutputPins = 8;

    public int? Lobes { get; init; }

    /// <summary>None for eight, or as many as fit.</summary>
    public int? OutputPins { get; init; }

    /// <summary>Values to take in place of the results of steps, by their <see cref="StepNames"/>.</summary>
    public ImmutableDictionary<string, double> Taken { get; init; } = ImmutableDictionary<string, double>.Empty;

    public StageChoices Taking(string step, double value) => this with { Taken = Taken.SetItem(step, value) };
}

/// <param name="Torque">On the stage's output carrier.</param>
/// <param name="CrankSpeed">That of its input.</param>
internal sealed record StageDuty(int Lobes, double Torque, double CrankSpeed);

/// <summary>The steps that are chosen or read by name. A deck's key is the name with underscores.</summary>
internal static class StepNames
{
    public const string DiskTorque = "disk torque";
    public const string EquivalentTorque = "equivalent torque";
    public const string Shortening = "shortening coefficient";
    public const string Module = "module";
    public const string RingDiameter = "ring diameter";
    public const string Eccentricity = "eccentricity";
    public const string PinDiameter = "pin diameter";
    public const string Width = "width";
    public const string RootDiameter = "root diameter";
    public const string OutputRadius = "output circle radius";
    public const string OutputPinDiameter = "output pin diameter";
    public const string Bore = "bore diameter";
    public const string DiskMass = "disk mass";
    public const string RingPressure = "ring pin pressure";
    public const string OutputPressure = "output pin pressure";
    public const string PeakPressure = "peak pressure";
    public const string StageInputTorque = "stage input torque";
}
