using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Machining;

/// <summary>The speed, force and power of a cut on a lathe. The default constants are for roughing steel.</summary>
public sealed record Turning : Sheet
{
    private const double RoughingConstant = 340;

    /// <summary>Of the surface that is cut, in mm.</summary>
    [Input("D", "mm")]
    public required double DiameterMm { get; init; }

    /// <summary>The depth of cut, in mm.</summary>
    [Input("t", "mm", To = 30)]
    public required double DepthMm { get; init; }

    /// <summary>In mm for each turn.</summary>
    [Input("S", "mm/rev", From = 0.05, To = 3)]
    public required double FeedMmPerRev { get; init; }

    /// <summary>The life that is wanted of the tool, in minutes.</summary>
    [Input("T", "min", From = 15, To = 240)]
    public double ToolLifeMinutes { get; init; } = 60;

    /// <summary>Cv, for a speed in m/min.</summary>
    [Input("Cv")]
    public double SpeedConstant { get; init; } = RoughingConstant;

    /// <summary>Kv, the product of the speed's corrections for the material, the skin and the tool.</summary>
    [Input("Kv")]
    public double SpeedCorrection { get; init; } = 1;

    /// <summary>m, the power of the tool's life in the speed.</summary>
    [Input("m", Least = 0.05, Most = 1)]
    public double LifeExponent { get; init; } = 0.2;

    /// <summary>x, the power of the depth in the speed.</summary>
    [Input("x", Least = 0, Most = 1)]
    public double DepthExponent { get; init; } = 0.15;

    /// <summary>y, the power of the feed in the speed.</summary>
    [Input("y", Least = 0, Most = 1)]
    public double FeedExponent { get; init; } = 0.45;

    /// <summary>Cp, for a force in units of 10 N.</summary>
    [Input("Cp")]
    public double ForceConstant { get; init; } = 300;

    /// <summary>Kp, the product of the force's corrections for the material and the tool.</summary>
    [Input("Kp")]
    public double ForceCorrection { get; init; } = 1;

    /// <summary>yp, the power of the feed in the force.</summary>
    [Input("yp", Least = 0, Most = 1)]
    public double ForceFeedExponent { get; init; } = 0.75;

    /// <summary>np, the power of the speed by which the force falls.</summary>
    [Input("np", Least = 0, Most = 1)]
    public double ForceSpeedExponent { get; init; } = 0.15;

    /// <summary>The speed that the machine is set to, in rpm; none for the one that gives the tool's life.</summary>
    [Input("n", "rpm")]
    public double? SpindleSpeedRpm { get; init; }

    /// <summary>The power that the spindle can give, in kW; none to leave it unchecked.</summary>
    [Input("", "kW")]
    public double? SpindlePowerKW { get; init; }

    private protected override string Method =>
        "Empirical power laws for the cutting speed and force, as Los (2020) uses them.";

    private protected override string Range =>
        "Depths to 30 mm, feeds of 0.05 to 3 mm and lives of 15 to 240 min. The constants belong to one tool, " +
        "material and band of feeds: the defaults are for steel at feeds from 0.7 mm. Chatter is not checked.";

    private protected override void Fill(Worksheet sheet)
    {
        sheet.RefuseIf(2 * DepthMm > DiameterMm, "depth", "the cut is deeper than the radius; check both units");
        if (SpeedConstant == RoughingConstant)
        {
            sheet.Expect("feed, with the default speed_constant,", FeedMmPerRev, 0.7, unit: "mm/rev");
        }

        double allowed = sheet.Add("cutting speed", "V = Cv Kv/(T^m t^x S^y)", SpeedConstant * SpeedCorrection
            / (Math.Pow(ToolLifeMinutes, LifeExponent) * Math.Pow(DepthMm, DepthExponent)
                * Math.Pow(FeedMmPerRev, FeedExponent)),
            "m/min");
        double turns = sheet.Settle(
            "spindle speed", "n = 1000 V/(pi D)", 1000 * allowed / (Math.PI * DiameterMm), "rpm", SpindleSpeedRpm);
        double speed = sheet.Add("actual speed", "Va = pi D n/1000", Math.PI * DiameterMm * turns / 1000, "m/min");
        double life = sheet.Add(
            "actual tool life", "Ta = T (V/Va)^(1/m)",
            ToolLifeMinutes * Math.Pow(allowed / speed, 1 / LifeExponent), "min");
        double force = sheet.Add("cutting force", "Pz = 10 Cp t S^yp Kp/Va^np", 10 * ForceConstant * DepthMm
            * Math.Pow(FeedMmPerRev, ForceFeedExponent) * ForceCorrection / Math.Pow(speed, ForceSpeedExponent), "N");
        sheet.Add("spindle torque", "M = Pz D/2000", force * DiameterMm / 2000, "N*m");

        // The force takes a kilogram-force as 10 N. Dividing by 61200 and not 60000 undoes that rounding.
        double power = sheet.Add("cutting power", "P = Pz Va/61200", force * speed / 61_200, "kW");
        sheet.AtLeast("tool life", life, SpindleSpeedRpm is null ? null : ToolLifeMinutes, "min");
        sheet.AtMost("cutting power", power, SpindlePowerKW, "kW");
    }
}
