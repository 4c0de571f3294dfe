using FemEngine.Machines.Drives;
using FemEngine.Machines.Drives.Motion;
using FemEngine.Machines.Drives.Motors;

namespace FemEngine.Tests.Machines.Drives;

internal static class SampleDrives
{
    public static InductionMotor Motor => new(220, 60, 2, 0.435, 0.816, 0.754, 0.754, 26.13);

    public static Drive Free => new([new("rotor", 0.089)], [], Motor, 0, 2);

    public static Drive TwoMass => new([new("rotor", 0.089), new("table", 6)], [new(0, 1, 2e5, 20, 7.78)], Motor, 0, 2);

    /// <summary>The same torque at any speed.</summary>
    public static CurveMotor Steady(double torque) => new(new([(0, torque), (100, torque)]));

    /// <summary>Under a steady torque on the first mass.</summary>
    public static Drive Pushed(double torque, double duration, double[] inertias, params Link[] links) => new(
        [.. inertias.Select((inertia, index) => new Mass($"m{index}", inertia))], links, Steady(torque), 0, duration);

    /// <summary>Every run must also balance its energy.</summary>
    public static Transient Run(Drive drive, double[] times = null)
    {
        Transient run = DriveSimulation.Run(drive, times);
        Assert.InRange(run.Energy.Error, 0, 1e-5);
        return run;
    }

    public static void Near(double expected, double actual, double share = 1e-5) =>
        Assert.Equal(expected, actual, share * Math.Abs(expected));
}
