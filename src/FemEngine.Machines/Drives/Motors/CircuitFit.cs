using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace FemEngine.Machines.Drives.Motors;

/// <summary>
/// Estimates a double-cage circuit from a nameplate; one cage cannot have both its slip and its starting torque. The
/// rated torque and reactive power are met exactly. Three constants are left for the breakdown torque, the starting
/// torque and the starting current: the stator's leakage, which the starting cage shares, that cage's resistance, and
/// the running cage's leakage. They are fitted by least squares, since plates are rounded and some fit no circuit.
/// </summary>
internal sealed class CircuitFit(Nameplate plate)
{
    private const double StatorShareOfLosses = 0.4, WeightOfAssumed = 0.02;
    private const int MostTrials = 600;

    // Where the search may begin, as shares of the impedance at rest.
    private static readonly double[] StatorLeakages = [0.2, 0.35, 0.5], RunningLeakages = [0.3, 0.6, 1.2, 2.4];
    private static readonly double[] StartingResistances = [0.25, 0.5, 1, 2, 8];

    /// <summary>None if no circuit comes near.</summary>
    public InductionMotor? Estimate()
    {
        double locked = plate.LineVoltage / Math.Sqrt(3) / (plate.TakenStartingCurrent * plate.TakenCurrent);
        double[] Guess(double running) => (
            from stator in StatorLeakages
            from starting in StartingResistances
            select new[] { Math.Log(stator * locked), Math.Log(starting * locked), Math.Log(running * locked) })
            .MinBy(Misfit)!;

        // The misfit has false minima, so the search begins in several places.
        return RunningLeakages.Select(Guess).Where(guess => double.IsFinite(Misfit(guess))).Select(Minimise)
            .MinBy(Misfit) is { } best ? Circuit(best) : null;
    }

    private double[] Minimise(double[] start)
    {
        (double[] best, double least) = (start, Misfit(start));
        var objective = ObjectiveFunction.Value(logarithms =>
        {
            double misfit = Misfit([.. logarithms]);
            (best, least) = misfit < least ? ([.. logarithms], misfit) : (best, least);
            return 1 + Math.Min(misfit, 1e6);
        });
        try
        {
            NelderMeadSimplex.Minimum(
                objective, CreateVector.DenseOfArray(start), CreateVector.Dense(start.Length, 0.3), 1e-10, MostTrials);
        }
        catch (MaximumIterationsException)
        {
            // The best circuit so far will serve, since its errors are reported.
        }

        return best;
    }

    private double Misfit(double[] logarithms) => Circuit(logarithms) is { } motor
        ? plate.Compare(motor).Where(figure => figure.IsRatio)
            .Sum(figure => (figure.IsAssumed ? WeightOfAssumed : 1) * Math.Pow(Math.Log(1 + figure.Error), 2))
        : double.PositiveInfinity;

    // One phase at the rated point. The circuit has no iron or bearing loss, so it draws less than the plate says.
    private InductionMotor? Circuit(double[] logarithms)
    {
        (double leakage, double running) = (Math.Exp(logarithms[0]), Math.Exp(logarithms[2]));
        var starting = new Cage(Math.Exp(logarithms[1]), leakage);
        double voltage = plate.LineVoltage / Math.Sqrt(3), slip = plate.Slip, gapPower = plate.Power / (1 - slip) / 3;
        double statorLoss = StatorShareOfLosses * plate.Power * (1 / plate.TakenEfficiency - 1) / 3;
        double reactive = voltage * plate.TakenCurrent * Math.Sqrt(1 - Math.Pow(plate.TakenPowerFactor, 2));
        Complex current = new Complex(gapPower + statorLoss, -reactive) / voltage;
        double resistance = statorLoss / Math.Pow(current.Magnitude, 2);
        Complex left = current / (voltage - current * new Complex(resistance, leakage)) - starting.Admittance(slip);

        // The running cage has the conductance that is left: r / (r^2 + X^2), with r its resistance over the slip.
        double half = 1 / (2 * left.Real), rotor = slip * (half + Math.Sqrt(half * half - running * running));
        double magnetising = -1 / (left - new Cage(rotor, running).Admittance(slip)).Imaginary;

        // No motor has less than a tenth of its rated current as magnetising current, or leakages far apart.
        bool isPlausible = rotor > 0 && magnetising > 0 && magnetising < 10 * voltage / plate.TakenCurrent
            && running > leakage / 2 && running < 20 * leakage && starting.Resistance < 50 * leakage;
        return !isPlausible ? null
            : new(plate.LineVoltage, plate.Frequency, plate.PolePairs, resistance, rotor, leakage, running, magnetising)
            {
                SecondCage = starting,
                Nameplate = plate,
            };
    }
}
