using FemEngine.Analysis.Materials;

namespace FemEngine.Machines.Materials;

/// <summary>How a material that is allowed to yield goes on to carry stress.</summary>
/// <param name="Curve">True stress against plastic strain, from the yield strength on.</param>
/// <param name="AllowedStrain">The plastic strain that a part may reach; none if that is not known.</param>
internal sealed record Hardening(Table Curve, bool IsKinematic, double? AllowedStrain)
{
    // A straight line is drawn to a strain that no mesh survives.
    private const double FarStrain = 100;

    public Plasticity Plasticity => IsKinematic
        ? new(new([0], [Table.Constant(Curve.At(0))]), new([0], [Curve]))
        : new(new([0], [Curve]));

    /// <summary>Against plastic strain the slope is E Et / (E - Et), for the tangent modulus Et.</summary>
    public static Table Line(double yieldStrength, double modulus, double tangentModulus) => new(
        [0, FarStrain],
        [[yieldStrength], [yieldStrength + FarStrain * modulus * tangentModulus / (modulus - tangentModulus)]]);
}
