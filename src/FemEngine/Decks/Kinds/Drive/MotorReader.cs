using FemEngine.Decks.Units;
using FemEngine.Machines.Drives;
using FemEngine.Machines.Drives.Motors;

namespace FemEngine.Decks.Kinds.Drive;

/// <summary>Reads a drive's motor.</summary>
internal static class MotorReader
{
    private const int MostPolePairs = 100;

    private static readonly string[] Circuit =
    [
        "stator_resistance", "rotor_resistance", "stator_leakage_reactance", "rotor_leakage_reactance",
        "magnetising_reactance", "second_cage", "saturation",
    ];

    private static readonly string[] Induction =
        ["line_voltage", "frequency", "pole_pairs", .. Circuit, "nameplate", "start"];

    /// <summary>The motor is of no use after an error.</summary>
    public static (Motor Motor, int Rotor) Read(DeckValue value, MassReader masses)
    {
        DeckSection motor = value.Section(["type", "drives", .. Induction, "curve"]);
        string? type = motor.Required("type", "add 'type: induction' or 'type: curve'").Choice("induction", "curve");
        int rotor = masses.Find(motor.Required("drives", "name the mass that is its rotor"));
        return (type is null ? null! : type == "curve" ? ReadCurve(motor) : ReadInduction(motor), rotor);
    }

    private static CurveMotor ReadCurve(DeckSection motor)
    {
        motor.Refuse("a motor of 'type: curve' has only its curve; remove this, or write 'type: induction'", Induction);
        DeckValue value = motor.Required("curve", $"add one such as {TorqueTable.BySpeed.Example}");
        Polyline? curve = TorqueTable.BySpeed.Read(value);
        value.ReportIf(curve?.First > 0, "the curve must give the torque at 0 rpm, since the motor starts there");
        value.ReportIf(curve is not null && !(curve.Last > 0 && curve.Points.Any(point => point.Value > 0)
            && new CurveMotor(curve).FullSpeed > 0), "the curve must have a torque above 0 at speeds above 0");
        return curve is null ? null! : new(curve);
    }

    private static InductionMotor ReadInduction(DeckSection motor)
    {
        motor.Refuse("an induction motor takes no curve; remove this, or write 'type: curve'", "curve");
        double voltage = motor.Required("line_voltage").Positive(DriveDimensions.Voltage);
        double frequency = motor.Required("frequency").Positive(DriveDimensions.Frequency);
        MotorStart start = motor.Optional("start") is { } value ? ReadStart(value) : MotorStart.Direct;
        InductionMotor? read = motor.Has("nameplate")
            ? Estimate(motor, voltage, frequency)
            : ReadCircuit(motor, voltage, frequency);
        return read is null ? null! : read with { Start = start };
    }

    private static InductionMotor ReadCircuit(DeckSection motor, double voltage, double frequency)
    {
        double Ohms(string key) => motor.Required(key, "add it, or give a 'nameplate' in place of the constants")
            .Positive(DriveDimensions.Resistance);
        var saturation = new SaturationReader(motor);
        return saturation.Apply(new(
            voltage,
            frequency,
            motor.Required("pole_pairs").WholeNumber(1, MostPolePairs) ?? 1,
            Ohms("stator_resistance"),
            Ohms("rotor_resistance"),
            Ohms("stator_leakage_reactance"),
            Ohms("rotor_leakage_reactance"),
            saturation.IsMeasured ? double.NaN : Ohms("magnetising_reactance"))
        {
            SecondCage = motor.OptionalSection("second_cage", "resistance", "leakage_reactance") is { } cage
                ? new(cage.Required("resistance").Positive(DriveDimensions.Resistance),
                    cage.Required("leakage_reactance").Positive(DriveDimensions.Resistance))
                : null,
        });
    }

    private static InductionMotor? Estimate(DeckSection motor, double voltage, double frequency)
    {
        motor.Refuse("the constants are estimated from the nameplate; give them all, or none", Circuit);
        DeckValue value = motor.Required("nameplate");
        int known = value.Errors.Count;
        DeckSection keys = value.Section("power", "speed", "current", "efficiency", "power_factor",
            "breakdown_torque_ratio", "starting_torque_ratio", "starting_current_ratio");
        double speed = keys.Required("speed").Positive(Dimensions.Speed);
        int polePairs = motor.Optional("pole_pairs")?.WholeNumber(1, MostPolePairs)
            ?? (int)Math.Clamp(Math.Floor(Math.Tau * frequency / speed + 1e-9), 1, MostPolePairs);
        var plate = new Nameplate(
            voltage, frequency, polePairs, keys.Required("power").PositiveSi(Dimensions.Power), speed)
        {
            Current = keys.Optional("current")?.Positive(DriveDimensions.Current),
            Efficiency = keys.Optional("efficiency")?.ShareOrPercentage(),
            PowerFactor = keys.Optional("power_factor")?.Between(0, 1),
            BreakdownTorque = keys.Optional("breakdown_torque_ratio")?.Between(1, 10),
            StartingTorque = keys.Optional("starting_torque_ratio")?.Between(0, 10),
            StartingCurrent = keys.Optional("starting_current_ratio")?.Between(1, 20),
        };
        if (value.Errors.Count > known || double.IsNaN(voltage * frequency * speed * plate.Power))
        {
            return null;
        }

        if (plate.Fault is { } fault)
        {
            (keys.Optional(fault.Key) ?? value).Report(fault.Message);
            return null;
        }

        InductionMotor? estimate = new CircuitFit(plate).Estimate();
        value.ReportIf(
            estimate is null, "no equivalent circuit has these figures; check them, or give the motor's constants");
        return estimate;
    }

    private static MotorStart ReadStart(DeckValue value)
    {
        if (value.Node is Syntax.ScalarNode { Text: var word })
        {
            value.ReportIf(!word.Equals("direct", StringComparison.OrdinalIgnoreCase),
                "write 'direct', {type: soft, time: 3 s, initial_voltage: 40 %} or {type: vf, time: 6 s}");
            return MotorStart.Direct;
        }

        DeckSection start = value.Section("type", "time", "initial_voltage");
        string? type = start.Required("type", "add direct, soft or vf").Choice("direct", "soft", "vf");
        if (type is null or "direct")
        {
            start.RefuseIf(type is not null, "a direct start has no ramp; remove this", "time", "initial_voltage");
            return MotorStart.Direct;
        }

        double time = start.Required("time", "add the time that the ramp takes").Duration();
        DeckValue? initial = type == "soft"
            ? start.Required("initial_voltage", "add a share of the full voltage, as in '40 %'")
            : start.Optional("initial_voltage");
        double share = initial?.Percentage() ?? 0;
        return type == "soft" ? MotorStart.Soft(time, share) : MotorStart.VoltsPerHertz(time, share);
    }
}
