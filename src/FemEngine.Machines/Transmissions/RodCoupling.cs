using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Transmissions;

/// <summary>An elastic coupling whose two halves are joined by a ring of axial spring rods.</summary>
public sealed record RodCoupling : Sheet
{
    /// <summary>The nominal torque, in N*m.</summary>
    [Input("T", "N*m")]
    public required double TorqueNm { get; init; }

    /// <summary>The rods' allowable bending stress, in MPa.</summary>
    [Input("s", "MPa")]
    public required double AllowableStressMPa { get; init; }

    /// <summary>For the consequences of a failure.</summary>
    [Input("K1", Least = 1)]
    public double SafetyFactor { get; init; } = 1.1;

    /// <summary>For the unevenness of the load.</summary>
    [Input("K2", Least = 1)]
    public double ServiceFactor { get; init; } = 1.6;

    /// <summary>The turn of one half against the other at the allowable stress, in radians.</summary>
    [Input("phi", "rad", Most = 0.5, To = 0.06)]
    public double TwistRad { get; init; } = 0.035;

    /// <summary>Half of a rod's free length, over the diameter of the rods' circle.</summary>
    [Input("x", From = 0.15, To = 0.4)]
    public double LengthRatio { get; init; } = 0.26;

    /// <summary>
    /// The share of that length which is still clear of a flared socket at the design torque; 1 for straight sockets
    /// and a constant stiffness.
    /// </summary>
    [Input("y", Most = 1, From = 0.5)]
    public double LeverRatio { get; init; } = 1;

    /// <summary>Of the rods, in MPa.</summary>
    [Input("E", "MPa")]
    public double YoungsModulusMPa { get; init; } = 210_000;

    /// <summary>Through the rods' centres, in mm; none for the usual proportion.</summary>
    [Input("D", "mm")]
    public double? CircleDiameterMm { get; init; }

    /// <summary>In mm; none for the one that gives the twist.</summary>
    [Input("d", "mm")]
    public double? RodDiameterMm { get; init; }

    /// <summary>How many rods there are; none for as many as are needed.</summary>
    [Input("z", Least = 2)]
    public int? Rods { get; init; }

    private protected override string Method =>
        "Each rod is a beam that is clamped in both halves, as in Los (2020).";

    private protected override string Range =>
        "Twists to 0.06 rad, length ratios of 0.15 to 0.4, lever ratios from 0.5, and at least three rods, five " +
        "diameters long and two apart. Misalignment, wear and fatigue are not checked.";

    private protected override void Fill(Worksheet sheet)
    {
        (double x, double y) = (LengthRatio, LeverRatio);
        double torque = sheet.Add("design torque", "Td = K1 K2 T", SafetyFactor * ServiceFactor * TorqueNm, "N*m");
        double circle = sheet.Settle(
            "circle diameter", "D = 18 Td^(1/3)", 18 * Math.Cbrt(torque), "mm", CircleDiameterMm);
        double length = sheet.Add("free length", "l = 2 x D", 2 * x * circle, "mm");
        double shape = 4 * circle * x * x * (3 - y * y) / (3 * YoungsModulusMPa);
        double d = sheet.Settle("rod diameter", "d = 4 s D x^2 (3 - y^2)/(3 E phi)",
            AllowableStressMPa * shape / TwistRad, "mm", RodDiameterMm);
        double load = 64_000 * x * y * torque / (Math.PI * d * d * d);
        double needed = sheet.Add("rods needed", "zn = 64000 x y Td/(pi s d^3)", load / AllowableStressMPa);
        double rods = sheet.Count("rods", "z = ceil(zn)", Worksheet.Whole(needed), Rods);
        double stress = sheet.Add("bending stress", "sb = 64000 x y Td/(pi z d^3)", load / rods, "MPa");
        double twist = sheet.Add("design twist", "phid = 4 sb D x^2 (3 - y^2)/(3 E d)", stress * shape / d, "rad");
        double pitch = sheet.Add("rod pitch", "p = D sin(180/z)", circle * Degrees.Sin(180 / rods), "mm");
        sheet.AtMost("bending stress", stress, AllowableStressMPa, "MPa");
        sheet.Expect("design twist", twist, 0, 0.06, "rad");
        sheet.Expect("rod diameter", d, 0, length / 5, "mm");
        sheet.Expect("number of rods", rods, 3);
        if (rods > 1)
        {
            sheet.AtLeast("rod pitch", pitch, d, "mm");
            sheet.Expect("rod pitch", pitch, 2 * d, unit: "mm");
        }
    }
}
