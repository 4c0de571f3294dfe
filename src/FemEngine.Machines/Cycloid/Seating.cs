using FemEngine.Meshing.Geometry;
using FemEngine.Numerics.Dense;

namespace FemEngine.Machines.Cycloid;

/// <summary>
/// Finds where the torque puts the parts of a stage that has play, as rigid bodies on one spring a contact. Meshed
/// there, the parts have little left to slide. Under a vanishing torque the springs give the free play, or show a jam.
/// </summary>
internal sealed class Seating
{
    private const double Vanishing = 1e-6;

    private readonly CycloidStage stage;
    private readonly double crankAngle;
    private readonly double[] stiffnesses;

    public Seating(CycloidStage stage, double crankAngle)
    {
        (this.stage, this.crankAngle) = (stage, crankAngle);
        Loaded = new StagePose(stage, crankAngle);
        stiffnesses = stage.IsExact ? [] : [.. Loaded.Seats.Select(Stiffness)];
        Loaded = stage.IsExact ? Loaded : Settle(Loaded, stage.Load.Torque, stiffnesses);
    }

    /// <summary>Under the stage's torque. An exact stage stays in its exact pose.</summary>
    public StagePose Loaded { get; }

    /// <summary>The force that a seat of <see cref="Loaded"/> is likely to carry.</summary>
    public double ExpectedForce(int seat) =>
        stage.IsExact ? Loaded.Seats[seat].RigidTheoryForce : -stiffnesses[seat] * Math.Min(Loaded.Seats[seat].Gap, 0);

    /// <summary>Where the parts come to rest if the least torque turns the carrier one way.</summary>
    public StagePose Touching(int sign)
    {
        // Equal springs share an overlap by geometry alone.
        (StagePose pose, double[] equal) = (Loaded, Array.ConvertAll(stiffnesses, _ => stiffnesses.Max()));
        for (double share = 1; share > Vanishing / 2 && !stage.IsExact; share /= 100)
        {
            pose = Settle(pose, sign * share * Math.Abs(stage.Load.Torque), equal);
        }

        return pose;
    }

    /// <summary>The carrier's turn that takes no torque: along the load, and from one side to the other.</summary>
    public (double Slack, double FreePlay) Play()
    {
        int sign = Math.Sign(stage.Load.Torque);
        double slack = Touching(sign).Play[^1];
        return (slack, Math.Abs(slack - Touching(-sign).Play[^1]));
    }

    /// <summary>The seats that overlap most wherever the parts stand, deepest first.</summary>
    public static Seat[] Jammed(StagePose touching) =>

    [
        .. touching.Seats.OrderBy(seat => seat.Gap).TakeWhile(seat =>
            seat.Gap < Math.Min(-2e-7 * touching.Stage.Ring.Radius, touching.Seats.Min(other => other.Gap) / 4)),
    ];

    private double Stiffness(Seat seat)
    {
        Shaft shaft = seat.Shaft;
        double depth = shaft.ContactRadius - (shaft.Bushing is null ? 0 : shaft.Radius);
        double force = Loaded.Seats.Where(other => other.Kind == seat.Kind).Max(other => other.RigidTheoryForce);
        return seat.Kind == SeatKind.Eccentric
            ? stage.Disk.Width / (depth / (2 * shaft.ContactRadius * shaft.ContactMaterial.YoungsModulus)
                + 1 / stage.Disk.Material.YoungsModulus)
            : force / Loaded.Approach(seat with { Curvature = 1 / shaft.ContactRadius }, force);
    }

    // Newton's method on the energy, damped as Levenberg's is. Turns are scaled to lengths at the ring's radius.
    private StagePose Settle(StagePose pose, double torque, double[] springs)
    {
        (double radius, double stiffest) = (stage.Ring.Radius, springs.Max());
        double damping = Math.Abs(torque) / (radius * stage.Disk.Eccentricity) + 1e-12 * stiffest;
        for (int iteration = 0; iteration < 200; iteration++)
        {
            (double[][] hessian, double[] step) = Linearise(pose, torque, springs, damping);
            var factor = DenseLuFactor<double>.Of(hessian);
            factor?.Solve(step);
            if (factor is null || !(Vectors.LargestSize(step) > 1e-13 * radius))
            {
                break;
            }

            var next = new StagePose(stage, crankAngle,
                [.. pose.Play
                    .Select((value, i) => value + step[i] / (i % 3 == 2 || i == step.Length - 1 ? radius : 1))]);
            bool isLower = Energy(next, springs) - Energy(pose, springs) < torque * (next.Play[^1] - pose.Play[^1])
                && Vectors.LargestSize(step) < stage.Disk.Eccentricity;
            (pose, damping) = isLower ? (next, Math.Max(damping / 4, 1e-14 * stiffest)) : (pose, damping * 8);
        }

        return pose;
    }

    private static double Energy(StagePose pose, double[] springs) =>
        pose.Seats.Select((seat, i) => seat.Gap < 0 ? springs[i] * seat.Gap * seat.Gap / 2 : 0).Sum();

    private (double[][] Hessian, double[] Forces) Linearise(
        StagePose pose, double torque, double[] springs, double damping)
    {
        int size = pose.Play.Length;
        double[][] hessian = [.. Enumerable.Range(0, size).Select(_ => new double[size])];
        var forces = new double[size];
        forces[^1] = torque / stage.Ring.Radius;
        foreach ((int index, Seat seat) in pose.Seats.Index().Where(at => at.Item.Gap <= 0))
        {
            (double stiffness, double offset) = (springs[index], seat.Centre.DistanceTo(seat.HoleCentre));
            Point2 toward = seat.Toward == default ? new(1, 0) : seat.Toward;
            Vectors.AddScaled(-stiffness * seat.Gap, Opening(pose, seat, toward), forces);
            AddSpring(stiffness, Opening(pose, seat, toward));

            // A pin that is pressed into its hole's side hangs there like a pendulum.
            if (seat.Kind != SeatKind.RingPin)
            {
                AddSpring(stiffness * (offset > 0 ? Math.Min(-seat.Gap / offset, 1) : 1),
                    Opening(pose, seat, toward.Perpendicular));
            }
        }

        for (int row = 0; row < size; row++)
        {
            hessian[row][row] += damping;
        }

        return (hessian, forces);

        void AddSpring(double stiffness, double[] stretch)
        {
            for (int row = 0; row < size; row++)
            {
                Vectors.AddScaled(stiffness * stretch[row], stretch, hessian[row]);
            }
        }
    }

    // How far the disk moves along a direction, relative to a seat's pin, for each unknown.
    private double[] Opening(StagePose pose, Seat seat, Point2 direction)
    {
        var row = new double[pose.Play.Length];
        Point2 onDisk = (seat.Kind == SeatKind.RingPin ? seat.Centre : seat.HoleCentre) - pose.Disks[seat.Disk].Centre;
        (row[3 * seat.Disk], row[3 * seat.Disk + 1]) = (direction.X, direction.Y);
        row[3 * seat.Disk + 2] = onDisk.Cross(direction) / stage.Ring.Radius;
        row[^1] = seat.Kind == SeatKind.OutputPin ? -seat.Centre.Cross(direction) / stage.Ring.Radius : 0;
        return row;
    }
}
