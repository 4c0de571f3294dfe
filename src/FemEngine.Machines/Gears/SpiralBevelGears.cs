using FemEngine.Machines.Worksheets;
using static FemEngine.Machines.Worksheets.Degrees;

namespace FemEngine.Machines.Gears;

/// <summary>The sizes, forces and stresses of steel spiral bevel gears on shafts at a right angle.</summary>
public sealed record SpiralBevelGears : Sheet
{
    /// <summary>On the pinion, in N*m.</summary>
    [Input("T", "N*m")]
    public required double TorqueNm { get; init; }

    /// <summary>The outer transverse module, in mm.</summary>
    [Input("m", "mm")]
    public required double ModuleMm { get; init; }

    /// <summary>Of the smaller gear.</summary>
    [Input("z1", Least = 5)]
    public required int PinionTeeth { get; init; }

    /// <summary>Of the larger gear.</summary>
    [Input("z2", Least = 5)]
    public required int WheelTeeth { get; init; }

    /// <summary>In mm.</summary>
    [Input("w", "mm")]
    public required double FaceWidthMm { get; init; }

    /// <summary>Of the softer flank, on Rockwell's C scale.</summary>
    [Input("HRC", Least = 20, Most = 70, From = 40, To = 56)]
    public required double Hardness { get; init; }

    /// <summary>At the middle of the face, in degrees.</summary>
    [Input("b", "deg", Least = 0, Most = 50, From = 25, To = 40)]
    public double SpiralAngleDeg { get; init; } = 35;

    /// <summary>On the flanks' endurance limit.</summary>
    [Input("SH", Least = 1)]
    public double ContactSafetyFactor { get; init; } = 1.2;

    /// <summary>For dynamic and uneven load on the flanks.</summary>
    [Input("KH", Least = 1)]
    public double ContactLoadFactor { get; init; } = 1.5;

    /// <summary>For dynamic and uneven load on the roots.</summary>
    [Input("KF", Least = 1)]
    public double BendingLoadFactor { get; init; } = 1.5;

    /// <summary>What the flanks carry, over those of a like cylindrical pair.</summary>
    [Input("vH")]
    public double ContactTypeFactor { get; init; } = 1;

    /// <summary>What the roots carry, over those of a like cylindrical pair.</summary>
    [Input("vF")]
    public double BendingTypeFactor { get; init; } = 0.76;

    /// <summary>YF, with the notch at the root; none to estimate it.</summary>
    [Input("YF")]
    public double? FormFactor { get; init; }

    /// <summary>In MPa; none to take it from the hardness.</summary>
    [Input("sHP", "MPa")]
    public double? AllowableContactStressMPa { get; init; }

    /// <summary>That of the weaker gear, in MPa; none to leave it unchecked.</summary>
    [Input("", "MPa")]
    public double? AllowableBendingStressMPa { get; init; }

    private protected override string Method =>
        "Handbook formulas for bevel gears of usual proportions, as in Kolchin (2024), with a factor for a narrow " +
        "face. It is not a rating to any standard.";

    private protected override string Range =>
        "Surface-hardened steel of 40 to 56 HRC, 20 deg teeth, spiral angles of 25 to 40 deg, ratios to 6.3, and a " +
        "face of 0.2 to 0.35 cone distances. Scuffing and wear are not checked.";

    private protected override void Fill(Worksheet sheet)
    {
        GearTeeth.RefuseLargerPinion(sheet, PinionTeeth, WheelTeeth);
        double u = sheet.Add("ratio", "u = z2/z1", (double)WheelTeeth / PinionTeeth);
        double cone = sheet.Add("pinion cone angle", "c = atan(1/u)", Atan(1 / u), "deg");
        double pinion = sheet.Add("pinion diameter", "d1 = m z1", ModuleMm * PinionTeeth, "mm");
        double wheel = sheet.Add("wheel diameter", "d2 = m z2", ModuleMm * WheelTeeth, "mm");
        double distance = sheet.Add("cone distance", "Re = m sqrt(z1^2 + z2^2)/2",
            ModuleMm * double.Hypot(PinionTeeth, WheelTeeth) / 2, "mm");
        sheet.RefuseIf(FaceWidthMm > distance / 2, "face_width",
            $"it must be at most {SheetValue.Words(distance / 2, "mm")}, which is half of the cone distance");
        double k = sheet.Add("width ratio", "k = w/Re", FaceWidthMm / distance);
        AddForces(sheet, cone, sheet.Add("pinion mean diameter", "dm = d1 (1 - k/2)", pinion * (1 - k / 2), "mm"));

        // The constant 1900 holds a width ratio of 0.285, at which k (1 - k/2)^2 is 0.2096.
        double narrow = sheet.Add("narrow face factor", "Kw = max(1, 0.2096/(k (1 - k/2)^2))",
            Math.Max(1, 0.2096 / (k * Math.Pow(1 - k / 2, 2))));
        double torque = sheet.Add("wheel torque", "T2 = u T", u * TorqueNm, "N*m");
        double contact = sheet.Add("contact stress", "sH = 1900 sqrt(1000 T2 KH Kw u/(d2^3 vH))",
            1900 * Math.Sqrt(1000 * torque * ContactLoadFactor * narrow * u / (Math.Pow(wheel, 3) * ContactTypeFactor)),
            "MPa");
        double allowed = sheet.Settle("allowable contact stress", "sHP = (17 HRC + 200)/SH",
            (17 * Hardness + 200) / ContactSafetyFactor, "MPa", AllowableContactStressMPa);
        double form = GearTeeth.AddFormFactor(
            sheet, "z1/(cos(c) cos(b)^3)", PinionTeeth / (Cos(cone) * Math.Pow(Cos(SpiralAngleDeg), 3)), FormFactor);
        double bending = sheet.Add("bending stress", "sF = 2330 T KF YF/(d1 w m vF)",
            2330 * TorqueNm * BendingLoadFactor * form / (pinion * FaceWidthMm * ModuleMm * BendingTypeFactor), "MPa");
        sheet.AtMost("contact stress", contact, allowed, "MPa");
        sheet.AtMost("bending stress", bending, AllowableBendingStressMPa, "MPa");
        sheet.Expect("ratio", u, 1, 6.3);
        sheet.Expect("width ratio", k, 0.2, 0.35);
    }

    // On the pinion, with axial forces positive away from the apex. The wheel's axial force is the pinion's radial one.
    private void AddForces(Worksheet sheet, double cone, double diameter)
    {
        double force = sheet.Add("tangential force", "Ft = 2000 T/dm", 2000 * TorqueNm / diameter, "N");
        (double apart, double along) = (force * Tan(20) / Cos(SpiralAngleDeg), force * Tan(SpiralAngleDeg));
        foreach (int sign in (int[])[1, -1])
        {
            (string flank, char plus, char minus) = sign > 0 ? ("", '+', '-') : ("reverse ", '-', '+');
            sheet.Add($"{flank}axial force", $"Fa = Ft (tan(20) sin(c) {plus} sin(b) cos(c))/cos(b)",
                apart * Sin(cone) + sign * along * Cos(cone), "N");
            sheet.Add($"{flank}radial force", $"Fr = Ft (tan(20) cos(c) {minus} sin(b) sin(c))/cos(b)",
                apart * Cos(cone) - sign * along * Sin(cone), "N");
        }
    }
}
