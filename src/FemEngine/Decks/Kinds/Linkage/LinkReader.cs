using FemEngine.Decks.Kinds.Solid;
using FemEngine.Decks.Syntax;
using FemEngine.Decks.Units;
using FemEngine.Formats.Text;
using FemEngine.Machines.Linkages;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Decks.Kinds.Linkage;

/// <summary>
/// Reads the ground and the links, and finds them and their points by name. A search that fails gives null.
/// </summary>
internal sealed class LinkReader
{
    private const int MostLinks = 40;
    private const int MostPoints = 40;
    private const string Ground = Machines.Linkages.Linkage.GroundName;

    // After an error in the links, a name that is not found may only be an echo of it.
    private readonly bool isComplete;

    public LinkReader(DeckSection deck)
    {
        DeckValue list = deck.Required("links");
        int known = list.Errors.Count;
        IReadOnlyList<DeckValue> items = list.Items();
        if (list.Node is ListNode && items.Count is 0 or > MostLinks)
        {
            list.Report($"a linkage has from 1 to {Words.Count(MostLinks, "link")}");
        }

        var names = new HashSet<string> { Ground };
        Link[] moving = [.. items.Take(MostLinks).Select((item, index) => ReadLink(item, index, names))];
        DeckValue ground = deck.Required("ground", "add its points, as in 'ground: {O: [0 mm, 0 mm]}'");
        All = [.. moving, new Link(Ground, PlacedPoints(ground, moving.Length))];
        isComplete = list.Errors.Count == known && list.Node is ListNode && ground.Node is MapNode;
    }

    /// <summary>The ground comes last.</summary>
    public Link[] All { get; }

    public int GroundIndex => All.Length - 1;

    /// <summary>Reads a name that results will carry, and that must differ from the others of its kind.</summary>
    public static string NewName(DeckValue value, HashSet<string> taken)
    {
        string? name = value.Name();
        if (name is not null && IsName(name, value) && !taken.Add(name))
        {
            value.Report($"the name {Spelling.Quote(name)} is taken; choose another");
        }

        return name ?? "";
    }

    public int? Find(DeckValue value) => value.Name() is { } name ? IndexOf(name, value, All) : null;

    public int? Moving(DeckValue value) => value.Name() is { } name ? Moving(name, value) : null;

    public int? Moving(string name, DeckValue blame) => IndexOf(name, blame, All[..^1]);

    public LinkPoint? PointOn(int? link, DeckValue value) => link is { } index && value.Name() is { } name
        ? PointAmong(All[index].Points, name, value, $"'{All[index].Name}'")
        : null;

    /// <summary>
    /// A link's only point, or the one at its own origin. Not its first, since scripts sort the keys that they write.
    /// </summary>
    /// <param name="key">The one that names another point.</param>
    public LinkPoint? UsualPoint(int? link, DeckValue blame, string key)
    {
        LinkPoint[] points = link is { } index ? All[index].Points : [];
        LinkPoint[] usual = Array.FindAll(points, point => points.Length == 1 || point.Place == default);
        if (points.Length > 1 && usual.Length != 1 && isComplete)
        {
            blame.Report($"say which point of '{All[link!.Value].Name}' is meant, with '{key}'");
        }

        return usual is [var one] ? one : null;
    }

    public LinkPoint? AnyPoint(string name, DeckValue blame) =>
        PointAmong([.. All.SelectMany(link => link.Points)], name, blame, "the linkage");

    /// <summary>Reads <c>link.point</c>, or the name of a point that only one link has.</summary>
    public LinkPoint? LoadedPoint(DeckValue value)
    {
        string? name = value.Name();
        if (name?.Split('.') is [var owner, var point])
        {
            return IndexOf(owner, value, All) is { } link
                ? PointAmong(All[link].Points, point, value, $"'{owner}'")
                : null;
        }

        string[] choices =
            [.. All.Where(link => link.Find(name ?? "") is not null).Select(link => $"'{link.Name}.{name}'")];
        if (choices.Length > 1)
        {
            value.Report($"several links meet at '{name}'; say which is loaded: {Spelling.List(choices, "or")}");
        }

        return name is null || choices.Length > 1 ? null : AnyPoint(name, value);
    }

