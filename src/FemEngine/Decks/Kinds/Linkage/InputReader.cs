using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Machines.Linkages;

namespace FemEngine.Decks.Kinds.Linkage;

/// <summary>Reads what drives a linkage.</summary>
internal sealed class InputReader(LinkReader links, JointReader joints, LoadCurveReader curves)
{
    private const int MostInputs = 20;

    /// <summary>Whether the first input is a link's angle, by which tables of loads then go.</summary>
    public static bool LeadTurns(DeckSection deck) =>
        deck.Optional("inputs")?.Node is not ListNode { Items: [MapNode first, ..] } || first.Find("joint") is null;

    public Input?[] Read(DeckSection deck)
    {
        DeckValue list = deck.Required("inputs", "add such as 'inputs: [{link: crank, speed: 100 rpm}]'");
        if (list.Node is ListNode { Items.Count: 0 or > MostInputs })
        {
            list.Report($"a linkage has from 1 to {Words.Count(MostInputs, "input")}");
        }

        return [.. list.Items().Take(MostInputs).Select(Read)];
    }

    private static double Speed(DeckValue value, Dimension speed) =>
        speed == Dimensions.Speed ? value.Turning(value.Quantity(speed)) : value.Quantity(speed);

    private static SpeedProfile? ReadSpeed(DeckValue value, Dimension speed)
    {
        if (value.Node is ScalarNode)
        {
            return new SpeedProfile([(0, Speed(value, speed))]);
        }

        (double Time, double Speed)[]? points = RisingTable.Read(
            value, new(Dimensions.Time, "time_unit", "time", "t"), new(speed, "unit", "speed"), mayJump: false);
        if (points?[0].Time is < 0 or > 0)
        {
            value.Report("a table of speeds must start at 0 s");
        }

        return points is null ? null : new SpeedProfile(points);
    }

    private Input? Read(DeckValue value)
    {
        DeckSection section = value.Section(
            "link", "joint", "position", "speed", "amplitude", "frequency", "torque", "force",
            "start_speed", "by", "period");
        if (section.OneOf("link", "joint") is not var (key, target))
        {
            return null;
        }

        bool turns = key == "link";
        section.Refuse(
            turns
                ? "this is for a sliding joint; a link takes a 'torque', and starts at its own 'angle'"
                : "a sliding joint takes a 'force'",
            turns ? ["position", "force"] : ["torque"]);
        Input? input = turns ? Turning(target) : Sliding(target, section);
        Input driven = Driven(input ?? new Input("", 0, null, 0), section, turns);
        return input is null || (driven.Motion is null && section.DeckHasErrors) ? null : driven;
    }

    private Input? Turning(DeckValue name) => links.Moving(name) is { } link
        ? new Input(links.All[link].Name, link, null, links.All[link].StartAngle ?? 0)
        : null;

    private Input? Sliding(DeckValue name, DeckSection section)
    {
        double start = section.Required("position", "add how far along its line the joint starts")
            .Quantity(Dimensions.Length);
        return joints.FindSlide(name) is { } slide ? new Input(slide.Name, slide.Point.Link, slide, start) : null;
    }

    private Input Driven(Input input, DeckSection section, bool turns)
    {
        (Dimension position, Dimension speed, Dimension effort, string effortKey) = turns
            ? (Dimensions.Angle, Dimensions.Speed, Dimensions.Torque, "torque")
            : (Dimensions.Length, DriveDimensions.Velocity, Dimensions.Force, "force");
        if (section.OneOf("speed", "amplitude", effortKey) is not var (key, value))
        {
            return input;
        }

        section.RefuseIf(key != "amplitude", "this goes with 'amplitude'", "frequency");
        section.RefuseIf(key != effortKey, $"this goes with '{effortKey}', and not with a prescribed motion",
            "start_speed", "by", "period");
        return key switch
        {
            "speed" => input with { Motion = ReadSpeed(value, speed) },
            "amplitude" => input with
            {
                Motion = new Oscillation(
                    value.Quantity(position), section.Required("frequency").Positive(DriveDimensions.Frequency)),
            },
            _ => input with
            {
                Effort = curves.Read(section, effortKey, effort),
                StartSpeed = section.Optional("start_speed") is { } start ? Speed(start, speed) : 0,
            },
        };
    }
}
