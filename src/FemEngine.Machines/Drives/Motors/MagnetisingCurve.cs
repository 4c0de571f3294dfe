namespace FemEngine.Machines.Drives.Motors;

/// <summary>The size of the main flux linkage against that of the magnetising current, both as peaks.</summary>
internal abstract class MagnetisingCurve
{
    private const int MostIterations = 100;

    /// <summary>The current beyond which the curve is only carried on straight.</summary>
    public abstract double Range { get; }

    /// <returns>The flux, and the differential inductance. The static one is the flux over the current.</returns>
    public abstract (double Flux, double Slope) At(double current);

    /// <summary>The integral of the current over the flux.</summary>
    public double Energy(double current) => current * At(current).Flux - Coenergy(current);

    /// <summary>Solves flux(i) + leakage i = linkage for i, by Newton's method kept within a bracket.</summary>
    public double Current(double linkage, double leakage)
    {
        (double low, double high, double current) = (0, linkage / leakage, 0);
        for (int i = 0; i < MostIterations; i++)
        {
            (double flux, double slope) = At(current);
            double excess = flux + leakage * current - linkage;
            if (Math.Abs(excess) <= 1e-14 * linkage)
            {
                break;
            }

            (low, high) = excess < 0 ? (current, high) : (low, current);
            current -= excess / (slope + leakage);
            current = current > low && current < high ? current : (low + high) / 2;
        }

        return current;
    }

    /// <summary>The integral of the flux over the current.</summary>
    protected abstract double Coenergy(double current);
}

/// <summary>Straight up to a knee, and a1 i + a2 i^3 + a3 i^5 beyond it, shifted to meet the straight part.</summary>
internal sealed class PolynomialSaturation : MagnetisingCurve
{
    /// <summary>Of the unsaturated inductance: about what is left when the iron counts for nothing.</summary>
    private const double LeastSlope = 0.02;

    private readonly double inductance, knee, a1, a2, a3;

    public PolynomialSaturation(double inductance, double knee, double a1, double a2, double a3)
    {
        (this.inductance, this.knee, this.a1, this.a2, this.a3) = (inductance, knee, a1, a2, a3);

        // No iron's curve falls or steepens again, as a fitted polynomial does outside its data.
        double flattest = a3 > 0 ? Math.Sqrt(Math.Max(0, -0.3 * a2 / a3)) : 1000 * knee;
        Range = Bisection.Boundary(knee, Math.Max(knee, flattest), at => Slope(at) > LeastSlope * inductance);
    }

    public override double Range { get; }

    /// <summary>By what share the polynomial as given misses the straight part at the knee.</summary>
    public double Mismatch => -Shift / (inductance * knee);

    private double Shift => inductance * knee - Polynomial(knee);

    public override (double Flux, double Slope) At(double current)
    {
        double within = Math.Min(current, Range), slope = Slope(within);
        return current <= knee
            ? (inductance * current, inductance)
            : (Shift + Polynomial(within) + slope * (current - within), slope);
    }

    protected override double Coenergy(double current)
    {
        double straight = Math.Min(current, knee), within = Math.Clamp(current, knee, Range);
        return inductance * straight * straight / 2 + Shift * (within - knee) + Integral(within) - Integral(knee)
            + Math.Max(0, current - Range) * (At(Range).Flux + At(current).Flux) / 2;
    }

    private double Polynomial(double i) => i * (a1 + i * i * (a2 + i * i * a3));

    private double Slope(double i) => a1 + i * i * (3 * a2 + i * i * 5 * a3);

    private double Integral(double i) => i * i * (a1 / 2 + i * i * (a2 / 4 + i * i * a3 / 6));
}

/// <summary>Straight from the origin through each measured point.</summary>
internal sealed class MeasuredSaturation(Polyline line) : MagnetisingCurve
{
    public override double Range => line.Last;

    public bool Rises =>
        line.Points.Zip(line.Points.Skip(1), (left, right) => right.At > left.At && right.Value > left.Value)
            .All(rises => rises);

    /// <summary>From r.m.s. line voltages and currents with no load, less the drop in the stator.</summary>
    public static MeasuredSaturation OfNoLoadTest(
        InductionMotor motor, IEnumerable<(double Voltage, double Current)> test) => new(new(
    [
        (0, 0),
        .. from point in test
           where point.Current > 0
           let impedance = point.Voltage / Math.Sqrt(3) / point.Current
           let reactance = Math.Sqrt(impedance * impedance - Math.Pow(motor.StatorResistance, 2)) - motor.StatorLeakage
           let current = Math.Sqrt(2) * point.Current
           select (current, current * reactance / motor.AngularFrequency),
    ]));

    public override (double Flux, double Slope) At(double current)
    {
        int piece = Math.Clamp(line.PieceAt(current), 1, line.Points.Length - 1);
        ((double start, double flux), double slope) = (line.Points[piece - 1], line.Slope(piece));
        return (flux + slope * (current - start), slope);
    }

    protected override double Coenergy(double current)
    {
        (double At, double Value)[] points =
            [.. line.Points.Where(point => point.At < current), (current, At(current).Flux)];
        return points.Zip(points.Skip(1), (left, right) => (right.At - left.At) * (left.Value + right.Value) / 2).Sum();
    }
}
