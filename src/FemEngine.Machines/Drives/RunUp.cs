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

    private readonly Drive drive;
    private readonly Transient run;
    private readonly double full, final, gain;

    public RunUp(Drive drive, DriveTree tree, Transient run)
    {
        double Speed(int row) => tree.Order.Sum(mass => tree.Inertia[mass] * tree.Speed[mass]
            * run.Masses[mass].Speed.History[row]) / tree.BodyInertia.Sum();
        (this.drive, this.run, full, final) = (drive, run, drive.Motor.FullSpeed, Speed(run.Times.Length - 1));
        gain = final - Speed(Math.Max(0, Array.FindLastIndex(run.Times, time => time <= 0.9 * drive.Duration)));
    }

    /// <summary>The final speed if the drive has settled there, and otherwise the motor's full speed.</summary>
    public double RunningSpeed => IsRising || IsStalled ? full : final;

    private bool IsRising => gain > Settled * Math.Abs(final)
        || (drive.Motor is InductionMotor motor && motor.Start.Time > drive.Duration);

    private bool IsStalled => !IsRising && final < Math.Max(AtRest * full, StableFrom);

    // A curve may be highest anywhere, and a motor may be meant to work below that.
    private double StableFrom => drive.Motor is InductionMotor ? drive.Motor.Breakdown.Speed : 0;

    public Warning[] Warnings()
    {
        string speed = $"{Rpm(final)}, of a full speed of {Rpm(full)}";
        return IsStalled
            ?
            [
                Of(Stalled, "the drive stalls",
                    $"The drive {(final < -Settled * full ? "is turned backwards" : "stalls")}: it "
                    + $"ends at {speed}. The motor cannot overcome the load and the friction there."),
            ]
            : run.RunUpTime is null && IsRising
            ?
            [
                Of(NotRunUp, "the drive has not run up", $"The run ends at {speed}, before the drive has run up. There "
                    + "is no time to 95 %, and greater torques may follow; lengthen the duration."),
            ]
            : run.RunUpTime is null
            ?
            [
                Of(NotRunUp, "the drive stays below 95 % of full speed",
                    $"The load holds the drive at {speed}, so there is no time to 95 %."),
            ]
            : final < 0.9 * full && Math.Abs(gain) > Changing * full
            ?
            [
                Of(NotSettled, "the speed has not settled", $"The run ends at {speed}, and still "
                    + $"{(gain < 0 ? "slowing; the drive may go on to stall" : "rising")}. Lengthen the duration."),
            ]
            : [];
    }
}
