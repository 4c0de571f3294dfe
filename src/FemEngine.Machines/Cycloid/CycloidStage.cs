using FemEngine.Machines.Materials;

namespace FemEngine.Machines.Cycloid;

/// <summary>One loaded stage of a cycloid reducer. Lengths are in mm, torques in N*mm and angles in radians.</summary>
internal sealed record CycloidStage(PinCircle Ring, Disk Disk, PinCircle Output, Shaft Eccentric, StageLoad Load)
{
    public MeshControl Mesh { get; init; } = new();

    /// <summary>The number of lobes, which is also the ratio.</summary>
    public int Lobes => Ring.Count - 1;

    /// <summary>K = eN/R: how far the pin path is from having cusps, which it has at 1.</summary>
    public double ShorteningFactor => Disk.Eccentricity * Ring.Count / Ring.Radius;

    public double HoleRadius => Output.Pin.ContactRadius + Disk.Eccentricity;
}

/// <summary>Equal pins, evenly spaced on a circle.</summary>
internal sealed record PinCircle(int Count, double Radius, Shaft Pin);

/// <summary>A pin or a journal, with the bushing that is bonded to it, if any.</summary>
internal sealed record Shaft(double Radius, PartMaterial Material, Bushing? Bushing = null)
{
    /// <summary>The radius of the surface that touches the disk.</summary>
    public double ContactRadius => Bushing?.OuterRadius ?? Radius;

    public PartMaterial ContactMaterial => Bushing?.Material ?? Material;
}

internal sealed record Bushing(double OuterRadius, PartMaterial Material);

internal sealed record Disk(double Eccentricity, double Width, PartMaterial Material);

/// <param name="Torque">On the output carrier; anticlockwise when positive.</param>
internal sealed record StageLoad(double Torque, double CrankAngle);

/// <param name="Tolerance">The estimated relative error at which refinement stops.</param>
/// <param name="MaxPasses">How many meshes may be solved, the first coarse one included.</param>
internal sealed record MeshControl(double Tolerance = 0.03, int MaxPasses = 5);
