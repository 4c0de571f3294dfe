using FemEngine.Decks.Units;
using FemEngine.Machines.Drives;

namespace FemEngine.Decks.Kinds.Drive;

/// <summary>Reads a drive's links. Each has one key that says what gives it its stiffness.</summary>
internal sealed class LinkReader(MassReader masses, CylinderReader cylinders)
{
    private const int MostTeeth = 100_000, MostStages = 20;

    private static readonly string[] Springs = ["stiffness", "shaft", "belt", "mesh", "cycloid", "rigid"];

    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
    private int stages;

    public Link[] ReadAll(IEnumerable<DeckValue> items) => [.. items.Select(Read)];

    private static Link WithRatio(DeckSection section, Link link)
    {
        section.RefuseIf(section.Has("teeth"), "the teeth give the ratio; remove one or the other", "ratio");
        if (section.Optional("teeth")?.Pair("[25, 168]") is var (first, second))
        {
            int? teeth = first.WholeNumber(1, MostTeeth);
            return link with { Teeth = teeth, Ratio = (double?)second.WholeNumber(1, MostTeeth) / teeth ?? double.NaN };
        }

        return link with { Ratio = section.Optional("ratio")?.PositiveNumber() ?? 1 };
    }

    private static Link WithBelt(DeckSection section, DeckValue value, Link link)
    {
        section.Refuse("a belt's diameters give its ratio; remove this", "ratio", "teeth");
        DeckSection keys = value.Section("diameters", "centre_distance", "axial_stiffness", "count");
        (DeckValue First, DeckValue Second)? diameters = keys.Required("diameters").Pair("[230 mm, 266 mm]");
        var belt = new Belt(
            diameters?.First.Metres() ?? double.NaN,
            diameters?.Second.Metres() ?? double.NaN,
            keys.Required("centre_distance").Metres(),
            keys.Required("axial_stiffness", "add one belt's modulus times its section, as in '60 kN'")
                .Positive(Dimensions.Force) * (keys.Optional("count")?.WholeNumber(1, 100) ?? 1));
        keys.RefuseIf(belt.CentreDistance <= (belt.FromDiameter + belt.ToDiameter) / 2,
            "the pulleys would overlap; this must be more than the sum of their radii", "centre_distance");
        return link with { Ratio = belt.Ratio, Stiffness = belt.Stiffness };
    }

    // The teeth are a spring along the line of action, whose lever is the wheel's base radius.
    private static Link WithMesh(DeckSection section, DeckValue value, Link link)
    {
        DeckSection mesh = value.Section("module", "stiffness", "pressure_angle");
        double angle = mesh.Optional("pressure_angle")?.Positive(Dimensions.Angle) ?? double.DegreesToRadians(20);
        mesh.RefuseIf(angle > Math.PI / 4, "this must be at most 45 deg", "pressure_angle");
        section.Required("teeth", "a mesh needs them, as in 'teeth: [25, 168]'");
        double radius = mesh.Required("module").Length() * link.Ratio * link.Teeth / 2 ?? double.NaN;
        double stiffness = mesh.Required("stiffness", "add that of the whole face width, as in '800 N/um'")
            .Positive(DriveDimensions.Stiffness);
        return link with { Stiffness = DriveValues.ToSi * stiffness * Math.Pow(radius * Math.Cos(angle), 2) };
    }

    private static Link Rigid(DeckSection section, DeckValue value, Link link)
    {
        value.ReportIf(value.Choice("true", "false") == "false", "give the link a stiffness in place of this");
        section.Refuse("a rigid link cannot have this; give it a stiffness in place of 'rigid'",
            "damping", "damping_ratio", "backlash", "slip_torque");
        return link with { Stiffness = Link.Unyielding };
    }

    private static double InitialGap(DeckSection section, double usual)
    {
        section.RefuseIf(!section.Has("backlash") && !section.Has("cycloid"),
            "this is a share of the backlash, and there is none; add 'backlash', or remove this", "initial_gap");
        return section.Optional("initial_gap")?.Percentage() ?? usual;
    }

    private Link Read(DeckValue value)
    {
        DeckSection section = value.Section(
        [
            "name", "from", "to", .. Springs, "ratio", "teeth", "damping", "damping_ratio", "efficiency",
            "reverse_efficiency", "backlash", "initial_gap", "slip_torque", "allowed_torque",
        ]);
        var link = new Link(masses.Find(section.Required("from")), masses.Find(section.Required("to")), double.NaN);
        link = WithSpring(section, WithRatio(section, link));
        string? name = section.Optional("name")?.Name();
        section.RefuseIf(name is not null && !names.Add(name),
            $"there is already a link '{name}'; give each its own name", "name");
        section.RefuseIf(section.Has("damping"), "give 'damping' or 'damping_ratio', not both", "damping_ratio");
        double efficiency = section.Optional("efficiency")?.ShareOrPercentage() ?? 1;
        return link with
        {
            Name = name,
            Damping = section.Optional("damping")?.NotNegativeSi(DriveDimensions.TorsionalDamping) ?? 0,
            DampingRatio = section.Optional("damping_ratio")?.DampingRatio() ?? 0,
            Efficiency = efficiency,
            ReverseEfficiency = section.Optional("reverse_efficiency")?.ShareOrPercentage() ?? efficiency,
            Backlash = section.Optional("backlash") is { } play
                ? play.Within(play.NotNegative(Dimensions.Angle), 0, 1.000001 * Math.Tau, "at most one turn")
                : 0,
            InitialGap = InitialGap(section, link.InitialGap),
            SlipTorque = section.Optional("slip_torque")?.PositiveSi(Dimensions.Torque),
            AllowedTorque = section.Optional("allowed_torque")?.PositiveSi(Dimensions.Torque),
        };
    }

    private Link WithStage(DeckSection section, DeckValue value, Link link)
    {
        section.Refuse("the cycloid deck gives this; remove it", "ratio", "teeth", "backlash");
        value.ReportIf(++stages == MostStages + 1,
            $"a drive may have at most {MostStages} cycloid stages; give the others a ratio and a stiffness");
        return stages <= MostStages && StageReader.Read(value) is { } stage
            ? link with { Stage = stage, Ratio = stage.Lobes, Stiffness = 1 }
            : link;
    }

    private Link WithSpring(DeckSection section, Link link) => section.OneOf(Springs) switch
    {
        ("stiffness", var value) => link with { Stiffness = value.PositiveSi(DriveDimensions.TorsionalStiffness) },
        ("shaft", var value) when cylinders.Read(value) is [_, ..] shaft =>
            link with { Shaft = shaft, Stiffness = 1 / shaft.Sum(length => 1 / length.Stiffness) },
        ("belt", var value) => WithBelt(section, value, link),
        ("mesh", var value) => WithMesh(section, value, link),
        ("cycloid", var value) => WithStage(section, value, link),
        ("rigid", var value) => Rigid(section, value, link),
        _ => link,
    };
}
