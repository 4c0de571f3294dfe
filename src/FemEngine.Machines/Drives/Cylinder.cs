using FemEngine.Machines.Materials;

namespace FemEngine.Machines.Drives;

/// <summary>A length of shaft, or a disc. It is measured in mm, as its material is; its results are in SI.</summary>
internal sealed record Cylinder(double Diameter, double Bore, double Length, PartMaterial Material)
{
    /// <summary>G Ip / L.</summary>
    public double Stiffness =>
        1e-3 * Material.YoungsModulus / (2 * (1 + Material.PoissonsRatio)) * PolarMoment / Length;

    public double Inertia => 1e-3 * (Material.Density ?? 0) * PolarMoment * Length;

    private double PolarMoment => Math.PI / 32 * (Math.Pow(Diameter, 4) - Math.Pow(Bore, 4));

    /// <summary>In MPa, at the surface, with no notch.</summary>
    public double ShearStress(double torque) => 1e3 * torque * Diameter / (2 * PolarMoment);
}
