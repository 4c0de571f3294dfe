using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.SafetyFactors;

/// <summary>The safety factor against yield at a place whose stresses are known.</summary>
public sealed record StaticStrength : Sheet
{
    /// <summary>The size of the normal stress, or a von Mises stress, in MPa.</summary>
    [Input("s", "MPa", Least = 0)]
    public double StressMPa { get; init; }

    /// <summary>The size of the shear stress on the same plane, in MPa.</summary>
    [Input("tau", "MPa", Least = 0)]
    public double ShearStressMPa { get; init; }

    /// <summary>In MPa.</summary>
    [Input("sy", "MPa")]
    public required double YieldStrengthMPa { get; init; }

    /// <summary>The least that is accepted.</summary>
    [Input(Least = 1)]
    public double RequiredSafetyFactor { get; init; } = 1.5;

    private protected override string Method =>
        "Von Mises's criterion for one normal stress and one shear stress.";

    private protected override string Range =>
        "Ductile materials under a steady load. Fatigue and buckling are not checked.";

    private protected override void Fill(Worksheet sheet)
    {
        sheet.RefuseIf(
            StressMPa + ShearStressMPa == 0, "stress", "there is no load; give stress, shear_stress or both");
        double stress = sheet.Add(
            "equivalent stress", "se = sqrt(s^2 + 3 tau^2)",
            double.Hypot(StressMPa, Math.Sqrt(3) * ShearStressMPa), "MPa");
        double safety = sheet.Add("safety factor", "S = sy/se", YieldStrengthMPa / stress);
        sheet.AtLeast("safety factor", safety, RequiredSafetyFactor);
    }
}
