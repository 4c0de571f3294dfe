using System.Runtime.CompilerServices;

namespace FemEngine.Machines.Drives.Motors;

/// <summary>
/// An induction motor's equations in the frame that turns with the supply, at w0. The state is the stator's and the
/// rotor's complex flux linkage. With U the peak phase voltage, p pole pairs and the rotor's speed w:
/// <code>
/// d(psi_s)/dt = U - Rs i_s - j w0 psi_s          psi_s = Ls i_s + psi_m
/// d(psi_r)/dt =   - Rr i_r - j (w0 - p w) psi_r  psi_r = Lr i_r + psi_m
/// </code>
/// A second cage obeys the same equation as the first. The main flux psi_m lies along the sum of the currents.
/// Finding it from the curve at every instant gives the static inductance across that direction and the differential
/// one along it.
/// </summary>
internal sealed class Windings
{
    private readonly MotorStart start;
    private readonly MagnetisingCurve? saturation;
    private readonly int polePairs;
    private readonly double fullVoltage, fullFrequency, mainInductance, jointLeakage, unsaturatedShare;

    // Without a second cage, that winding's current stays 0.
    private Winding stator, cage, secondCage;
    private double voltage;

    public Windings(InductionMotor motor)
    {
        (start, polePairs, saturation) = (motor.Start, motor.PolePairs, motor.Saturation);
        (fullVoltage, fullFrequency) = (Math.Sqrt(2.0 / 3) * motor.LineVoltage, motor.AngularFrequency);
        stator = new(motor.StatorResistance, fullFrequency / motor.StatorLeakage);
        cage = new(motor.RotorResistance, fullFrequency / motor.RotorLeakage);
        secondCage = motor.SecondCage is { } second ? new(second.Resistance, fullFrequency / second.Leakage) : default;
        Size = motor.SecondCage is null ? 4 : 6;
        jointLeakage = 1 / (stator.PerLeakage + cage.PerLeakage + secondCage.PerLeakage);
        mainInductance = motor.MagnetisingReactance / fullFrequency;
        unsaturatedShare = mainInductance / (mainInductance + jointLeakage);
    }

    public int Size { get; }

    public bool Saturates => saturation is not null;

    public double FullFlux => fullVoltage / fullFrequency;

    /// <summary>A bound on how fast the fluxes turn or decay.</summary>
    public double FastestRate => fullFrequency + Math.Max(stator.Decay, Math.Max(cage.Decay, secondCage.Decay));

    /// <summary>The peak of the line current, as of the last evaluation; so too what follows.</summary>
    public double Current => Math.Sqrt(stator.CurrentSquared);

    public double MagnetisingCurrent => Length(stator.D + cage.D + secondCage.D, stator.Q + cage.Q + secondCage.Q);

    public double SuppliedPower => 1.5 * voltage * stator.D;

    public double CopperLoss => stator.Loss + cage.Loss + secondCage.Loss;

    public double StoredEnergy => stator.Energy + cage.Energy + secondCage.Energy
        + 1.5 * (saturation?.Energy(MagnetisingCurrent) ?? mainInductance * Math.Pow(MagnetisingCurrent, 2) / 2);

    /// <returns>The torque, 1.5 p Im(conj(psi_s) i_s).</returns>
    public double Evaluate(double time, double speed, ReadOnlySpan<double> flux, Span<double> rate)
    {
        double toCome = time >= start.Time ? 0 : 1 - time / start.Time;
        voltage = fullVoltage * (1 - toCome * (1 - start.InitialVoltage));
        double frequency = fullFrequency * (1 - toCome * (1 - start.InitialFrequency));
        (double mainD, double mainQ) = MainFlux(flux);
        stator.Evaluate(flux, mainD, mainQ, frequency, rate);
        cage.Evaluate(flux[2..], mainD, mainQ, frequency - polePairs * speed, rate[2..]);
        if (Size > 4)
        {
            secondCage.Evaluate(flux[4..], mainD, mainQ, frequency - polePairs * speed, rate[4..]);
        }

        rate[0] += voltage;
        return 1.5 * polePairs * (flux[0] * stator.Q - flux[1] * stator.D);
    }

    private static double Length(double d, double q) => Math.Sqrt(d * d + q * q);

    // With L all the leakages in parallel and i the currents' sum, L (psi_s / Ls + psi_r / Lr) = psi_m + L i.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double D, double Q) MainFlux(ReadOnlySpan<double> flux)
    {
        double d = flux[0] * stator.PerLeakage + flux[2] * cage.PerLeakage;
        double q = flux[1] * stator.PerLeakage + flux[3] * cage.PerLeakage;
        if (Size > 4)
        {
            (d, q) = (d + flux[4] * secondCage.PerLeakage, q + flux[5] * secondCage.PerLeakage);
        }

        double share = saturation is not null && jointLeakage * Length(d, q) is > 0 and var linkage
            ? 1 - jointLeakage * saturation.Current(linkage, jointLeakage) / linkage
            : unsaturatedShare;
        return (share * jointLeakage * d, share * jointLeakage * q);
    }

    /// <param name="perLeakage">One over its leakage inductance.</param>
    private struct Winding(double resistance, double perLeakage)
    {
        /// <summary>The real and imaginary parts of its current.</summary>
        public double D, Q;

        public readonly double PerLeakage => perLeakage;

        public readonly double Decay => resistance * perLeakage;

        public readonly double CurrentSquared => D * D + Q * Q;

        public readonly double Loss => 1.5 * resistance * CurrentSquared;

        public readonly double Energy => perLeakage > 0 ? 0.75 * CurrentSquared / perLeakage : 0;

        /// <param name="turning">The speed of the frame against this winding.</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Evaluate(ReadOnlySpan<double> flux, double mainD, double mainQ, double turning, Span<double> rate)
        {
            (D, Q) = ((flux[0] - mainD) * perLeakage, (flux[1] - mainQ) * perLeakage);
            (rate[0], rate[1]) = (turning * flux[1] - resistance * D, -turning * flux[0] - resistance * Q);
        }
    }
}
