using FemEngine.Analysis.Fatigue;
using FemEngine.Decks.Kinds.Fatigue;
using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Machines;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;
using FemEngine.Runs;
using FemEngine.Runs.Cycloid;

namespace FemEngine.Decks.Kinds.Cycloid;

/// <summary>Reads <c>kind: cycloid</c>.</summary>
internal sealed class CycloidDeck(DeckMaterials materials)
{
    private const int MostPasses = 20;
    private const int MostPositions = 2000;

    // The cycles that a disk must last if its curve has no endurance limit.
    private const double UsualLife = 1e7;

    private readonly List<string> unreadCounts = [];

    public static string[] Keys =>
        ["model", "ring", "disk", "output", "eccentric", "load", "friction", "materials", "accuracy", "mesh"];

    private static string[] DiskKeys =>
        ["eccentricity", "width", "material", "count", "pin_radius_offset", "pin_circle_offset", "fatigue"];

    public static IProblem Read(DeckSection deck) =>
        new CycloidDeck(deck.Materials(MaterialValues.Strength, takesHardening: true)).ReadProblem(deck);

    private static double Radius(DeckValue diameter) => diameter.Length() / 2;

    private static StageLoad ReadLoad(DeckValue value)
    {
        DeckSection load = value.Section("torque", "crank_angle", "positions", "span", "speed");
        load.RefuseIf(!load.Has("positions"), "a span is divided among positions; add 'positions'", "span");
        return new StageLoad(
            load.Required("torque").Quantity(Dimensions.Torque),
            load.Optional("crank_angle")?.Quantity(Dimensions.Angle) ?? 0)
        {
            Positions = load.Optional("positions")?.WholeNumber(1, MostPositions) ?? 1,
            Span = load.Optional("span") is { } span && span.Positive(Dimensions.Angle) > 0 ? span.Angle() : null,
            Speed = load.Optional("speed") is { } speed ? speed.Turning(speed.Positive(Dimensions.Speed)) : null,
        };
    }

    // One coefficient for all the contacts, or one for each kind.
    private static Func<string, double> ReadFriction(DeckValue? value)
    {
        static double Coefficient(DeckValue? given)
        {
            double coefficient = given?.NotNegative(null) ?? 0;
            if (coefficient > 1)
            {
                given!.Report("no drive runs with friction above 1; give the coefficient, such as 0.05");
            }

            return coefficient;
        }

        DeckSection? byKind = value?.Node is MapNode ? value.Section("ring", "output", "eccentric") : null;
        return kind => Coefficient(byKind is null ? value : byKind.Optional(kind));
    }

    private static StressLife? ReadFatigue(DeckValue? value, PartMaterial material)
    {
        if (value is null || CurveReader.Read("disk", value, UsualLife) is not { Curve: { } curve } entry)
        {
            return null;
        }

        double? meanLimit = entry.TensileStrength ?? entry.YieldStrength ?? material.YieldStrength;
        if (meanLimit is null)
        {
            value.Report("the mean stress is judged against a strength; add 'tensile_strength'");
        }

        return value.Errors.Count > 0
            ? null
            : new(curve, curve.EnduranceLimit > 0 ? double.PositiveInfinity : UsualLife,
            MeanStressRule.Goodman, meanLimit!.Value, entry.Reduction);
    }

    private static MeshControl ReadMesh(DeckSection deck, DeckSection? mesh)
    {
        var usual = new MeshControl();
        return new MeshControl(
            deck.Optional("accuracy")?.Accuracy() ?? usual.Tolerance,
            mesh?.Optional("max_passes")?.WholeNumber(1, MostPasses) ?? usual.MaxPasses);
    }

    private IProblem ReadProblem(DeckSection deck)
    {
        Func<string, double> friction = ReadFriction(deck.Optional("friction"));
        string[] pinKeys = ["pins", "circle_diameter", "pin_diameter", "material", "bushing", "pin_errors"];
        var sections = new SweptKeys(
            deck.Required("ring").Section([.. pinKeys, .. SweptKeys.OfRing]),
            deck.Required("disk").Section([.. DiskKeys, .. SweptKeys.OfDisk]),
            deck.Required("output").Section([.. pinKeys, "hole_clearance", .. SweptKeys.OfOutput]),
            deck.OptionalSection("mesh", ["max_passes", .. SweptKeys.OfMesh]));
        var stage = new CycloidStage(
            ReadPins(sections.Ring, null, friction("ring")),
            ReadDisk(sections.Disk),
            ReadPins(sections.Output, "hole_clearance", friction("output")),
            ReadShaft(deck.Required("eccentric").Section("diameter", "material", "bushing", "clearance"), "diameter",
                "clearance", friction("eccentric")),
            ReadLoad(deck.Required("load")))
        {
            Mesh = ReadMesh(deck, sections.Mesh),
        };

        // An unread value is NaN, which breaks no limit, so only the limits that do not need it are reported.
        foreach (DesignFault fault in CycloidLimits.Check(stage).Where(fault => !unreadCounts.Contains(fault.Key)))
        {
            deck.Report(fault);
        }

        return sections.Read(deck, stage) is { } swept
            ? new SweptProblem(swept, deck.Locate)
            : new CycloidProblem(stage);
    }

    private PinCircle ReadPins(DeckSection circle, string? clearanceKey, double friction)
    {
        DeckValue pins = circle.Required("pins");
        int? count = pins.WholeNumber();
        if (count is null)
        {
            unreadCounts.Add(pins.Path);
        }

        return new(count
            ?? 0, Radius(circle.Required("circle_diameter")), ReadShaft(circle, "pin_diameter", clearanceKey, friction))
        { Errors = PinErrors.Read(circle.Optional("pin_errors"), count) };
    }

    private Shaft ReadShaft(DeckSection shaft, string diameterKey, string? clearanceKey, double friction) => new(
        Radius(shaft.Required(diameterKey)), materials.Find(shaft.Required("material")),
        BushingReader.Read(shaft, materials))
    {
        Clearance = clearanceKey is null ? 0 : (shaft.Optional(clearanceKey)?.NotNegative(Dimensions.Length) ?? 0) / 2,
        Friction = friction,
    };

    private Disk ReadDisk(DeckSection disk)
    {
        var read = new Disk(
            disk.Required("eccentricity").Length(),
            disk.Required("width").Length(),
            materials.Find(disk.Required("material")));
        return read with
        {
            Count = disk.Optional("count")?.WholeNumber(1, 2) ?? 1,
            PinRadiusOffset = disk.Optional("pin_radius_offset")?.Quantity(Dimensions.Length) ?? 0,
            PinCircleOffset = disk.Optional("pin_circle_offset")?.Quantity(Dimensions.Length) ?? 0,
            Fatigue = ReadFatigue(disk.Optional("fatigue"), read.Material),
        };
    }
}
