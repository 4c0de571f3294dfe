using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Agriculture;

/// <summary>The draught, power, travel, output and fuel of a tractor and its implement.</summary>
public sealed record FieldWork : Sheet
{
    /// <summary>The working width, in m.</summary>
    [Input("B", "m")]
    public required double WidthMetres { get; init; }

    /// <summary>In km/h.</summary>
    [Input("v", "km/h", To = 15)]
    public required double SpeedKmPerHour { get; init; }

    /// <summary>The implement's draught for each metre of width, in kN/m.</summary>
    [Input("k", "kN/m", Least = 0)]
    public required double SpecificDraughtKNPerM { get; init; }

    /// <summary>In kN.</summary>
    [Input("Gm", "kN")]
    public required double ImplementWeightKN { get; init; }

    /// <summary>In kN.</summary>
    [Input("G", "kN")]
    public required double TractorWeightKN { get; init; }

    /// <summary>The tractor's coefficient.</summary>
    [Input("f", Least = 0, Most = 1, To = 0.3)]
    public double RollingResistance { get; init; } = 0.08;

    /// <summary>The rise over the run, as a share of 1.</summary>
    [Input("i", Least = 0, Most = 0.6, To = 0.15)]
    public double Slope { get; init; }

    /// <summary>From the engine to the wheels, as a share of 1.</summary>
    [Input("eta", Most = 1)]
    public double TransmissionEfficiency { get; init; } = 0.9;

    /// <summary>The share of the wheels' power that slip leaves.</summary>
    [Input("etag", Most = 1, From = 0.7)]
    public double GripEfficiency { get; init; } = 0.87;

    /// <summary>What the implement takes at the power take-off, in kW.</summary>
    [Input("Pt", "kW", Least = 0)]
    public double TakeOffPowerKW { get; init; }

    /// <summary>From the engine to the take-off, as a share of 1.</summary>
    [Input("etat", Most = 1)]
    public double TakeOffEfficiency { get; init; } = 0.95;

    /// <summary>The power that the engine can give, in kW; none to leave it unchecked.</summary>
    [Input("", "kW")]
    public double? EnginePowerKW { get; init; }

    /// <summary>The crop that passes through the implement, in t/ha.</summary>
    [Input("U", "t/ha")]
    public double? CropYieldTonnesPerHa { get; init; }

    /// <summary>In hectares.</summary>
    [Input("A", "ha")]
    public required double FieldAreaHa { get; init; }

    /// <summary>Of one pass, in m.</summary>
    [Input("L", "m")]
    public required double RunLengthMetres { get; init; }

    /// <summary>In m.</summary>
    [Input("R", "m")]
    public required double TurningRadiusMetres { get; init; }

    /// <summary>How far the tractor drives on before it turns, in m.</summary>
    [Input("e", "m", Least = 0)]
    public double ExitLengthMetres { get; init; }

    /// <summary>In minutes.</summary>
    [Input("Ts", "min")]
    public double ShiftTimeMinutes { get; init; } = 420;

    /// <summary>The part of the shift that goes on preparation, servicing and rest, in minutes.</summary>
    [Input("Tl", "min", Least = 0)]
    public double LostTimeMinutes { get; init; } = 72;

    /// <summary>The time spent working and turning, over that spent working.</summary>
    [Input("kt", Least = 1)]
    public double TurningTimeFactor { get; init; } = 1.2;

    /// <summary>While working, in ha/h; none for the width times the speed.</summary>
    [Input("W", "ha/h")]
    public double? WorkRateHaPerHour { get; init; }

    /// <summary>The parts of a shift in which the engine runs; empty to leave the fuel out.</summary>
    [Input]
    public IReadOnlyList<FuelUse> Fuel { get; init => field = [.. value]; } = [];

    private protected override string Method =>
        "A balance of draught and power, and shuttle passes with looped turns, as in Ruban (2020).";

