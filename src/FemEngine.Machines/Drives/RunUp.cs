using FemEngine.Analysis.Results;
using FemEngine.Machines.Drives.Motion;
using FemEngine.Machines.Drives.Motors;
using static FemEngine.Machines.Drives.DriveWarnings;

namespace FemEngine.Machines.Drives;

/// <summary>
/// Judges whether a drive has come up to speed. It goes by the speed of the whole, weighted by inertia and referred to
/// the rotor, which vibration does not disturb.
/// </summary>
internal sealed class RunUp
{
    // Shares of a speed: the change in the last tenth of a run that counts as none, and as much; and rest.
    private const double Settled = 2e-3, Changing = 0.02, AtRest = 0.05;

    // Of full supply, before a motor that gains no speed can be said to stall.
    private const int LeastCycles = 3;

    private readonly Drive drive;
    private readonly Transient run;
    private readonly double full, final, gain;

    public RunUp(Drive drive, DriveTree tree, Transient run)
    {
        double Whole(Func<MassMotion, double> speed) => tree.Order.Sum(
            mass => tree.Inertia[mass] * tree.Speed[mass] * speed(run.Masses[mass])) / tree.BodyInertia.Sum();
        (this.drive, this.run, full, final) = (drive, run, drive.Motor.FullSpeed, Whole(mass => mass.Speed.Final));
        gain = final - Whole(mass => mass.EarlierSpeed);
    }

    /// <summary>The final speed if the drive has settled there, and otherwise the motor's full speed.</summary>
    public double RunningSpeed => IsRising || IsStalled ? full : final;

    private bool IsRising => gain > Settled * Math.Abs(final)
        || (drive.Motor is InductionMotor motor && motor.Start.Time + LeastCycles / motor.Frequency > drive.Duration);

    private bool IsStalled => !IsRising && final < Math.Max(AtRest * full, StableFrom);

    // A curve may be highest anywhere, and a motor may be meant to work below that.
    private double StableFrom => drive.Motor is InductionMotor ? drive.Motor.Breakdown.Speed : 0;

    public Warning[] Warnings() => Trouble() is { } warning ? [warning] : [];

    private Warning? Trouble()
    {
        string speed = $"{Rpm(final)}, of a full speed of {Rpm(full)}";
        if (IsStalled)
        {
            string fate = final < -Settled * full ? "is turned backwards" : "stalls";
            return Of(Stalled, "the drive stalls",
                $"The drive {fate}: it ends at {speed}. The motor cannot overcome the load and the friction there.");
        }

        if (run.RunUpTime is null)
        {
            return IsRising
                ? Of(NotRunUp, "the drive has not run up", $"The run ends at {speed}, before the drive has run up. "
                    + "There is no time to 95 %, and greater torques may follow; lengthen the duration.")
                : Of(NotRunUp, "the drive stays below 95 % of full speed",
                    $"The load holds the drive at {speed}, so there is no time to 95 %.");
        }

        string? trend = final > 1.1 * full && IsRising ? "rising; the drive may run away"
            : final >= 0.9 * full || Math.Abs(gain) <= Changing * full ? null
            : gain < 0 ? "slowing; the drive may go on to stall"
            : "rising";
        return trend is null ? null : Of(NotSettled, "the speed has not settled",
            $"The run ends at {speed}, and still {trend}. Lengthen the duration.");
    }
}
