using FemEngine.Machines.Drives.Motors;

namespace FemEngine.Machines.Drives.Motion;

// What an integrator needs to know of the equations besides their values.
internal sealed partial class DriveEquations
{
    public double[] TypicalState() =>
    [
        .. tree.Bodies.Select(masses => scales.Speed(masses[0])),
        .. springs.Select(spring => spring.TypicalTwist),
        .. Enumerable.Repeat(windings?.FullFlux ?? 0, Size - FirstFlux),
    ];

    /// <summary>The entries of the Jacobian that can differ from zero.</summary>
    public (int Row, int Column)[] Sparsity()
    {
        IEnumerable<int[]> groups = springs
            .Select((spring, i) => new[] { bodyOf[spring.From], bodyOf[spring.To], bodies.Length + i })
            .Append([bodyOf[drive.Rotor], .. Enumerable.Range(FirstFlux, Size - FirstFlux)]);
        return [.. from members in groups from row in members from column in members select (row, column)];
    }

    /// <summary>Roughly the greatest rate of vibration or decay, in 1/s, which bounds an explicit step.</summary>
    public double FastestRate()
    {
        (var stiffness, var damping) = (new double[bodies.Length], new double[bodies.Length]);
        foreach (Link link in drive.Links.Where(link => !link.IsRigid))
        {
            foreach (int body in new[] { bodyOf[link.From], bodyOf[link.To] })
            {
                stiffness[body] += 2 * link.Stiffness * tree.Referral(link);
                damping[body] += 2 * tree.Damping(link) * tree.Referral(link);
            }
        }

        foreach (int mass in tree.Order)
        {
            damping[bodyOf[mass]] += drag[mass] * tree.Speed[mass] * tree.Speed[mass];
        }

        foreach (Load load in drive.Loads)
        {
            double slope = load.PowerLaw is var (speed, exponent) ? exponent / speed : Steepest(load.BySpeed);
            damping[bodyOf[load.Mass]] +=
                Math.Abs(load.Size) * slope * Math.Pow(load.Gearing * tree.Speed[load.Mass], 2);
        }

        damping[bodyOf[drive.Rotor]] += Steepest((drive.Motor as CurveMotor)?.Curve);
        return Math.Max(windings?.FastestRate ?? 0, tree.BodyInertia
            .Select((inertia, body) => Math.Max(Math.Sqrt(stiffness[body] / inertia), damping[body] / inertia)).Max());
    }

    private static double Steepest(Polyline? line) =>
        line is null ? 0 : Enumerable.Range(0, line.Points.Length).Max(piece => Math.Abs(line.Slope(piece)));
}
