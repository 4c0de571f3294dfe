using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Elements;

/// <summary>A section's material at a place and a temperature, in global axes. For one thread.</summary>
internal sealed class PointMaterial(Section section)
{
    private readonly Elasticity elasticity = section.Material.Elasticity ?? throw ModelException.Lacking(
        section.Material, "elastic constants");

    private (double Temperature, Hooke Own, Hooke Global)? last;

    /// <summary>Whether a plane-stress section gets the full law, for a caller that thins it itself.</summary>
    public bool KeepsOutOfPlane { get; init; }

    public Hooke Law(Point3 position, double temperature)
    {
        temperature = elasticity.Constants.IsConstant ? 0 : temperature;
        if (last is not { } known || known.Temperature != temperature)
        {
            Hooke own = elasticity.At(temperature);
            last = known = (temperature, own, InPlace(own, position));
        }

        return section.Orientation is { IsUniform: false } ? InPlace(known.Own, position) : known.Global;
    }

    /// <summary>alpha(T) (T - origin) - alpha(T0) (T0 - origin), for the mean coefficient alpha.</summary>
    public SymmetricTensor ThermalStrain(Point3 position, double temperature, double initial)
    {
        if (section.Material is not { Expansion: { } expansion, ExpansionOrigin: var origin } || temperature == initial)
        {
            return default;
        }

        SymmetricTensor own = (temperature - origin) * expansion.TensorAt(temperature)
            - (initial - origin) * expansion.TensorAt(initial);
        return section.Orientation?.At(position).ToGlobal(own) ?? own;
    }

    private Hooke InPlace(Hooke own, Point3 position)
    {
        Hooke law = section.Orientation is null || elasticity.Form == ElasticForm.Isotropic
            ? own
            : own.Along(section.Orientation.At(position));
        return section.Element.Idealisation == Idealisation.PlaneStress && !KeepsOutOfPlane ? law.InPlaneStress() : law;
    }
}
