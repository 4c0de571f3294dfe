using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Joints;

/// <summary>Bolts or pins that fit their holes and carry a force across their shanks.</summary>
public sealed record FittedBolt : Sheet
{
    /// <summary>On the whole joint, in N.</summary>
    [Input("F", "N")]
    public required double ForceN { get; init; }

    /// <summary>Of the shank, in mm.</summary>
    [Input("d", "mm")]
    public required double DiameterMm { get; init; }

    /// <summary>The least length of shank that bears a bolt's whole force in one direction, in mm.</summary>
    [Input("h", "mm")]
    public required double BearingLengthMm { get; init; }

    /// <summary>Of the bolt, in MPa.</summary>
    [Input("sy", "MPa")]
    public required double YieldStrengthMPa { get; init; }

    /// <summary>Of the parts that are joined, in MPa; none if they are at least as strong as the bolt.</summary>
    [Input("sp", "MPa")]
    public double? PlateYieldStrengthMPa { get; init; }

    /// <summary>How many bolts share the force equally.</summary>
    [Input("z", Least = 1, To = 6)]
    public int Bolts { get; init; } = 1;

    /// <summary>Across each bolt.</summary>
    [Input("i", Least = 1, To = 2)]
    public int ShearPlanes { get; init; } = 1;

    /// <summary>The allowable shear stress over the yield strength.</summary>
    [Input("ks", Most = 0.58)]
    public double ShearFactor { get; init; } = 0.3;

    /// <summary>The allowable bearing stress over the yield strength.</summary>
    [Input("kb", Most = 1.5)]
    public double BearingFactor { get; init; } = 0.8;

    private protected override string Method =>
        "Mean shear and bearing stresses against shares of the yield strength, as in Ruban (2020).";

    private protected override string Range =>
        "A steady force, no clearance, up to six bolts and two shear planes. Friction, the bolt's bending and the " +
        "tearing of the plates are left out.";

    private protected override void Fill(Worksheet sheet)
    {
        double shear = sheet.Add("shear stress", "tau = 4 F/(pi d^2 z i)",
            4 * ForceN / (Math.PI * DiameterMm * DiameterMm * Bolts * ShearPlanes), "MPa");
        double allowedShear = sheet.Add(
            "allowable shear stress", "taua = ks sy", ShearFactor * YieldStrengthMPa, "MPa");
        double bearing = sheet.Add(
            "bearing stress", "sb = F/(d h z)", ForceN / (DiameterMm * BearingLengthMm * Bolts), "MPa");
        double allowedBearing = sheet.Add(
            "allowable bearing stress", PlateYieldStrengthMPa is null ? "sba = kb sy" : "sba = kb min(sy, sp)",
            BearingFactor * Math.Min(YieldStrengthMPa, PlateYieldStrengthMPa ?? YieldStrengthMPa), "MPa");
        sheet.Add("least diameter", "dmin = d max(sqrt(tau/taua), sb/sba)",
            DiameterMm * Math.Max(Math.Sqrt(shear / allowedShear), bearing / allowedBearing), "mm");
        sheet.AtMost("shear stress", shear, allowedShear, "MPa");
        sheet.AtMost("bearing stress", bearing, allowedBearing, "MPa");
    }
}
