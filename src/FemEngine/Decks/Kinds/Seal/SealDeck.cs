using FemEngine.Analysis.FiniteDifference;
using FemEngine.Decks.Units;
using FemEngine.Machines.Materials;
using FemEngine.Machines.Seals;
using FemEngine.Runs;
using FemEngine.Runs.Seal;

namespace FemEngine.Decks.Kinds.Seal;

/// <summary>Reads <c>kind: seal</c>.</summary>
internal sealed class SealDeck
{
    private const int MostProbes = 1000, MostProfiles = 100;

    private static readonly string[] RingKeys = ["inner_radius", "radial", "axial", "material", "heat_source"];

    private readonly DeckSection deck;
    private readonly DeckMaterials materials;
    private readonly DistortionPlan? distortion;
    private readonly WallReader walls;

    private SealDeck(DeckSection deck)
    {
        this.deck = deck;
        distortion = deck.OptionalSection("distortion", "stress_free", "back") is { } given
            ? ReadDistortion(given)
            : null;
        materials = deck.Materials(MaterialValues.Conductivity
            | (distortion is null ? MaterialValues.None : MaterialValues.Strength | MaterialValues.Expansion));
        walls = new WallReader(deck);
    }

    public static string[] Keys =>
    [
        "model", "section", "mate", "corner_temperatures", "boundaries", "fluid", "service", "grooves", "spiral",
        "face_temperature_limit", "grid", "accuracy", "method", "liebmann", "probes", "profiles", "distortion",
        "materials",
    ];

    public static IProblem Read(DeckSection deck)
    {
        SealDesign design = new SealDeck(deck).Design();
        if (!deck.DeckHasErrors)
        {
            SealLimits.Of(design).ForEach(deck.Report);
        }

        return new SealProblem(design, deck.Locate);
    }

    private static DistortionPlan ReadDistortion(DeckSection section) => new(
        section.Required("stress_free", "add the temperature at which the faces are flat").Temperature(),
        section.Optional("back")?.Choice("free", "flat") == "flat");

    private static double ReadProfile(DeckValue value) => value.Section("z").Required("z").Quantity(Dimensions.Length);

    private static SealProbe ReadProbe(DeckValue value)
    {
        DeckSection probe = value.Section("r", "z", "name");
        return new(
            new(probe.Required("r").Quantity(Dimensions.Length), probe.Required("z").Quantity(Dimensions.Length)),
            probe.Optional("name")?.Name());
    }

    private SealDesign Design()
    {
        DeckSection section = deck.Required("section").Section(RingKeys);
        bool isAxisymmetric = deck.Optional("model")?.Choice("plane", "axisymmetric") is { } model
            ? model == "axisymmetric"
            : section.Has("inner_radius");
        SealRing plain = ReadRing(section, null);
        DeckSection? mate = deck.OptionalSection("mate", [.. RingKeys, "boundaries"]);
        SealService? service = ReadService(hasMate: mate is not null);
        SealRing ring = walls.OnRing(plain, isAxisymmetric, isRubbed: service is not null);
        var design = new SealDesign(ring)
        {
            IsAxisymmetric = isAxisymmetric,
            Mate = mate is null ? null : walls.OnMate(ReadRing(mate, plain), mate, isAxisymmetric),
            Service = service,
            Grooves = new GrooveReader(deck, walls).All(ring),
            Grid = ReadGrid(),
            Probes = [.. deck.AtMost(MostProbes, "probes").Select(ReadProbe)],
            Profiles = [.. deck.AtMost(MostProfiles, "profiles").Select(ReadProfile)],
            FaceLimit = deck.Optional("face_temperature_limit")?.Temperature(),
            Liebmann = ReadMethod(),
            Distortion = distortion,
        };
        return design with { Accuracy = deck.Optional("accuracy")?.Accuracy() ?? design.Accuracy };
    }

    /// <param name="other">The ring whose radii a mate has unless it gives its own.</param>
    private SealRing ReadRing(DeckSection section, SealRing? other)
    {
        double inner = section.Optional("inner_radius")?.NotNegative(Dimensions.Length) ?? other?.InnerRadius ?? 0;
        double radial = other is null || section.Has("radial") || section.Has("inner_radius")
            ? section.Required("radial").Length()
            : other.Radial;
        DeckValue? name = other is null ? section.Optional("material") : section.Required("material");
        PartMaterial? material = name is null ? null : materials.Find(name);
        if (material is { IsRigid: true })
        {
            name!.Report("'rigid' has no conductivity; name a material that has");
        }

        return new SealRing(radial, section.Required("axial").Length(), inner)
        {
            Material = material,
            HeatSource = section.Optional("heat_source")?.Quantity(Dimensions.PowerDensity) ?? 0,
        };
    }

    private SealService? ReadService(bool hasMate)
    {
        if (deck.OptionalSection("service", "face_pressure", "speed", "friction", "heat_share") is not { } service)
        {
            deck.Refuse("a mate needs a 'service', which says how the two rings rub; add one", "mate");
            return null;
        }

        service.RefuseIf(hasMate, "with a mate the share is found, not given; leave this out", "heat_share");
        return new SealService(
            service.Required("face_pressure").NotNegative(Dimensions.Stress),
            service.Required("speed").NotNegative(Dimensions.Speed),
            service.Required("friction").NotNegative(null),
            service.Optional("heat_share")?.Share() ?? 1);
    }

    private GridPlan ReadGrid()
    {
        if (deck.OptionalSection("grid", "spacing", "radial_spacing", "axial_spacing", "axial_growth") is not { } grid)
        {
            return new GridPlan();
        }

        double? Spacing(string key) => grid.Optional(key)?.Length();
        double? both = Spacing("spacing");
        double? growth = grid.Optional("axial_growth")?.NotNegative(null);
        grid.RefuseIf(growth is < 1 or > 1.5, "this must be from 1 to 1.5; write such as 1.05", "axial_growth");
        return new GridPlan(Spacing("radial_spacing") ?? both, Spacing("axial_spacing") ?? both, growth);
    }

    private LiebmannRule? ReadMethod()
    {
        string? method = deck.Optional("method") is { } given ? given.Choice("direct", "liebmann") : "direct";
        deck.RefuseIf(
            method == "direct", "this counts only with 'method: liebmann'; add that, or remove this", "liebmann");
        if (method != "liebmann")
        {
            return null;
        }

        var step = new Dimension("a difference of temperature", ["K"],
            [Dimensions.Of("K К degC °C °С ℃", 1), Dimensions.Of("degF °F", 1 / 1.8)]);
        (DeckSection? section, var usual) =
            (deck.OptionalSection("liebmann", "tolerance", "max_sweeps"), new LiebmannRule());
        return new LiebmannRule(
            section?.Optional("tolerance")?.Positive(step) ?? usual.Tolerance,
            section?.Optional("max_sweeps")?.WholeNumber(1, 10_000_000) ?? usual.MostSweeps);
    }
}
