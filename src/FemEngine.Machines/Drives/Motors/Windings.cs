using System.Numerics;
using System.Runtime.InteropServices;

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
    private readonly InductionMotor motor;
    private readonly double fullVoltage, fullFrequency, mainInductance, jointLeakage, unsaturatedShare;

    // The stator, and then each cage.
    private readonly Winding[] windings;
    private double voltage;

    public Windings(InductionMotor motor)
    {
        this.motor = motor;
        (fullVoltage, fullFrequency) = (Math.Sqrt(2.0 / 3) * motor.LineVoltage, motor.AngularFrequency);
        windings =
        [
            new(motor.StatorResistance, fullFrequency / motor.StatorLeakage),
            new(motor.RotorResistance, fullFrequency / motor.RotorLeakage),
            .. motor.SecondCage is { } cage
                ? [new(cage.Resistance, fullFrequency / cage.Leakage)]
                : Array.Empty<Winding>(),
        ];
        jointLeakage = 1 / windings.Sum(winding => winding.PerLeakage);
        mainInductance = motor.MagnetisingReactance / fullFrequency;
        unsaturatedShare = mainInductance / (mainInductance + jointLeakage);
    }

    public int Size => 2 * windings.Length;

    public double FullFlux => fullVoltage / fullFrequency;

    /// <summary>A bound on how fast the fluxes turn or decay.</summary>
    public double FastestRate => fullFrequency + windings.Max(winding => winding.Resistance * winding.PerLeakage);

    /// <summary>The peak of the line current, as of the last evaluation; so too what follows.</summary>
    public double Current => Math.Sqrt(Square(windings[0].Current));

    public double MagnetisingCurrent => Math.Sqrt(Square(
        windings[0].Current + windings[1].Current + (windings.Length > 2 ? windings[2].Current : 0)));

    public double SuppliedPower => 1.5 * voltage * windings[0].Current.Real;

    public double CopperLoss
    {
        get
        {
            double loss = 0;
            foreach (ref Winding winding in windings.AsSpan())
            {
                loss += 1.5 * winding.Resistance * Square(winding.Current);
            }

            return loss;
        }
    }

    public double StoredEnergy => 0.75 * windings.Sum(winding => Square(winding.Current) / winding.PerLeakage)
        + 1.5 * (motor.Saturation?.Energy(MagnetisingCurrent) ?? mainInductance * Square(MagnetisingCurrent) / 2);

    /// <returns>The torque, 1.5 p Im(conj(psi_s) i_s).</returns>
    public double Evaluate(double time, double speed, ReadOnlySpan<double> state, Span<double> rate)
    {
        MotorStart start = motor.Start;
        double toCome = time >= start.Time ? 0 : 1 - time / start.Time;
        voltage = fullVoltage * (1 - toCome * (1 - start.InitialVoltage));
        double frequency = fullFrequency * (1 - toCome * (1 - start.InitialFrequency));
        ReadOnlySpan<Complex> flux = MemoryMarshal.Cast<double, Complex>(state);
        Complex main = MainFlux(flux);
        for (int i = 0; i < windings.Length; i++)
        {
            ref Winding winding = ref windings[i];
            double turning = i == 0 ? frequency : frequency - motor.PolePairs * speed;
            winding.Current = Scaled(flux[i] - main, winding.PerLeakage);
            rate[2 * i] = turning * flux[i].Imaginary - winding.Resistance * winding.Current.Real;
            rate[2 * i + 1] = -turning * flux[i].Real - winding.Resistance * winding.Current.Imaginary;
        }

        rate[0] += voltage;
        return 1.5 * motor.PolePairs * (Complex.Conjugate(flux[0]) * windings[0].Current).Imaginary;
    }

    private static double Square(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;

    private static Complex Scaled(Complex value, double factor) => new(factor * value.Real, factor * value.Imaginary);

    // With L all the leakages in parallel and i the currents' sum, L (psi_s / Ls + psi_r / Lr) = psi_m + L i.
    private Complex MainFlux(ReadOnlySpan<Complex> flux)
    {
        Complex linkage = 0;
        for (int i = 0; i < windings.Length; i++)
        {
            linkage += Scaled(flux[i], jointLeakage * windings[i].PerLeakage);
        }

        return Scaled(linkage, motor.Saturation is { } curve && Math.Sqrt(Square(linkage)) is > 0 and var size
            ? 1 - jointLeakage * curve.Current(size, jointLeakage) / size
            : unsaturatedShare);
    }

    /// <param name="PerLeakage">One over its leakage inductance.</param>
    private record struct Winding(double Resistance, double PerLeakage)
    {
        public Complex Current { get; set; }
    }
}
