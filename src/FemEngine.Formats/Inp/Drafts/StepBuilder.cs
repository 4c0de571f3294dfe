using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>Turns what acts at the end of a step's cards into steps that stand alone.</summary>
internal sealed class StepBuilder(DeckDraft deck, StepDraft draft, StepClock clock)
{
    private readonly History history = deck.History;

    private bool Ramps => draft.Ramps != false;

    // In Abaqus, an earlier step stiffens the model only if it had NLGEOM.
    private bool FeelsPreload =>
        history.IsPreloaded && (deck.IsAbaqus ? history.IsLargeDisplacement : draft.IsPerturbation);

    // Otherwise a static perturbation is an ordinary linear step under its own loads.
    private bool IsAboutBaseState => FeelsPreload || !deck.IsLinear || history.HasSolvedTemperatures;

    public Step[] Build() => draft.Procedure switch
    {
        Procedure.Static when draft.IsPerturbation && IsAboutBaseState =>
            [Static(OwnTemperatures()) with { IsPerturbation = true }],
        Procedure.Buckle => [Buckle(Static(OwnTemperatures()) with { IsLargeDisplacement = false })],
        Procedure.Static => [Static(Temperatures())],
        Procedure.Frequency => [Frequency()],
        Procedure.SteadyHeat => [Heat(null)],
        Procedure.TransientHeat => [Heat(Increments())],
        Procedure.SteadyHeatThenStatic => [Heat(null), Static(null)],
        _ => [],
    };

    private static Traction TractionOf(DirectedLoad load) => (position, normal) =>
    {
        Point3 direction = load.Orientation?.At(position).ToGlobal(load.Direction) ?? load.Direction;
        return load.Label == "TRSHR" ? (direction - direction.Dot(normal) * normal).Unit : direction;
    };

    private StaticStep Static(double[]? temperatures) => new()
    {
        Period = clock.Period,
        Supports = Supports(thermal: false),
        PointLoads = PointLoads(thermal: false),
        SurfaceLoads =
        [
            .. Faces(history.Pressures).Select(group => SurfaceLoad.Pressure([.. group], group.Key)),
            .. history.Tractions.Loads(clock).Select(load =>
                new SurfaceLoad(history.LoadedSurfaces[load.Key.Target], TractionOf(load.Key), load.Magnitude)),
        ],
        BodyLoads = [.. history.BodyLoads.Loads(clock)
            .GroupBy(
                load => (Load: load.Key with { Target = "" }, load.Magnitude),
                load => history.LoadedCells[load.Key.Target])
            .Select(group => Body(group.Key.Load, [.. group.SelectMany(cells => cells)], group.Key.Magnitude))],
        Temperatures = temperatures,
        TemperatureHistories =
            history.Temperatures.Keys.Where(node => !(Ramps && history.Temperatures.LacksStart(node)))
            .ToDictionary(node => node, node => history.Temperatures.Of(node, clock)),
        IsLargeDisplacement = history.IsLargeDisplacement && !draft.IsPerturbation,
        Increments = Timed(),
        ContactLaws = deck.Contacts.ChangedLaws(),
    };

    private FrequencyStep Frequency() => draft.Modes! with
    {
        Supports = Supports(thermal: false),
        IsPreloaded = FeelsPreload,
        ContactLaws = deck.Contacts.ChangedLaws(),
    };

    private BuckleStep Buckle(StaticStep loading) => new(draft.BucklingCount, loading)
    {
        ContactLaws = loading.ContactLaws,
        Supports = loading.Supports,
        IsPreloaded = history.IsPreloaded && (deck.IsAbaqus || draft.IsPerturbation),
    };

    private static BodyLoad Body(DirectedLoad load, CellId[] cells, Magnitude magnitude) => load.Label switch
    {
        "GRAV" => BodyLoad.Gravity(cells, load.Direction, magnitude),
        "CENTRIF" => BodyLoad.Centrifugal(cells, load.Origin, load.Direction, magnitude),
        "CENT" => BodyLoad.Centrifugal(cells, load.Origin, load.Direction, magnitude) with { IsPerMass = false },
        _ => new BodyLoad(cells, _ => load.Direction, magnitude, IsPerMass: false),
    };

    private HeatStep Heat(Increments? transient) => new(transient)
    {
        Period = clock.Period,
        Supports = Supports(thermal: true),
        PointFluxes = PointLoads(thermal: true),
        SurfaceFluxes = [.. Faces(history.Fluxes).Select(group => new SurfaceFlux([.. group], group.Key))],
        Sources = [.. history.Sources.Loads(clock).GroupBy(load => load.Magnitude, load => load.Key.Cell)
            .Select(group => new HeatSource([.. group], group.Key))],
        Films = [.. history.Films.Groups(clock).Select(film => new Film(film.Facets, film.Sink, film.Coefficient))],
        Radiation = [.. history.Radiation.Groups(clock).Select(face => new Radiation(
            face.Facets, face.Sink, face.Coefficient, deck.StefanBoltzmann ?? 0, deck.AbsoluteZero ?? 0))],
    };

    private Increments Increments()
    {
        if (draft.Ramps == true
            && history.Supports.Keys.Any(dof => dof.Direction == Dof.Temperature && history.Supports.LacksStart(dof)))
        {
            throw new InputException(draft.Place,
                "AMPLITUDE=RAMP is not supported for a temperature that the last step "
                + "left free; give its *BOUNDARY an *AMPLITUDE");
        }

        return Timed();
    }

    private Increments Timed() =>
        draft.Increments with { Stops = history.Output.TimePoints is { } points ? clock.Within(points) : [] };

    private Support[] Supports(bool thermal) => [.. history.Supports.Keys
        .Where(dof => dof.Direction == Dof.Temperature == thermal)
        .GroupBy(
            dof => (Tag: history.SupportNames[dof], dof.Direction, Value: history.Supports.Of(dof, clock),
                IsNew: history.Supports.LacksStart(dof)),
            dof => dof.Node)
        .Select(group => new Support(group.Key.Tag.Name, [.. group], group.Key.Direction, group.Key.Value)
        {
            KeepsLastValue = group.Key.Tag.IsFixed,
            RampsFromLastValue = !thermal && Ramps && group.Key.IsNew,
        })];

    private PointLoad[] PointLoads(bool thermal) => [.. history.PointLoads.Loads(clock)
        .Where(load => load.Key.Direction == Dof.Temperature == thermal)
        .Select(load => new PointLoad(load.Key, load.Magnitude))];

    private IEnumerable<IGrouping<Magnitude, Facet>> Faces(Ledger<LoadedFace> ledger) =>
        ledger.Loads(clock).GroupBy(load => load.Magnitude, load => load.Key.Facet);

    private double[]? OwnTemperatures() => history.Temperatures.Keys.Any() ? Temperatures() : null;

    private double[]? Temperatures()
    {
        HashSet<int> given = [.. history.Temperatures.Keys];
        if (history.HasSolvedTemperatures && given.Count > 0
            && !deck.Layout.Mesh.Blocks.All(block => given.IsSupersetOf(block.Connectivity)))
        {
            throw new InputException(draft.Place,
                "changing only some of the temperatures that a heat transfer step left "
                + "is not supported; give every node a *TEMPERATURE, or none");
        }

        if (given.Count == 0 && (history.HasSolvedTemperatures || !history.HasChangedTemperatures))
        {
            return null;
        }

        double[] field = deck.InitialField();
        foreach (int node in given)
        {
            field[node] = history.Temperatures.Of(node, clock).At(clock.Period);
        }

        return field;
    }
}
