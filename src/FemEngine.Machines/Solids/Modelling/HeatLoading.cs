using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>Turns a design's heat conditions into a step.</summary>
internal sealed class HeatLoading(SolidModel solid)
{
    /// <summary>In mW/(mm^2 K^4).</summary>
    private const double StefanBoltzmann = 5.670374419e-11;

    private readonly List<Support> held = [];
    private readonly List<PointLoad> pointFluxes = [];
    private readonly List<SurfaceFlux> fluxes = [];
    private readonly List<HeatSource> sources = [];
    private readonly List<Film> films = [];
    private readonly List<Radiation> radiation = [];

    public HeatStep Step()
    {
        SolidDesign design = solid.Design;
        solid.Each(design.Heat.OfType<HeldTemperature>(), Hold);
        solid.Each(design.Heat.Where(condition => condition is not HeldTemperature), Add);
        return new HeatStep(design.Transient is { Duration: var duration } ? IncrementsOver(duration) : null)
        {
            Period = design.Transient?.Duration ?? 1,
            Supports = held,
            PointFluxes = pointFluxes,
            SurfaceFluxes = fluxes,
            Sources = sources,
            Films = films,
            Radiation = radiation,
        };
    }

    private static Magnitude Scaled(Magnitude total, double factor) => total with { Value = factor * total.Value };

    // The error in time is kept well below the error allowed to the mesh.
    private Increments IncrementsOver(double duration) =>
        new(1e-3 * duration, 1e-10 * duration, duration / 20) { Tolerance = solid.Design.Tolerance / 10 };

    private void Hold(HeldTemperature given)
    {
        int[] nodes = solid[given.At].Nodes;
        bool Differs(Magnitude other) =>
            (given.Temperature.Amplitude, other.Amplitude) is (null, null)
            && Math.Abs(other.Value - given.Temperature.Value) > 1e-9;
        if (held.Find(other => Differs(other.Value) && other.Nodes.Intersect(nodes).Any()) is { } rival)
        {
            throw new DesignException(given.At.Key, $"this meets '{rival.Name}', which has another temperature, so the "
                + "heat flow between them has no finite value; give one of them a convection instead, or leave a gap");
        }

        held.Add(new Support(given.Name, nodes, Dof.Temperature, given.Temperature));
    }

    private void Add(HeatCondition condition)
    {
        if (condition is SurfaceHeat { At: var at }
            && !solid[at].Nodes.Except(held.SelectMany(each => each.Nodes)).Any())
        {
            throw new DesignException(at.Key,
                "the temperature of all this place is given, so this would have no effect; keep one of the two");
        }

        switch (condition)
        {
            case HeatInflow { IsTotal: true } power when solid[power.At].Facets.Length == 0:
                pointFluxes.AddRange(NodeShares.Of(solid, power.At)
                    .Select(node =>
                        new PointLoad(new Dof(node.Node, Dof.Temperature), Scaled(power.Heat, node.Share))));
                break;
            case HeatInflow inflow:
                Facet[] facets = solid.Faces(inflow.At, "a flux");
                double area = inflow.IsTotal ? new FaceSamples(solid.Model, facets).Area : 1;
                fluxes.Add(new SurfaceFlux(facets, Scaled(inflow.Heat, 1 / area)));
                break;
            case Convection film:
                films.Add(new Film(solid.Faces(film.At, "convection"), film.Ambient, film.Coefficient));
                break;
            case Radiating glow:
                radiation.Add(new Radiation(
                    solid.Faces(glow.At, "radiation"), glow.Ambient, glow.Emissivity, StefanBoltzmann,
                    Temperatures.AbsoluteZero));
                break;
            case PartHeat source:
                sources.Add(new HeatSource(
                    solid.Cells(solid.BlocksOf(source.Part)),
                    Scaled(source.Heat, source.IsTotal ? 1 / Volume(source.Part) : 1)));
                break;
        }
    }

    private double Volume(string part) => MassProperties.Of(solid.Model with
    {
        Sections =
            [.. solid.Model.Sections.Select((section, block) => solid.Parts[block].Name == part ? section : null)],
    }).Volume;
}
