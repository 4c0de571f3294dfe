using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.SafetyFactors;

/// <summary>The safety factor for unlimited life at one section of a solid, turning shaft.</summary>
public sealed record ShaftFatigue : Sheet
{
    /// <summary>In mm.</summary>
    [Input("d", "mm")]
    public required double DiameterMm { get; init; }

    /// <summary>Fixed in direction while the shaft turns, in N*m.</summary>
    [Input("M", "N*m", Least = 0)]
    public required double BendingMomentNm { get; init; }

    /// <summary>In N*m; none if the power and the speed are given, or if there is none.</summary>
    [Input("T", "N*m", Least = 0)]
    public double? TorqueNm { get; init; }

    /// <summary>In kW.</summary>
    [Input("P", "kW")]
    public double? PowerKW { get; init; }

    /// <summary>In rpm.</summary>
    [Input("n", "rpm")]
    public double? SpeedRpm { get; init; }

    /// <summary>Whether the torque reverses fully. Otherwise it rises from nothing and falls back.</summary>
    [Input]
    public bool TorqueReverses { get; init; }

    /// <summary>Of a smooth specimen in reversed bending, in MPa.</summary>
    [Input("se", "MPa")]
    public required double EnduranceLimitMPa { get; init; }

    /// <summary>The same in reversed torsion, in MPa; none for 0.58 of that in bending.</summary>
    [Input("te", "MPa")]
    public double? TorsionEnduranceLimitMPa { get; init; }

    /// <summary>The notch's effective stress concentration in bending.</summary>
    [Input("Ks", Least = 1, To = 5)]
    public required double BendingConcentration { get; init; }

    /// <summary>The same in torsion.</summary>
    [Input("Kt", Least = 1, To = 5)]
    public required double TorsionConcentration { get; init; }

    /// <summary>The endurance limit at this diameter over the specimen's.</summary>
    [Input("Kd", Most = 1, From = 0.5)]
    public required double SizeFactor { get; init; }

    /// <summary>For the surface's roughness: 1 if it is ground, and more if it is rougher.</summary>
    [Input("KF", Least = 1, To = 2)]
    public double RoughnessFactor { get; init; } = 1;

    /// <summary>For hardening or rolling of the surface: 1 if there is none.</summary>
    [Input("Kv", From = 1, To = 3)]
    public double HardeningFactor { get; init; } = 1;

    /// <summary>How much a mean shear stress counts, against an amplitude.</summary>
    [Input("psi", Least = 0, Most = 1)]
    public double MeanStressFactor { get; init; } = 0.1;

    /// <summary>The least that is accepted.</summary>
    [Input(Least = 1)]
    public double RequiredSafetyFactor { get; init; } = 1.5;

    /// <summary>In MPa; none to leave yielding unchecked.</summary>
    [Input("sy", "MPa")]
    public double? YieldStrengthMPa { get; init; }

    private protected override string Method =>
        "Nominal stresses against endurance limits that are lowered for notch, size and surface, as in Ruban " +
        "(2020). Bending and torsion combine on an ellipse.";

    private protected override string Range =>
        "Solid round steel shafts under a constant cycle, with concentrations to 5, size factors from 0.5 and " +
        "notch factors from 0.6. Axial force, corrosion and a keyway's loss of section are left out.";

    private protected override void Fill(Worksheet sheet)
    {
        sheet.Together("power", "speed");
        sheet.RefuseIf(
            TorqueNm is not null && PowerKW is not null, "torque", "give this, or power and speed, not both");
        double torque = (PowerKW, SpeedRpm) is ({ } power, { } speed)
            ? sheet.Add("torque", "T = 30000 P/(pi n)", 30_000 * power / (Math.PI * speed), "N*m")
            : TorqueNm ?? 0;
        sheet.RefuseIf(BendingMomentNm + torque == 0, "bending_moment", "there is no load; give this, or a torque");

        double cube = Math.Pow(DiameterMm, 3);
        double bending = sheet.Add("bending amplitude", "sa = 1000 M/(0.1 d^3)", 1e4 * BendingMomentNm / cube, "MPa");
        double shear = torque == 0
            ? 0
            : sheet.Add("shear stress", "tau = 1000 T/(0.2 d^3)", 5e3 * torque / cube, "MPa");
        double? inBending = bending > 0 ? AddBending(sheet, bending) : null;
        double? inTorsion = shear > 0 ? AddTorsion(sheet, shear) : null;
        double safety = (inBending, inTorsion) is ({ } first, { } second)
            ? sheet.Add("safety factor", "S = Ss St/sqrt(Ss^2 + St^2)", first * second / double.Hypot(first, second))
            : sheet.Add("safety factor", inBending is null ? "S = St" : "S = Ss", inBending ?? inTorsion ?? 0);
        sheet.AtLeast("safety factor", safety, RequiredSafetyFactor);
        if (YieldStrengthMPa is { } strength)
        {
            double against = sheet.Add("yield safety factor", shear > 0 ? "Sy = sy/sqrt(sa^2 + 3 tau^2)" : "Sy = sy/sa",
                strength / double.Hypot(bending, Math.Sqrt(3) * shear));
            sheet.AtLeast("yield safety factor", against, RequiredSafetyFactor);
        }
    }

    private double AddNotch(Worksheet sheet, string name, string symbol, double concentration)
    {
        double notch = sheet.Add(name, $"{symbol}D = ({symbol}/Kd + KF - 1)/Kv",
            (concentration / SizeFactor + RoughnessFactor - 1) / HardeningFactor);

        // The large hardening factors are those of sharp notches. No surface makes a shaft so much better than smooth.
        sheet.Expect($"{name}, after the hardening_factor,", notch, 0.6);
        return notch;
    }

    private double AddBending(Worksheet sheet, double amplitude)
    {
        double notch = AddNotch(sheet, "bending notch factor", "Ks", BendingConcentration);
        double limit = sheet.Add("shaft endurance limit", "seD = se/KsD", EnduranceLimitMPa / notch, "MPa");
        return sheet.Add("bending safety factor", "Ss = seD/sa", limit / amplitude);
    }

    private double AddTorsion(Worksheet sheet, double shear)
    {
        double notch = AddNotch(sheet, "torsion notch factor", "Kt", TorsionConcentration);
        double limit = sheet.Settle(
            "torsion endurance limit", "te = 0.58 se", 0.58 * EnduranceLimitMPa, "MPa", TorsionEnduranceLimitMPa);
        return TorqueReverses
            ? sheet.Add("torsion safety factor", "St = te/(KtD tau)", limit / (notch * shear))
            : sheet.Add("torsion safety factor", "St = 2 te/((KtD + psi) tau)",
                2 * limit / ((notch + MeanStressFactor) * shear));
    }
}
