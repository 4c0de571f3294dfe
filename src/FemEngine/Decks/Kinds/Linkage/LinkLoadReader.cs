using FemEngine.Decks.Units;
using FemEngine.Machines.Linkages;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Decks.Kinds.Linkage;

/// <summary>Reads the forces, torques, springs and dampers on a linkage.</summary>
internal sealed class LinkLoadReader(LinkReader links, LoadCurveReader curves)
{
    private const int MostLoads = 200;

    private static readonly string[] Keys =
        ["force", "at", "direction", "torque", "link", "by", "period", "between", "name",
            "stiffness", "free_length", "damping"];

    private readonly HashSet<string> names = [];

    public ILoad[] Read(DeckSection deck) =>
    [
        .. deck.AtMost(MostLoads, "loads")
            .WithTables(Simulation.MostSteps, item => ReadLoad(item.Section(Keys)), load => load?.Curve?.Rows ?? 0)
            .OfType<ILoad>(),
    ];

    private static void Only(DeckSection load, string kind, params string[] keys) =>
        load.Refuse($"{kind} does not have this key; its keys are {string.Join(", ", keys)}", [.. Keys.Except(keys)]);

    private ILoad? ReadLoad(DeckSection load) =>
        (load.Has("between") || load.Has("stiffness")
            ? "between"
            : load.OneOf("force", "torque", "damping", "between")?.Key) switch
        {
            "force" => ReadForce(load),
            "torque" => ReadTorque(load),
            "damping" => ReadDrag(load),
            "between" => ReadSpring(load),
            _ => null,
        };

    private AppliedForce? ReadForce(DeckSection load)
    {
        Only(load, "a force", "force", "at", "direction", "by", "period");
        LinkPoint? point = links.LoadedPoint(load.Required("at", "name the point, as in 'at: slider.B'"));
        load.RefuseIf(
            point?.Link == links.GroundIndex, "a force on the ground has no effect; name a link's point", "at");
        double direction = load.Required("direction", "add its angle from the x axis, such as 180 deg")
            .Angle();
        LoadCurve size = curves.Read(load, "force", Dimensions.Force);
        return point is null ? null : new AppliedForce(point, Point2.Polar(1, direction), size);
    }

    private AppliedTorque ReadTorque(DeckSection load)
    {
        Only(load, "a torque", "torque", "link", "by", "period");
        return new AppliedTorque(
            links.Moving(load.Required("link")) ?? 0, curves.Read(load, "torque", Dimensions.Torque));
    }

    private Drag ReadDrag(DeckSection load)
    {
        Only(load, "a link's damping", "damping", "link");
        return new Drag(
            links.Moving(load.Required("link", "add it, or 'between' for a damper between two points")) ?? 0,
            load.Required("damping").NotNegative(DriveDimensions.TorsionalDamping));
    }

    private LinkSpring? ReadSpring(DeckSection load)
    {
        Only(load, "a spring", "between", "name", "stiffness", "free_length", "damping");
        string name = LinkReader.NewName(load.Required("name"), names);
        DeckValue between = load.Required("between", "name its two points");
        LinkPoint?[] ends = [.. between.OneOrMore().Select(links.LoadedPoint)];
        if (ends.Length is 1 or > 2 || (ends is [{ } one, { } other] && one.Link == other.Link))
        {
            between.Report("name two points on different links, as in [ground.C, rocker.P]");
        }

        bool isDamper = load.Has("damping") && !load.Has("stiffness");
        load.RefuseIf(isDamper, "this goes with 'stiffness'", "free_length");
        double stiffness = isDamper ? 0 : load.Required("stiffness").NotNegative(DriveDimensions.Stiffness);
        double freeLength = isDamper ? 0 : load.Required("free_length").NotNegative(Dimensions.Length);
        double damping = load.Optional("damping")?.NotNegative(DriveDimensions.Damping) ?? 0;
        return ends is [{ } from, { } to] ? new LinkSpring(name, from, to, stiffness, freeLength, damping) : null;
    }
}
