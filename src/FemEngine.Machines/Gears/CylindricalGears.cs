using FemEngine.Machines.Worksheets;
using static FemEngine.Machines.Worksheets.Degrees;

namespace FemEngine.Machines.Gears;

/// <summary>The sizes, forces and stresses of an external pair of spur or helical gears.</summary>
public sealed record CylindricalGears : Sheet
{
    private const double SlowDynamicFactor = 1.1;
    private const string Overlap = "effective overlap";

    /// <summary>On the pinion, in N*m.</summary>
    [Input("T", "N*m")]
    public required double TorqueNm { get; init; }

    /// <summary>Of the pinion, in rpm.</summary>
    [Input("n", "rpm")]
    public required double SpeedRpm { get; init; }

    /// <summary>The normal module, in mm.</summary>
    [Input("m", "mm")]
    public required double ModuleMm { get; init; }

    /// <summary>Of the smaller gear.</summary>
    [Input("z1", Least = 6)]
    public required int PinionTeeth { get; init; }

    /// <summary>Of the larger gear.</summary>
    [Input("z2", Least = 6)]
    public required int WheelTeeth { get; init; }

    /// <summary>Over which the teeth meet, in mm.</summary>
    [Input("w", "mm")]
    public required double FaceWidthMm { get; init; }

    /// <summary>In degrees; 0 for spur gears.</summary>
    [Input("b", "deg", Least = 0, Most = 45, To = 30)]
    public double HelixAngleDeg { get; init; }

    /// <summary>For uneven sharing among the teeth in mesh.</summary>
    [Input("Ka", Least = 1)]
    public double SharingFactor { get; init; } = 1.1;

    /// <summary>For uneven load across the face.</summary>
    [Input("Kb", Least = 1)]
    public double FaceFactor { get; init; } = 1.1;

    /// <summary>For the dynamic load. The default is for spur gears to 5 m/s, and helical ones to 10.</summary>
    [Input("Kv", Least = 1)]
    public double DynamicFactor { get; init; } = SlowDynamicFactor;

    /// <summary>The whole load factor in bending; none for the one in contact.</summary>
    [Input("KF", Least = 1)]
    public double? BendingLoadFactor { get; init; }

    /// <summary>ZM, the root of 2 E*/pi with the pair's contact modulus E* in MPa. The default is for steel.</summary>
    [Input("ZM")]
    public double MaterialFactor { get; init; } = 275;

    /// <summary>ZH; none to compute it.</summary>
    [Input("ZH")]
    public double? ZoneFactor { get; init; }

    /// <summary>Ze; none to estimate it from the contact ratios.</summary>
    [Input("Ze")]
    public double? ContactRatioFactor { get; init; }

    /// <summary>YF, with the notch at the root; none to estimate it.</summary>
    [Input("YF")]
    public double? FormFactor { get; init; }

    /// <summary>That of the weaker gear, in MPa; none to leave it unchecked.</summary>
    [Input("", "MPa")]
    public double? AllowableContactStressMPa { get; init; }

    /// <summary>That of the weaker gear, in MPa; none to leave it unchecked.</summary>
    [Input("", "MPa")]
    public double? AllowableBendingStressMPa { get; init; }

    private protected override string Method =>
        "Hertz's pressure at the pitch point, and the pinion's tooth as a cantilever, as in Kolchin (2024). It is " +
        "not a rating to any standard.";

    private protected override string Range =>
        "Unshifted 20 deg teeth, at least 17 on the equivalent spur gear, helix angles to 30 deg, and a face up to " +
        "1.6 pinion diameters wide. The load factors are yours to choose. Scuffing and wear are not checked.";

    private protected override void Fill(Worksheet sheet)
    {
        GearTeeth.RefuseLargerPinion(sheet, PinionTeeth, WheelTeeth);
        double cos = Cos(HelixAngleDeg);
        double u = sheet.Add("ratio", "u = z2/z1", (double)WheelTeeth / PinionTeeth);
        double d = sheet.Add("pinion diameter", "d1 = m z1/cos(b)", ModuleMm * PinionTeeth / cos, "mm");
        double wheel = sheet.Add("wheel diameter", "d2 = m z2/cos(b)", ModuleMm * WheelTeeth / cos, "mm");
        sheet.Add("centre distance", "a = (d1 + d2)/2", (d + wheel) / 2, "mm");
        double speed = sheet.Add("pitch speed", "v = pi d1 n/60000", Math.PI * d * SpeedRpm / 60_000, "m/s");
        double force = sheet.Add("tangential force", "Ft = 2000 T/d1", 2000 * TorqueNm / d, "N");
        sheet.Add("radial force", "Fr = Ft tan(20)/cos(b)", force * Tan(20) / cos, "N");
        sheet.Add("axial force", "Fa = Ft tan(b)", force * Tan(HelixAngleDeg), "N");

        double load = sheet.Add("contact load factor", "KH = Ka Kb Kv", SharingFactor * FaceFactor * DynamicFactor);
        double contact = sheet.Add("contact stress", "sH = ZH ZM Ze sqrt(Ft KH (u + 1)/(w d1 u))",
            AddContactFactors(sheet) * Math.Sqrt(force * load * (u + 1) / (FaceWidthMm * d * u)), "MPa");
        load = sheet.Settle("bending load factor", "KF = KH", load, "", BendingLoadFactor);
        double form = GearTeeth.AddFormFactor(sheet, "z1/cos(b)^3", PinionTeeth / (cos * cos * cos), FormFactor);
        double helix = sheet.Add("helix factor", "Yb = 1 - eb b/140", 1 - sheet[Overlap] * HelixAngleDeg / 140);
        double bending = sheet.Add(
            "bending stress", "sF = YF Yb Ft KF/(w m)", form * helix * force * load / (FaceWidthMm * ModuleMm), "MPa");
        sheet.AtMost("contact stress", contact, AllowableContactStressMPa, "MPa");
        sheet.AtMost("bending stress", bending, AllowableBendingStressMPa, "MPa");
        sheet.Expect("face_width", FaceWidthMm, 0, 1.6 * d, "mm");
        if (DynamicFactor == SlowDynamicFactor)
        {
            sheet.Expect("pitch speed, with the default dynamic_factor,", speed, 0, HelixAngleDeg == 0 ? 5 : 10, "m/s");
        }
    }

    private double AddContactFactors(Worksheet sheet)
    {
        double b = HelixAngleDeg;
        double angle = sheet.Add(
            "transverse pressure angle", "at = atan(tan(20)/cos(b))", Atan(Tan(20) / Cos(b)), "deg");
        double zone = sheet.Settle("zone factor", "ZH = sqrt(2 cos(atan(tan(b) cos(at)))/sin(2 at))",
            Math.Sqrt(2 * Cos(Atan(Tan(b) * Cos(angle))) / Sin(2 * angle)), "", ZoneFactor);
        double across = sheet.Add("transverse contact ratio", "ea = (1.88 - 3.2 (1/z1 + 1/z2)) cos(b)",
            (1.88 - 3.2 * (1.0 / PinionTeeth + 1.0 / WheelTeeth)) * Cos(b));
        double along = sheet.Add(Overlap, "eb = min(1, w sin(b)/(pi m))",
            Math.Min(1, FaceWidthMm * Sin(b) / (Math.PI * ModuleMm)));
        return zone * MaterialFactor * sheet.Settle("contact ratio factor", "Ze = sqrt((4 - ea)(1 - eb)/3 + eb/ea)",
            Math.Sqrt((4 - across) * (1 - along) / 3 + along / across), "", ContactRatioFactor);
    }
}
