using System.Numerics;
using FemEngine.Machines.Drives;
using FemEngine.Machines.Drives.Motion;
using FemEngine.Machines.Drives.Motors;
using static FemEngine.Tests.Machines.Drives.SampleDrives;

namespace FemEngine.Tests.Machines.Drives;

public sealed class MotorTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheSteadyStateIsThatOfTheEquivalentCircuit(bool hasSecondCage)
    {
        const double Slip = 0.04;
        Complex rotor =
            1 / (1 / new Complex(0.816 / Slip, 0.754) + (hasSecondCage ? 1 / new Complex(3 / Slip, 0.4) : 0));
        Complex main = new(0, 26.13);
        Complex stator = 220 / Math.Sqrt(3) / (new Complex(0.435, 0.754) + rotor * main / (rotor + main));
        double torque = 3 * Math.Pow((stator * main / (rotor + main)).Magnitude, 2) * rotor.Real / (60 * Math.PI);
        InductionMotor motor = SampleDrives.Motor with { SecondCage = hasSecondCage ? new(3, 0.4) : null };

        Transient run = Run(Free with { Motor = motor, Loads = [new(0, torque)] });

        Near((1 - Slip) * 60 * Math.PI, run.Masses[0].Speed.Final, 1e-6);
        Near(Math.Sqrt(2) * stator.Magnitude, run.Current.Final);
        Near(torque, motor.Steady(Slip).Torque, 1e-12);
    }

    [Fact]
    public void AMotorAtNoLoadDrawsTheCurrentOfItsOwnTest()
    {
        var curve =
            MeasuredSaturation.OfNoLoadTest(SampleDrives.Motor, [(100, 2.1), (180, 4.2), (220, 6.5), (250, 10)]);

        Transient run = Run(Free with { Motor = SampleDrives.Motor with { Saturation = curve } });

        Near(6.5 * Math.Sqrt(2), run.Current.Final);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(6)]
    [InlineData(15)]
    public void TheStoredEnergyIsTheIntegralOfTheCurrentOverTheFlux(double current)
    {
        MagnetisingCurve[] curves =
        [
            new PolynomialSaturation(0.07, 3, 0.073, -3e-4, 1.2e-6),
            new MeasuredSaturation(new([(0, 0), (3, 0.2), (8, 0.4), (12, 0.45)])),
        ];
        foreach (MagnetisingCurve curve in curves)
        {
            double step = current / 3000;
            double sum = Enumerable.Range(0, 3000)
                .Sum(i => (i + 0.5) * step * (curve.At((i + 1) * step).Flux - curve.At(i * step).Flux));

            Near(sum, curve.Energy(current));
        }
    }

    // The last figure is the worst ratio's miss by the best double cage of all, from tools/drive_reference.py.
    [Theory]
    [InlineData(55e3, 990, 3, 0.925, 0.87, 2.5, 1.8, 6.5, 0)]
    [InlineData(7.5e3, 1460, 2, 0.9, 0.82, 3.2, 2.3, 7.5, 0.092)]
    [InlineData(1.5e3, 2880, 1, 0.84, 0.85, 3.0, 2.6, 6.4, 0.055)]
    [InlineData(500e3, 744, 4, 0.96, 0.83, 2.3, 0.9, 5.5, 0)]
    public void AnEstimatedMotorRunsAsItsNameplateSays(double power, double rpm, int polePairs, double efficiency,
        double powerFactor, double breakdown, double starting, double current, double leastMiss)
    {
        var plate = new Nameplate(400, 50, polePairs, power, rpm * Math.Tau / 60)
        {
            Efficiency = efficiency,
            PowerFactor = powerFactor,
            BreakdownTorque = breakdown,
            StartingTorque = starting,
            StartingCurrent = current,
        };
        InductionMotor motor = new CircuitFit(plate).Estimate();
        double inertia = plate.Torque / plate.Speed;

        Load rating = new(0, plate.Torque) { ByTime = new([(3, 0), (4, 1)]) };
        Transient loaded = Run(new([new("rotor", inertia)], [], motor, 0, 6) { Loads = [rating] });
        Transient locked = Run(new([new("rotor", inertia) { Friction = 100 * plate.Torque }], [], motor, 0, 40));

        double rated = power / (Math.Sqrt(3) * 400 * efficiency * powerFactor);
        Near(plate.Speed, loaded.Masses[0].Speed.Final);
        double[] simulated =
        [
            loaded.Current.Final / Math.Sqrt(2) / rated, locked.MotorTorque.Final / (starting * plate.Torque),
            locked.Current.Final / Math.Sqrt(2) / (current * rated),
        ];
        Dictionary<string, double> errors = plate.Compare(motor).ToDictionary(each => each.Name, each => each.Error);
        string[] names = ["rated current", "starting torque", "starting current"];
        Assert.All(names, (name, i) => Near(1 + errors[name], simulated[i], 1e-3));
        Assert.InRange(errors["rated current"], -0.05, 0.05);
        Assert.Equal(
            leastMiss, plate.Compare(motor).Where(each => each.IsRatio).Max(each => Math.Abs(each.Error)), 0.003);
    }

    [Fact]
    public void ACurrentAndAPowerFactorGiveTheEfficiency()
    {
        var plate = new Nameplate(400, 50, 2, 1500, 1410 * Math.Tau / 60) { Current = 3.7, PowerFactor = 0.79 };

        Near(1500 / (Math.Sqrt(3) * 400 * 3.7 * 0.79), plate.TakenEfficiency);
        Assert.Null(plate.Fault);
        Assert.Equal("current", (plate with { Current = 3.7 * Math.Sqrt(3) }).Fault?.Key);
    }

    [Fact]
    public void AKnownMotorsPlateGivesBackItsPeakTorque()
    {
        var real = new InductionMotor(400, 50, 2, 0.1, 0.07, 0.3, 0.7, 12) { SecondCage = new(0.5, 0.3) };
        ((double torque, Complex current), double speed) = (real.Steady(0.015), 0.985 * real.FullSpeed);
        var plate = new Nameplate(400, 50, 2, torque * speed, speed)
        {
            Efficiency = torque * speed / (torque * speed + 3 * 0.1 * Math.Pow(current.Magnitude, 2) / 0.4),
            PowerFactor = Math.Cos(current.Phase),
            BreakdownTorque = real.Breakdown.Torque / torque,
            StartingTorque = real.Steady(1).Torque / torque,
            StartingCurrent = real.Steady(1).Current.Magnitude / current.Magnitude,
        };

        double Peak(InductionMotor motor) => Run(new([new("rotor", 2)], [], motor, 0, 0.2)).MotorTorque.Peak.Value;

        Near(Peak(real), Peak(new CircuitFit(plate).Estimate()), 0.05);
    }
}
