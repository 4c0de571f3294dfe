namespace FemEngine.Machines.Cycloid;

/// <summary>The textbook pin forces, for a rigid disk on equal linear springs. Angles are from the crank.</summary>
internal static class RigidTheory
{
    /// <summary>4 T sin p / (K z R sqrt(1 + K^2 - 2 K cos p)), on the half that the torque loads.</summary>
    public static double RingPinForce(CycloidStage stage, double angle)
    {
        double k = stage.Disk.Eccentricity * stage.Ring.Count / stage.Ring.Radius;
        double arm = k * stage.Lobes * stage.Ring.Radius * Math.Sqrt(1 + k * k - 2 * k * Math.Cos(angle));
        return 4 * LoadedPart(stage.Load.Torque / stage.Disk.Count, angle) / arm;
    }

    /// <summary>4 T sin p / (n Rw), on the half that the torque loads.</summary>
    public static double OutputPinForce(CycloidStage stage, double angle) =>
        4 * LoadedPart(stage.Load.Torque / stage.Disk.Count, angle) / (stage.Output.Count * stage.Output.Radius);

    // The sine of a half turn is not quite zero in floating point.
    private static double LoadedPart(double torque, double angle) =>
        Math.Sign(torque) * Math.Sin(angle) > 1e-12 ? torque * Math.Sin(angle) : 0;
}
