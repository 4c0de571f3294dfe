using System.Numerics;
using FemEngine.Analysis.Results;

namespace FemEngine.Machines.Drives.Motors;

/// <summary>One figure of a nameplate, beside what the estimated circuit makes of it.</summary>
/// <param name="Key">As a summary spells it.</param>
/// <param name="IsAssumed">Whether the plate did not give it, so that a typical value stands in.</param>
internal sealed record PlateFigure(string Key, string Name, double Stated, double Model, bool IsAssumed)
{
    public double Error => Model / Stated - 1;

    /// <summary>Whether it is a multiple of a rated value.</summary>
    public bool IsRatio => Key.EndsWith("_ratio", StringComparison.Ordinal);
}

/// <summary>A motor's rating, from which its equivalent circuit is estimated.</summary>
/// <param name="Power">At the shaft.</param>
internal sealed record Nameplate(double LineVoltage, double Frequency, int PolePairs, double Power, double Speed)
{
    private const double TypicalPowerFactor = 0.85, TypicalBreakdown = 2.5, TypicalStartOfBreakdown = 0.75;
    private const double TypicalCurrentOfBreakdown = 2.4;
    private const double GreatestSlip = 0.2, CurrentMismatch = 0.15;

    public double? Current { get; init; }

    public double? Efficiency { get; init; }

    public double? PowerFactor { get; init; }

    /// <summary>Over the rated torque; so too the starting torque, and the starting current over the rated.</summary>
    public double? BreakdownTorque { get; init; }

    public double? StartingTorque { get; init; }

    public double? StartingCurrent { get; init; }

    public double Torque => Power / Speed;

    public double Slip => 1 - Speed * PolePairs / (Math.Tau * Frequency);

    /// <summary>As given, or as the other figures imply, or else typical; so too the rest.</summary>
    public double TakenEfficiency => Efficiency ?? ImpliedEfficiency ?? TypicalEfficiency;

    public double TakenPowerFactor => PowerFactor ?? ActiveCurrent / Current ?? TypicalPowerFactor;

    public double TakenCurrent => ActiveCurrent / TakenPowerFactor;

    public double TakenBreakdown => BreakdownTorque ?? Math.Max(TypicalBreakdown, 1.1 * StartingTorque ?? 0);

    public double TakenStartingTorque => StartingTorque ?? TypicalStartOfBreakdown * TakenBreakdown;

    public double TakenStartingCurrent => StartingCurrent ?? TypicalCurrentOfBreakdown * TakenBreakdown;

    /// <summary>Why no motor has this plate, with a key under it; none if one could.</summary>
    public DesignFault? Fault =>
        Slip is <= 1e-4 or > GreatestSlip
            ? new("speed", "the rated speed must be a little below the synchronous one, "
                + $"{Warning.Figure(60 * Frequency / PolePairs, 5)} rpm; check it, the frequency and the pole pairs")
        : TakenEfficiency >= 1 - Slip
            ? new("efficiency", $"the slip alone loses {Warning.Percent(Slip)}; check the efficiency and the speed")
        : TakenPowerFactor is > 0.98 or < 0.3 || Math.Abs(Current / TakenCurrent - 1 ?? 0) > CurrentMismatch
            ? new(Current is null ? "power_factor" : "current", "the power, voltage, current and power factor do not "
                + "agree; if the plate has two voltages, give the current that goes with 'line_voltage'")
        : null;

    // Motors with more slip lose more in every way.
    private double TypicalEfficiency => 0.96 - 2.5 * Slip;

    // None if it is far from typical, as when the current is that of the plate's other voltage.
    private double? ImpliedEfficiency => Power / (Math.Sqrt(3) * LineVoltage * Current * PowerFactor) is { } implied
        && implied < 1 - Slip && Math.Abs(TypicalEfficiency / implied - 1) <= CurrentMismatch ? implied : null;

    private double ActiveCurrent => Power / TakenEfficiency / (Math.Sqrt(3) * LineVoltage);

    public PlateFigure[] Compare(InductionMotor motor)
    {
        ((double torque, Complex current), (double startTorque, Complex startCurrent)) =
            (motor.Steady(Slip), motor.Steady(1));
        double input = Math.Sqrt(3) * LineVoltage * current.Real, rated = Current ?? TakenCurrent;
        return
        [
            new("torque_Nm", "rated torque", Torque, torque, false),
            new("current_A", "rated current", rated, current.Magnitude,
                Current is null && (Efficiency is null || PowerFactor is null)),
            new("efficiency", "efficiency", TakenEfficiency, torque * Speed / input,
                (Efficiency ?? ImpliedEfficiency) is null),
            new("power_factor", "power factor", TakenPowerFactor, Math.Cos(current.Phase),
                PowerFactor is null && (Current is null || Efficiency is null)),
            new("breakdown_torque_ratio", "breakdown torque", TakenBreakdown, motor.Breakdown.Torque / Torque,
                BreakdownTorque is null),
            new("starting_torque_ratio", "starting torque", TakenStartingTorque, startTorque / Torque,
                StartingTorque is null),
            new("starting_current_ratio", "starting current", TakenStartingCurrent, startCurrent.Magnitude / rated,
                StartingCurrent is null),
        ];
    }
}
