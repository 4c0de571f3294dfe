namespace FemEngine.Machines.Drives.Motion;

/// <summary>The quantities that a run records: the motor's, then each mass's speed, then each link's torque.</summary>
internal static class Channels
{
    public const int MotorTorque = 0, Current = 1, MagnetisingCurrent = 2, FirstSpeed = 3;

    public static int Count(Drive drive) => FirstSpeed + drive.Masses.Count + drive.Links.Count;

    public static int Speed(int mass) => FirstSpeed + mass;

    public static int Torque(Drive drive, int link) => FirstSpeed + drive.Masses.Count + link;
}
