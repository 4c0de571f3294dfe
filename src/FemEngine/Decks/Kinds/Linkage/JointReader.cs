using FemEngine.Decks.Kinds.Solid;
using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Formats.Text;
using FemEngine.Machines.Linkages;

namespace FemEngine.Decks.Kinds.Linkage;

/// <summary>Reads the sliding and gear joints. Pins need no entry.</summary>
internal sealed class JointReader
{
    private const int MostJoints = 120;

    private static readonly string[] SlideKeys = ["link", "point", "slides_on", "through", "direction"];
    private static readonly string[] GearKeys = ["links", "centres", "teeth", "internal", "pressure_angle"];

    private readonly LinkReader links;
    private readonly HashSet<string> names;
    private readonly bool isComplete;

    public JointReader(DeckSection deck, LinkReader links)
    {
        this.links = links;
        names = [.. links.All.SelectMany(link => link.Points.Select(point => point.Name).Append(link.Name))];
        All = [.. deck.AtMost(MostJoints, "joints").Select(Read).OfType<Joint>()];
        isComplete = !deck.DeckHasErrors;
    }

    public Joint[] All { get; }

    public Slide? FindSlide(DeckValue value)
    {
        (string? name, Slide[] slides) = (value.Name(), [.. All.OfType<Slide>()]);
        Slide? found = Array.Find(slides, slide => slide.Name == name);
        if (found is null && name is not null && isComplete)
        {
            value.Report($"there is no sliding joint {Spelling.Quote(name)}; " + (slides.Length == 0
                ? "to turn a link, name it with 'link'"
                : Spelling.Suggest(name, [.. slides.Select(slide => slide.Name)])));
        }

        return found;
    }

    private static DeckValue[]? Pair(DeckValue? value, string example) =>
        value?.Pair(example, "one for each gear") is var (first, second) ? [first, second] : null;

    private Joint? Read(DeckValue value)
    {
        DeckSection joint = value.Section(["name", "type", .. SlideKeys, .. GearKeys]);
        DeckValue typed = joint.Required("type", "add 'type: sliding', 'type: slot' or 'type: gear'");
        if (typed.Node is ScalarNode { Text: "revolute" or "pin" })
        {
            typed.Report("a revolute joint needs no entry: links that have a point of the same name are pinned there");
            return null;
        }

        string name = LinkReader.NewName(joint.Required("name"), names);
        string? type = typed.Choice("sliding", "slot", "gear");
        joint.RefuseIf(
            type is not null, $"a {type} joint does not have this key", type == "gear" ? SlideKeys : GearKeys);
        return type switch
        {
            null => null,
            "gear" => ReadGears(joint, name, value),
            _ => ReadSlide(joint, name, isSlot: type == "slot"),
        };
    }

    private Slide? ReadSlide(DeckSection joint, string name, bool isSlot)
    {
        DeckValue sliding = joint.Required("link", "name the link that slides");
        int? link = links.Find(sliding);
        int? guide = joint.Optional("slides_on") is { } other ? links.Find(other) : links.GroundIndex;
        if (link is not null && link == guide)
        {
            sliding.Report("a link cannot slide on itself; name the other link with 'slides_on'");
        }

        LinkPoint? point = joint.Optional("point") is { } named
            ? links.PointOn(link, named)
            : links.UsualPoint(link, sliding, "point");
        DeckValue through = joint.Required("through", "name a point of the line, or give its [x, y]");
        LinkPoint? origin = through.Node is ScalarNode
            ? links.PointOn(guide, through)
            : new(guide ?? 0, "", through.PlanePoint());
        double direction = joint.Required("direction", "add the line's angle, such as 0 deg")
            .Angle();
        return point is null || origin is null ? null : new Slide(name, point, origin, direction, isSlot);
    }

    private GearPair? ReadGears(DeckSection joint, string name, DeckValue whole)
    {
        DeckValue[]? centres = Pair(joint.Optional("centres"), "[O, A]");
        LinkPoint?[]? gears = Pair(joint.Required("links"), "[pinion, wheel]")
            ?.Select((link, i) => centres is null
                ? links.UsualPoint(links.Find(link), link, "centres")
                : links.PointOn(links.Find(link), centres[i])).ToArray();
        int?[]? teeth = Pair(joint.Required("teeth"), "[20, 40]")?.Select(count => count.WholeNumber(1, 10_000))
            .ToArray();
        bool isInternal = joint.Optional("internal")?.Flag() ?? false;
        double pressureAngle = joint.Optional("pressure_angle")?.NotNegative(Dimensions.Angle)
            ?? double.DegreesToRadians(20);
        joint.RefuseIf(pressureAngle > Math.PI / 4, "this must be from 0 to 45 deg", "pressure_angle");
        if (gears is not [{ } first, { } second] || teeth is not [{ } firstTeeth, { } secondTeeth])
        {
            return null;
        }

        joint.RefuseIf(isInternal && firstTeeth == secondTeeth, "a ring needs more teeth than its pinion", "teeth");
        joint.RefuseIf(first.Link == second.Link, "a link cannot mesh with itself; name two links", "links");
        int carrier = Enumerable.Range(0, links.All.Length).Except([first.Link, second.Link]).FirstOrDefault(
            link => links.All[link].Find(first.Name) is { } one && links.All[link].Find(second.Name) is { } other
                && one.Place != other.Place, -1);
        if (carrier < 0 && first.Link != second.Link)
        {
            whole.Report(
                $"no third link holds the centres '{first.Name}' and '{second.Name}' of '{name}' apart; give both "
                + "points to the ground or to a carrier, or name the right points with 'centres'");
        }

        return new GearPair(name, first, second, carrier, (firstTeeth, secondTeeth), isInternal, pressureAngle);
    }
}