    private protected override string Range =>
        "A rectangular field, steady speeds to 15 km/h, slopes to 15 % and wheel slip to 30 %. The turns are loops, " +
        "for a width up to twice the turning radius. The wheels' grip is not checked.";

    private protected override void Fill(Worksheet sheet)
    {
        sheet.RefuseIf(LostTimeMinutes >= ShiftTimeMinutes, "lost_time", "this leaves nothing of the shift_time");
        sheet.RefuseIf(Fuel.Sum(part => part.TimeHours) > ShiftTimeMinutes / 60 * (1 + Worksheet.RoundOff), "fuel",
            "these times add up to more than the shift_time");
        AddPower(sheet);
        AddTravel(sheet);
        double rate = sheet.Settle(
            "work rate", "W = B v/10", WidthMetres * SpeedKmPerHour / 10, "ha/h", WorkRateHaPerHour);
        sheet.Expect("work rate, at this width and speed,", rate, 0, WidthMetres * SpeedKmPerHour / 10, "ha/h");
        double output = sheet.Add("shift output", "Ws = W (Ts - Tl)/(60 kt)",
            rate * (ShiftTimeMinutes - LostTimeMinutes) / (60 * TurningTimeFactor), "ha");
        sheet.Add("shifts", "ns = A/Ws", FieldAreaHa / output);
        if (Fuel.Count > 0)
        {
            string sum = string.Join(" + ", Fuel.Select((_, index) => $"t{index + 1} g{index + 1}"));
            sheet.Add(
                "fuel use", $"Q = ({sum})/Ws", Fuel.Sum(part => part.TimeHours * part.RateKgPerHour) / output, "kg/ha");
        }
    }

    private void AddPower(Worksheet sheet)
    {
        double draught = sheet.Add(
            "draught", "Rm = k B + Gm i", SpecificDraughtKNPerM * WidthMetres + ImplementWeightKN * Slope, "kN");
        double travel = sheet.Add("travel power", "Pm = (Rm + G (f + i)) v/(3.6 eta etag)",
            (draught + TractorWeightKN * (RollingResistance + Slope)) * SpeedKmPerHour
                / (3.6 * TransmissionEfficiency * GripEfficiency), "kW");
        double takeOff = sheet.Add("take-off as draught", "Rt = 3.6 Pt eta/(etat v)",
            3.6 * TakeOffPowerKW * TransmissionEfficiency / (TakeOffEfficiency * SpeedKmPerHour), "kN");
        sheet.Add("total draught", "Ra = Rm + Rt", draught + takeOff, "kN");
        double power = sheet.Add("engine power", "P = Pm + Pt/etat", travel + TakeOffPowerKW / TakeOffEfficiency, "kW");
        sheet.AtMost("engine power", power, EnginePowerKW, "kW");
        if (CropYieldTonnesPerHa is { } crop)
        {
            sheet.Add("crop feed", "q = U B v/36", crop * WidthMetres * SpeedKmPerHour / 36, "kg/s");
        }
    }

    private void AddTravel(Worksheet sheet)
    {
        sheet.Add(
            "headland width", "E = 2.8 R + B/2 + e",
            2.8 * TurningRadiusMetres + WidthMetres / 2 + ExitLengthMetres, "m");
        double working = sheet.Add("working travel", "Sw = 10000 A/B", 10_000 * FieldAreaHa / WidthMetres, "m");
        double turns = sheet.Count("turns", "n = ceil(Sw/L) - 1", Worksheet.Whole(working / RunLengthMetres) - 1);
        double idle = sheet.Add(
            "idle travel", "Si = (n + 1)(6 R + 2 e)",
            (turns + 1) * (6 * TurningRadiusMetres + 2 * ExitLengthMetres), "m");
        double share = sheet.Add("working share", "phi = Sw/(Sw + Si)", working / (working + idle));

        // No turn is taken faster than the work.
        sheet.Expect("turning_time_factor, for runs of this length,", TurningTimeFactor, 1 / share);
        sheet.Expect("width", WidthMetres, 0, 2 * TurningRadiusMetres, "m");
    }
}
