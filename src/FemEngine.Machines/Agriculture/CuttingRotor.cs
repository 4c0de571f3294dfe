using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Agriculture;

/// <summary>The motion of a mulcher's, mower's or tiller's rotor, and the torque that drives it.</summary>
public sealed record CuttingRotor : Sheet
{
    /// <summary>Of the rotor, in rpm.</summary>
    [Input("n", "rpm")]
    public required double SpeedRpm { get; init; }

    /// <summary>To the knives' tips, in mm.</summary>
    [Input("R", "mm")]
    public required double RadiusMm { get; init; }

    /// <summary>In km/h.</summary>
    [Input("v", "km/h")]
    public required double TravelSpeedKmPerHour { get; init; }

    /// <summary>How many knives follow each other in one plane of cut.</summary>
    [Input("z", Least = 1)]
    public int Knives { get; init; } = 1;

    /// <summary>The least that cuts the crop, in m/s; none to leave it unchecked.</summary>
    [Input("", "m/s")]
    public double? LeastTipSpeedMPerS { get; init; }

    /// <summary>The most that the machine may travel between cuts, in mm; none to leave it unchecked.</summary>
    [Input("", "mm")]
    public double? GreatestCutLengthMm { get; init; }

    /// <summary>At the power take-off, in kW.</summary>
    [Input("P", "kW")]
    public double? TakeOffPowerKW { get; init; }

    /// <summary>In rpm.</summary>
    [Input("np", "rpm")]
    public double? TakeOffSpeedRpm { get; init; }

    private protected override string Method =>
        "The knife's tip follows a trochoid, as in Ruban (2020).";

    private protected override string Range =>
        "A kinematic index from 1, below which the tip's path has no loop and the knife pushes the crop. The power " +
        "that cutting takes is not estimated.";

    private protected override void Fill(Worksheet sheet)
    {
        sheet.Together("take_off_power", "take_off_speed");
        double omega = sheet.Add("angular speed", "w = pi n/30", Math.PI * SpeedRpm / 30, "rad/s");
        double tip = sheet.Add("tip speed", "vt = w R/1000", omega * RadiusMm / 1000, "m/s");
        double index = sheet.Add("kinematic index", "lambda = 3.6 vt/v", 3.6 * tip / TravelSpeedKmPerHour);
        double advance = sheet.Add("advance per turn", "s = 2 pi R/lambda", Math.Tau * RadiusMm / index, "mm");
        double cut = sheet.Add("cut length", "l = s/z", advance / Knives, "mm");
        if ((TakeOffPowerKW, TakeOffSpeedRpm) is ({ } power, { } speed))
        {
            sheet.Add("take-off torque", "Tp = 30000 P/(pi np)", 30_000 * power / (Math.PI * speed), "N*m");
            sheet.Add("rotor torque", "T = 1000 P/w", 1000 * power / omega, "N*m");
        }

        sheet.Expect("kinematic index", index, 1);
        sheet.AtLeast("tip speed", tip, LeastTipSpeedMPerS, "m/s");
        sheet.AtMost("cut length", cut, GreatestCutLengthMm, "mm");
    }
}