    private static bool IsName(string name, DeckValue blame)
    {
        bool isName = name.Length is > 0 and <= 40
            && name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-' or ' ' or '\'');
        if (!isName)
        {
            blame.Report($"{Spelling.Quote(name)} cannot be a name; use up to 40 letters, digits, spaces, '_' and '-'");
        }

        return isName;
    }

    private static Link ReadLink(DeckValue value, int index, HashSet<string> names)
    {
        DeckSection link = value.Section("name", "points", "length", "mass", "inertia", "centre_of_mass", "angle");
        string name = NewName(link.Required("name"), names);
        LinkPoint[] points = ReadPoints(link, index);
        double mass = link.Optional("mass")?.Mass() ?? 0;
        bool isExtended = mass > 0 && points.Length > 1;
        DeckValue? inertia = isExtended
            ? link.Required("inertia", "add it, about the centre of mass: a uniform bar has mass x length^2 / 12")
            : link.Optional("inertia");
        DeckValue? centre = isExtended
            ? link.Required("centre_of_mass", "add its distance along the link, or [x, y] in the link's own axes")
            : link.Optional("centre_of_mass");
        return new Link(name, points)
        {
            Mass = mass,
            Inertia = inertia?.Inertia(inertia.NotNegative(DriveDimensions.Inertia)) ?? 0,
            CentreOfMass = centre is null ? points.FirstOrDefault()?.Place ?? default
                : centre.Node is ScalarNode ? new Point2(centre.Coordinate(), 0)
                : centre.PlanePoint(),
            StartAngle = link.Optional("angle")?.Angle(),
        };
    }

    private static LinkPoint[] ReadPoints(DeckSection link, int index)
    {
        DeckValue value = link.Required("points", "name them, as in 'points: [A, B]'");
        if (value.Node is MapNode)
        {
            link.Refuse("the points have their own places; remove this", "length");
            return PlacedPoints(value, index);
        }

        var taken = new HashSet<string>();
        string[] names = [.. value.OneOrMore().Select(point => NewName(point, taken))];
        if (names.Length > 2)
        {
            value.Report(
                "more than two points need their places, as in {A: [0 mm, 0 mm], B: [80 mm, 0 mm], C: [40 mm, 30 mm]}");
        }

        link.RefuseIf(names.Length == 1 && names[0] != "",
            "a link with one point has no length; remove this, or name a second point", "length");
        double length = names.Length == 2
            ? link.Required("length", "add the distance between its two points").Length()
            : 0;
        return [.. names.Select((name, i) => new LinkPoint(index, name, new Point2(i * length, 0)))];
    }

    private static LinkPoint[] PlacedPoints(DeckValue value, int link)
    {
        IReadOnlyList<(string Name, DeckValue Value)>? points = value.Named();
        if (points?.Count is 0 or > MostPoints)
        {
            value.Report($"give from 1 to {Words.Count(MostPoints, "point")}, as in {{O: [0 mm, 0 mm]}}");
        }

        return [.. (points ?? []).Where(point => IsName(point.Name, point.Value))
            .Select(point => new LinkPoint(link, point.Name, point.Value.PlanePoint()))];
    }

    private int? IndexOf(string name, DeckValue blame, Link[] links)
    {
        int index = Array.FindIndex(links, link => link.Name == name);
        if (index < 0 && isComplete)
        {
            blame.Report(name == Ground
                ? "the ground does not move; name a link"
                : $"there is no link {Spelling.Quote(name)}; " +
                    $"{Spelling.Suggest(name, [.. links.Select(link => link.Name)])}");
        }

        return index < 0 ? null : index;
    }

    private LinkPoint? PointAmong(LinkPoint[] points, string name, DeckValue blame, string owner)
    {
        LinkPoint? found = Array.Find(points, point => point.Name == name);
        if (found is null && isComplete)
        {
            blame.Report($"{owner} has no point {Spelling.Quote(name)}; " +
                $"{Spelling.Suggest(name, [.. points.Select(point => point.Name).Distinct()])}");
        }

        return found;
    }
}
