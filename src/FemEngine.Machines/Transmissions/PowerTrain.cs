using FemEngine.Machines.Worksheets;

namespace FemEngine.Machines.Transmissions;

/// <summary>The speed, power and torque of each shaft, from a load back to its motor. Shaft 1 is the motor's.</summary>
public sealed record PowerTrain : Sheet
{
    /// <summary>From the motor to the output.</summary>
    [Input]
    public required IReadOnlyList<PowerStage> Stages { get; init => field = [.. value]; }

    /// <summary>In rpm.</summary>
    [Input("n", "rpm")]
    public required double OutputSpeedRpm { get; init; }

    /// <summary>The power that the work takes at the output, in kW. It adds to <see cref="OutputTorqueNm"/>.</summary>
    [Input("P", "kW", Least = 0)]
    public double OutputPowerKW { get; init; }

    /// <summary>The torque that the work takes at the output, in N*m.</summary>
    [Input("T", "N*m", Least = 0)]
    public double OutputTorqueNm { get; init; }

    /// <summary>The time from rest to the output speed, in s; none if nothing is accelerated.</summary>
    [Input("t", "s")]
    public double? RunUpTimeSeconds { get; init; }

    /// <summary>The moment of inertia on the output shaft, besides the table's, in kg*m^2.</summary>
    [Input("J0", "kg*m^2")]
    public double? InertiaKgM2 { get; init; }

    /// <summary>Of a table on the output shaft, taken as a solid disc, in kg.</summary>
    [Input("m", "kg")]
    public double? TableMassKg { get; init; }

    /// <summary>In mm.</summary>
    [Input("R", "mm")]
    public double? TableRadiusMm { get; init; }

    /// <summary>The motor's rated power, in kW; none to leave it unchecked.</summary>
    [Input("", "kW")]
    public double? MotorPowerKW { get; init; }

    /// <summary>The lowest speed of a stepped gearbox, in rpm.</summary>
    [Input("nmin", "rpm")]
    public double? LeastSpeedRpm { get; init; }

    /// <summary>Its highest, in rpm.</summary>
    [Input("nmax", "rpm")]
    public double? GreatestSpeedRpm { get; init; }

    /// <summary>How many speeds it has, in a geometric series.</summary>
    [Input("z", Least = 2)]
    public int? SpeedSteps { get; init; }

    private protected override string Method =>
        "Ratios and efficiencies multiply, and power is carried back from the output, as in Los (2020) and Kolchin " +
        "(2024).";

    private protected override string Range =>
        "Stages in series, constant efficiencies and an even run-up under the working load. Only the inertia at the " +
        "output is accelerated. A gearbox's step ratio is from 1.06 to 2.";

    private protected override void Fill(Worksheet sheet)
    {
        sheet.Together("table_mass", "table_radius");
        sheet.Together("least_speed", "greatest_speed", "speed_steps");
        sheet.Needs("inertia", "run_up_time");
        sheet.Needs("table_mass", "run_up_time");
        sheet.RefuseIf(RunUpTimeSeconds is not null && (InertiaKgM2 ?? TableMassKg) is null, "run_up_time",
            "there is nothing to run up; add inertia, or table_mass and table_radius");
        sheet.RefuseIf(RunUpTimeSeconds is null && OutputPowerKW + OutputTorqueNm == 0, "output_power",
            "there is no load; give output_power, output_torque or a run_up_time");
        sheet.RefuseIf(GreatestSpeedRpm <= LeastSpeedRpm, "greatest_speed", "this must be above least_speed");

        sheet.Add("overall ratio", $"u = {Product(stage => $"u{stage}")}", Product(stage => stage.Ratio));
        sheet.Add("overall efficiency", $"eta = {Product(stage => $"eta{stage} b{stage}")}",
            Product(stage => stage.Efficiency * stage.BearingEfficiency));
        double power = AddShafts(sheet, AddLoad(sheet));
        sheet.AtMost("motor power", power, MotorPowerKW, "kW");
        if ((LeastSpeedRpm, GreatestSpeedRpm, SpeedSteps) is ({ } least, { } greatest, { } steps))
        {
            double range = sheet.Add("speed range", "Rn = nmax/nmin", greatest / least);
            double step = sheet.Add("step ratio", "phi = Rn^(1/(z - 1))", Math.Pow(range, 1.0 / (steps - 1)));
            sheet.Expect("step ratio", step, 1.06, 2);
        }
    }

    private string Product(Func<int, string> factor) =>
        string.Join(' ', Enumerable.Range(1, Stages.Count).Select(factor));

    private double Product(Func<PowerStage, double> factor) =>
        Stages.Aggregate(1.0, (product, stage) => product * factor(stage));

    private (string Formula, double Power) AddLoad(Worksheet sheet)
    {
        double omega = sheet.Add("angular speed", "w = pi n/30", Math.PI * OutputSpeedRpm / 30, "rad/s");
        if (RunUpTimeSeconds is not { } time)
        {
            return ("P + T w/1000", OutputPowerKW + OutputTorqueNm * omega / 1000);
        }

        string terms = TableMassKg is null ? "J0" : $"{(InertiaKgM2 is null ? "" : "J0 + ")}m (R/1000)^2/2";
        double inertia = sheet.Add("output inertia", $"J = {terms}",
            (InertiaKgM2 ?? 0) + (TableMassKg * TableRadiusMm * TableRadiusMm / 2e6 ?? 0), "kg*m^2");
        double torque = sheet.Add("run-up torque", "Ta = J w/t", inertia * omega / time, "N*m");
        return ("P + (T + Ta) w/1000", OutputPowerKW + (OutputTorqueNm + torque) * omega / 1000);
    }

    /// <returns>The motor's power.</returns>
    private double AddShafts(Worksheet sheet, (string Formula, double Power) load)
    {
        (double Speed, double Power) Shaft(int k, string speedFrom, double speed, string powerFrom, double power)
        {
            speed = sheet.Add($"shaft {k} speed", $"n{k} = {speedFrom}", speed, "rpm");
            power = sheet.Add($"shaft {k} power", $"P{k} = {powerFrom}", power, "kW");
            sheet.Add($"shaft {k} torque", $"T{k} = 30000 P{k}/(pi n{k})", 30_000 * power / (Math.PI * speed), "N*m");
            return (speed, power);
        }

        (double speed, double power) = Shaft(Stages.Count + 1, "n", OutputSpeedRpm, load.Formula, load.Power);
        for (int k = Stages.Count; k > 0; k--)
        {
            PowerStage stage = Stages[k - 1];
            (speed, power) = Shaft(k, $"u{k} n{k + 1}", stage.Ratio * speed,
                $"P{k + 1}/(eta{k} b{k})", power / (stage.Efficiency * stage.BearingEfficiency));
        }

        return power;
    }
}
