using FemEngine.Decks.Units;
using FemEngine.Machines;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;
using FemEngine.Runs;
using FemEngine.Runs.Cycloid;

namespace FemEngine.Decks.Kinds;

/// <summary>Reads <c>kind: cycloid</c>.</summary>
internal sealed class CycloidDeck(DeckMaterials materials)
{
    private const int MostPasses = 20;

    private readonly List<string> unreadCounts = [];

    public static string[] Keys => ["ring", "disk", "output", "eccentric", "load", "materials", "mesh"];

    public static IProblem Read(DeckSection deck) => new CycloidProblem(
        new CycloidDeck(new DeckMaterials(deck.Optional("materials"), MaterialValues.Strength)).ReadStage(deck));

    private static double Radius(DeckValue diameter) => diameter.Positive(Dimensions.Length) / 2;

    private static StageLoad ReadLoad(DeckValue value)
    {
        const string Advice = "each run solves one position, so remove this key and vary load.crank_angle";
        DeckSection load = value.Section("torque", "crank_angle", "positions", "span");
        if (load.Optional("positions") is { } positions && positions.WholeNumber() is not (1 or null))
        {
            positions.Report($"any number but 1 is not supported in this version; {Advice}");
        }

        load.Optional("span")?.Report($"a span of crank angles is not supported in this version; {Advice}");
        return new StageLoad(
            load.Required("torque").Quantity(Dimensions.Torque),
            load.Optional("crank_angle")?.Quantity(Dimensions.Angle) ?? 0);
    }

    private static MeshControl ReadMesh(DeckSection? mesh)
    {
        var usual = new MeshControl();
        return new MeshControl(
            mesh?.Optional("tolerance")?.Fraction() ?? usual.Tolerance,
            mesh?.Optional("max_passes")?.WholeNumber(1, MostPasses) ?? usual.MaxPasses);
    }

    private CycloidStage ReadStage(DeckSection deck)
    {
        var stage = new CycloidStage(
            ReadPins(deck.Required("ring")),
            ReadDisk(deck.Required("disk")),
            ReadPins(deck.Required("output")),
            ReadShaft(deck.Required("eccentric").Section("diameter", "material", "bushing"), "diameter"),
            ReadLoad(deck.Required("load")))
        {
            Mesh = ReadMesh(deck.OptionalSection("mesh", "tolerance", "max_passes")),
        };

        // An unread value is NaN, which breaks no limit, so only the limits that do not need it are reported.
        foreach (DesignFault fault in CycloidLimits.Check(stage).Where(fault => !unreadCounts.Contains(fault.Key)))
        {
            deck.Report(fault);
        }

        return stage;
    }

    private PinCircle ReadPins(DeckValue value)
    {
        DeckSection circle = value.Section("pins", "circle_diameter", "pin_diameter", "material", "bushing");
        DeckValue pins = circle.Required("pins");
        int? count = pins.WholeNumber();
        if (count is null)
        {
            unreadCounts.Add(pins.Path);
        }

        return new PinCircle(count ?? 0, Radius(circle.Required("circle_diameter")), ReadShaft(circle, "pin_diameter"));
    }

    private Shaft ReadShaft(DeckSection shaft, string diameterKey) => new(
        Radius(shaft.Required(diameterKey)),
        materials.Find(shaft.Required("material")),
        shaft.OptionalSection("bushing", "outer_diameter", "material") is { } bushing
            ? new Bushing(Radius(bushing.Required("outer_diameter")), materials.Find(bushing.Required("material")))
            : null);

    private Disk ReadDisk(DeckValue value)
    {
        DeckSection disk = value.Section("eccentricity", "width", "material");
        return new Disk(
            disk.Required("eccentricity").Positive(Dimensions.Length),
            disk.Required("width").Positive(Dimensions.Length),
            materials.Find(disk.Required("material")));
    }
}
