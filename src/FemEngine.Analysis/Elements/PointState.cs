using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Elements;

/// <summary>
/// The state at one integration point, in global axes. At large displacement the stress is the true one and the strain
/// Green's, while the position and the volume stay the undeformed ones.
/// </summary>
/// <param name="MechanicalStrain">The strain without its thermal part.</param>
internal readonly record struct PointState(
    Point3 Position,
    double Volume,
    SymmetricTensor Stress,
    SymmetricTensor Strain,
    SymmetricTensor MechanicalStrain)
{
    /// <summary>The accumulated equivalent plastic strain.</summary>
    public double PlasticStrain { get; init; }

    /// <summary>The work done on each unit of volume, where it was summed over increments.</summary>
    public double? Work { get; init; }

    public double EnergyDensity => Work ?? Stress.Contract(MechanicalStrain) / 2;
}
