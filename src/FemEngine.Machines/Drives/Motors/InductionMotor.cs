using System.Numerics;

namespace FemEngine.Machines.Drives.Motors;

/// <summary>A cage motor by one phase of its equivalent star. Reactances are at the supply's frequency.</summary>
internal sealed record InductionMotor(
    double LineVoltage,
    double Frequency,
    int PolePairs,
    double StatorResistance,
    double RotorResistance,
    double StatorLeakage,
    double RotorLeakage,
    double MagnetisingReactance) : Motor
{
    private const int SlipsTried = 1000;

    /// <summary>In parallel with the first. It also stands for deep bars, which start harder than they run.</summary>
    public Cage? SecondCage { get; init; }

    public MagnetisingCurve? Saturation { get; init; }

    public MotorStart Start { get; init; } = MotorStart.Direct;

    /// <summary>What the constants were estimated from, if they were.</summary>
    public Nameplate? Nameplate { get; init; }

    public double AngularFrequency => Math.Tau * Frequency;

    public override double FullSpeed => AngularFrequency / PolePairs;

    public override double TypicalTorque => Enumerable.Range(0, 8).Max(i => Steady(Math.Pow(0.5, i)).Torque);

    /// <summary>The first peak below synchronous speed, in steps of slip that grow from 1e-4 to 1.</summary>
    public override (double Torque, double Speed) Breakdown
    {
        get
        {
            (double Torque, double Speed) best = (0, FullSpeed);
            for (int i = SlipsTried; i >= 0; i--)
            {
                double slip = Math.Pow(1e-4, (double)i / SlipsTried), torque = Steady(slip).Torque;
                if (torque < best.Torque)
                {
                    break;
                }

                best = (torque, (1 - slip) * FullSpeed);
            }

            return best;
        }
    }

    /// <summary>By the equivalent circuit, without saturation. The current is the line's, r.m.s.</summary>
    public (double Torque, Complex Current) Steady(double slip)
    {
        Complex rotor = new Cage(RotorResistance, RotorLeakage).Admittance(slip) + (SecondCage?.Admittance(slip) ?? 0);
        Complex gap = 1 / (rotor + 1 / new Complex(0, MagnetisingReactance));
        Complex current = LineVoltage / Math.Sqrt(3) / (new Complex(StatorResistance, StatorLeakage) + gap);
        return (3 * current.Magnitude * current.Magnitude * gap.Real / FullSpeed, current);
    }
}

internal readonly record struct Cage(double Resistance, double Leakage)
{
    public Complex Admittance(double slip) => slip / new Complex(Resistance, slip * Leakage);
}

/// <summary>The supply rises steadily to its full voltage and frequency, from shares of them, over a time.</summary>
internal sealed record MotorStart(double Time, double InitialVoltage, double InitialFrequency)
{
    public static MotorStart Direct { get; } = new(0, 1, 1);

    public static MotorStart Soft(double time, double initialVoltage) => new(time, initialVoltage, 1);

    public static MotorStart VoltsPerHertz(double time, double boost = 0) => new(time, boost, 0);
}
