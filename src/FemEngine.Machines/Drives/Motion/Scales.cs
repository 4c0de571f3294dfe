namespace FemEngine.Machines.Drives.Motion;

/// <summary>The typical sizes of a drive's speeds and torques, by which its errors are judged.</summary>
internal sealed class Scales
{
    /// <summary>
    /// The share of its typical size by which a condition must be passed before a mode changes. No mode then starts
    /// on its own threshold, so none can chatter.
    /// </summary>
    public const double Slack = 1e-9;

    private const double LeastShare = 1e-3;

    private readonly DriveTree tree;
    private readonly double torque, speed;
    private readonly double[] beyond;

    public Scales(Drive drive, DriveTree tree)
    {
        (this.tree, torque, speed) = (tree, drive.Motor.TypicalTorque, drive.Motor.FullSpeed);
        beyond = new double[drive.Masses.Count];
        foreach (int mass in tree.Order.Reverse())
        {
            beyond[mass] += tree.ReferredInertia(mass);
            if (mass != drive.Rotor)
            {
                beyond[tree.Parent(mass)] += beyond[mass];
            }
        }
    }

    public double Speed(int mass) => speed * tree.Speed[mass];

    /// <summary>At one mass, the part of the motor's torque that it takes to accelerate all from another on.</summary>
    public double Torque(int at, int from) =>
        torque / tree.Speed[at] * Math.Max(LeastShare, beyond[from] / beyond[tree.Order[0]]);
}
