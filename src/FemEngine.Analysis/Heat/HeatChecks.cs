using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;

namespace FemEngine.Analysis.Heat;

/// <summary>Refuses thermal properties, loads and increments that have no physical meaning.</summary>
internal static class HeatChecks
{
    /// <exception cref="ModelException">Something has none.</exception>
    public static void Check(FiniteElementModel model, HeatStep step)
    {
        foreach (Section section in model.Sections.OfType<Section>())
        {
            Check(section, step);
        }

        Require(
            step.Films.All(film => Extremes(film.Coefficient, step).All(coefficient => coefficient >= 0)),
            "a film coefficient is negative; heat always flows towards the colder side, so give its size alone");
        foreach (Radiation radiation in step.Radiation)
        {
            Require(radiation.StefanBoltzmann > 0, "radiation needs a positive Stefan-Boltzmann constant");
            Require(
                Extremes(radiation.Emissivity, step).All(emissivity => emissivity is >= 0 and <= 1),
                "an emissivity is not between 0 and 1");
            Require(
                Extremes(radiation.Sink, step).All(sink => sink >= radiation.AbsoluteZero),
                "the surroundings of a radiating surface are below absolute zero; check the temperature scale");
        }

        if (step.Transient is { } increments)
        {
            Require(
                step.Period > 0 && double.IsFinite(step.Period)
                    && increments is { First: > 0, Most: > 0, MaxCount: > 0 },
                "a transient heat step needs a positive period and positive increments");
            Require(
                increments is { MaxChange: > 0, Tolerance: null or > 0 },
                "a transient heat step's tolerance and its limit on the change of temperature must be positive");
        }
    }

    /// <summary>Every table of time that a step's supports and loads follow.</summary>
    public static IEnumerable<Table> Amplitudes(HeatStep step)
    {
        Magnitude[] magnitudes =
        [
            .. step.Supports.Where(support => support.Direction == Dof.Temperature).Select(support => support.Value),
            .. step.PointFluxes.Select(flux => flux.Magnitude),
            .. step.SurfaceFluxes.Select(flux => flux.Flux),
            .. step.Sources.Select(source => source.Power),
            .. step.Films.SelectMany(film => new[] { film.Sink, film.Coefficient }),
            .. step.Radiation.SelectMany(radiation => new[] { radiation.Sink, radiation.Emissivity }),
        ];
        return magnitudes.Where(size => size.Value != 0).Select(size => size.Amplitude).OfType<Table>().Distinct();
    }

    private static void Check(Section section, HeatStep step)
    {
        // A plane section may leave the conductivity through its thickness at zero.
        Material material = section.Material;
        bool isPlane = section.Element.Shape.Dimension == 2;
        Require(
            material.Conductivity is not { } table || table.Arguments.Select(table.TensorAt).All(tensor =>
                (isPlane && tensor.Zz == 0 ? tensor with { Zz = tensor.Xx } : tensor).Principal.Least > 0),
            $"the conductivity of {material.Name} must be positive in every direction and at every temperature",
            material);
        Require(
            step.Transient is null || new[] { material.Density, material.SpecificHeat }.OfType<Table>()
                .All(property => property.Rows.All(row => row[0] > 0)),
            $"the density and specific heat of {material.Name} must be positive at every temperature",
            material);
    }

    private static IEnumerable<double> Extremes(Magnitude magnitude, HeatStep step) => step.Transient is null
        ? [magnitude.At(step.Period)]
        : (magnitude.Amplitude?.Arguments ?? [0])
            .Select(time => magnitude.At(Math.Max(Math.Min(time, step.Period), 0)));

    private static void Require(bool holds, string fault, Material? material = null)
    {
        if (!holds)
        {
            throw new ModelException(fault) { Subject = material?.Name };
        }
    }
}
