using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>
/// One point's material at one temperature: a pure function from strain to stress, tangent and new state. At large
/// displacement the strain is Green's and the stress the second Piola-Kirchhoff.
/// </summary>
internal readonly record struct PointLaw(
    Hooke Elastic,
    SymmetricTensor ThermalStrain,
    Plasticity? Plasticity,
    PlasticState Old,
    double Temperature,
    bool IsLarge)
{
    public SymmetricTensor InitialStress { get; init; }

    /// <summary>Whether it answers elastically, as yielded material does to a small vibration.</summary>
    public bool IsFrozen { get; init; }

    // A free piece grows by F = I + thermal strain. At large displacement the material is strained from that shape.
    private Axes Growth => new(Grown(0), Grown(1), Grown(2));

    private bool HasGrown => IsLarge && ThermalStrain != default;

    /// <summary>The strain that the material feels.</summary>
    public SymmetricTensor Mechanical(in SymmetricTensor strain) => HasGrown
        ? Growth.Inverse.ToLocal(strain + SymmetricTensor.Isotropic(0.5)) - SymmetricTensor.Isotropic(0.5)
        : strain - ThermalStrain;

    public Response Respond(in SymmetricTensor strain)
    {
        Response own = RespondToMechanical(Mechanical(strain));
        if (!HasGrown)
        {
            return own;
        }

        (Axes shrink, double volume) = (Growth.Inverse, Growth.Determinant);
        var tangent = Hooke.Of(change => volume * shrink.ToGlobal(own.Tangent.Stress(shrink.ToLocal(change))));
        return own with { Stress = volume * shrink.ToGlobal(own.Stress), Tangent = tangent };
    }

    /// <summary>
    /// Finds the strains out of the plane at which those stresses vanish, starting from the given ones.
    /// </summary>
    public Response RespondInPlaneStress(ref SymmetricTensor strain)
    {
        for (int i = 0; i < 100; i++)
        {
            Response response = Respond(strain);
            (SymmetricTensor stress, Hooke tangent) = (response.Stress, response.Tangent);
            var excess = new SymmetricTensor(
                0, 0, stress.Zz / tangent[2].Zz, 0, stress.Yz / (2 * tangent[4].Yz), stress.Zx / (2 * tangent[5].Zx));
            if (excess.Contract(excess) <= 1e-26 * strain.Contract(strain) + 1e-30)
            {
                return response with { Tangent = tangent.InPlaneStress() };
            }

            strain -= excess;
        }

        throw new IncrementFailedException("the thickness of a plane-stress element did not settle");
    }

    private Point3 Grown(int axis) => Point3.Axis(axis) + ThermalStrain.Times(Point3.Axis(axis));

    private Response RespondToMechanical(in SymmetricTensor strain)
    {
        if (Plasticity is null)
        {
            return new Response(Elastic.Stress(strain) + InitialStress, Elastic, Old);
        }

        LogarithmicStrain? logarithm = IsLarge ? new(strain) : null;
        SymmetricTensor felt = logarithm?.Strain ?? strain;
        felt += InitialStress == default ? default : Elastic.Strain(InitialStress);
        Response response = IsFrozen
            ? new(Elastic.Stress(felt - Old.Strain), Elastic, Old)
            : Plasticity.Respond(Elastic, felt, Old, Temperature);
        return logarithm?.ToGreen(response) ?? response;
    }
}
