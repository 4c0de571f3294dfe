using FemEngine.Machines.Materials;
using FemEngine.Machines.Worksheets;
using static FemEngine.Machines.Cycloid.Sizing.StepNames;

namespace FemEngine.Machines.Cycloid.Sizing;

/// <summary>
/// The sizes, forces and pressures of one stage of a cycloid reducer. Settle a size with <see cref="Sheet.Taking"/>.
/// What cannot be built fails a check; unlike a deck, the sheet adjusts nothing.
/// </summary>
public sealed record CycloidStageSizing : Sheet
{
    /// <summary>The greatest on the output carrier, in N*m.</summary>
    [Input("Ts", "N*m")]
    public required double TorqueNm { get; init; }

    /// <summary>In rpm.</summary>
    [Input("nc", "rpm")]
    public required double CrankSpeedRpm { get; init; }

    /// <summary>Of a disk. It is also the ratio, and there is one ring pin more.</summary>
    [Input("z", Least = 3, Most = RatioSplit.MostLobes, From = RatioSplit.FewestLobes)]
    public required int Lobes { get; init; }

    /// <summary>For the flanks' fatigue, in MPa.</summary>
    [Input("s", "MPa")]
    public required double AllowableContactStressMPa { get; init; }

    /// <summary>How many there are.</summary>
    [Input("n", Least = 3)]
    public int OutputPins { get; init; } = StageChoices.UsualOutputPins;

    /// <summary>How many share the torque.</summary>
    [Input("disks", Least = 1, To = 2)]
    public int Disks { get; init; } = SizingRequest.UsualDisks;

    /// <summary>The busiest of several disks' torque, over an equal share.</summary>
    [Input("sharing", Least = 1, Most = 2)]
    public double SharingFactor { get; init; } = SizingRequest.UsualSharing;

    /// <summary>The steady torque that tires the flanks as much as the real duty, over the greatest.</summary>
    [Input("duty", Most = 1)]
    public double DutyFactor { get; init; } = SizingRequest.UsualDuty;

    /// <summary>A disk's width over the ring's diameter.</summary>
    [Input("w", Least = 0.01, Most = 0.5)]
    public double WidthFactor { get; init; } = SizingRequest.UsualWidth;

    /// <summary>The stage's efficiency with its crank held, as a share of 1.</summary>
    [Input("eta0", Most = 1)]
    public double MeshEfficiency { get; init; } = SizingRequest.UsualMeshEfficiency;

    /// <summary>The ring's diameter for each lobe, in mm; none to size the ring for the stress.</summary>
    [Input("m", "mm")]
    public double? ModuleMm { get; init; }

    /// <summary>Of the disks and the pins, in MPa.</summary>
    [Input("E", "MPa")]
    public double YoungsModulusMPa { get; init; } = 210_000;

    /// <summary>Of the disks and the pins.</summary>
    [Input("nu", Least = -0.999, Most = 0.5)]
    public double PoissonsRatio { get; init; } = 0.3;

    /// <summary>Of the disks, in kg/m^3.</summary>
    [Input("rho", "kg/m^3")]
    public double DensityKgPerM3 { get; init; } = 7850;

    /// <summary>Of the disks and the pins, in MPa; none to leave yielding unchecked.</summary>
    [Input("sy", "MPa")]
    public double? YieldStrengthMPa { get; init; }

    private protected override string Method =>
        "Rigid parts and Hertz's pressure, after Los (2020). It is not a rating to any standard.";

    private protected override string Range =>
        "One or two disks of six lobes or more. Elastic parts share the load otherwise, so solve the stage before " +
        "you trust it. The pins' bending and the bearing are not checked.";

    private protected override void Fill(Worksheet sheet)
    {
        var method = new StageMethod(this, new PartMaterial("", YoungsModulusMPa, PoissonsRatio), sheet);

        // A size that is taken as 0 or less is refused as that, and not for what follows from it.
        if (sheet.Steps.Exists(step => sheet.Choice(step.Name) is { } chosen && !(chosen > 0))
            || sheet.RefuseIf(!(method.Stage.ShorteningFactor < 1), Worksheet.TakenKey(Eccentricity),
                "the outline would loop on itself; take a smaller one")
            || sheet.RefuseIf(!(sheet[Bore] > 0), Worksheet.TakenKey(OutputRadius),
                "the output pins and the bore do not fit; take another circle, fewer or thinner pins, or more lobes"))
        {
            return;
        }

        (HoleRoom room, double circle) = (method.Room, sheet[OutputRadius]);
        sheet.AtMost(PinDiameter, sheet[PinDiameter], 2 * Math.Min(method.UndercutRadius, method.TouchingRadius), "mm");
        sheet.AtLeast("thinnest wall",
            room.ThinnestWall(circle, OutputPins, sheet[OutputPinDiameter] / 2, sheet[Bore] / 2), room.Wall, "mm");
        sheet.AtLeast(Bore, sheet[Bore], 2 * sheet[Eccentricity], "mm");
    }
}
