using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Linkages;

/// <summary>A named place on a link, in the link's own axes.</summary>
internal sealed record LinkPoint(int Link, string Name, Point2 Place);

/// <summary>A rigid body. Its angle is that of its own x axis, anticlockwise from the ground's.</summary>
internal sealed record Link(string Name, LinkPoint[] Points)
{
    public double Mass { get; init; }

    /// <summary>About the centre of mass.</summary>
    public double Inertia { get; init; }

    public Point2 CentreOfMass { get; init; }

    /// <summary>Of an input, or of a link whose place only a gear's phase would settle.</summary>
    public double? StartAngle { get; init; }

    public LinkPoint? Find(string name) => Array.Find(Points, point => point.Name == name);
}

/// <summary>Planar rigid links and what joins, drives and loads them, in mm, N, tonnes and seconds.</summary>
/// <param name="Joints">All but the pins.</param>
/// <param name="Links">
/// The ground comes last. Links that have a point of the same name are pinned together there.
/// </param>
internal sealed record Linkage(Link[] Links, Joint[] Joints, Input[] Inputs)
{
    public const string GroundName = "ground";

    public int Ground => Links.Length - 1;

    public Slide[] Slides { get; } = [.. Joints.OfType<Slide>()];

    public GearPair[] Gears { get; } = [.. Joints.OfType<GearPair>()];

    public ILoad[] Loads { get; init; } = [];

    public Point2 Gravity { get; init; }

    /// <summary>Roughly where some points start, which chooses among the ways to assemble the links.</summary>
    public (LinkPoint Point, Point2 Place)[] NearPlaces { get; init; } = [];

    public (int Link, double Angle)[] NearAngles { get; init; } = [];

    /// <summary>Each named point once, with every link that has it, the ground first.</summary>
    public LinkPoint[][] Points { get; } =
    [
        .. Links[^1].Points.Concat(Links[..^1].SelectMany(link => link.Points))
            .GroupBy(point => point.Name).Select(group => group.ToArray()),
    ];

    public IEnumerable<Pin> Pins => Points.Where(ends => ends.Length > 1).Select(ends => new Pin(ends));

    /// <summary>The greatest span of a link, which turns angles into lengths. If there is none, any will do.</summary>
    public double Size { get; } = Links.Max(SpanOf) is > 0 and double span ? span : 1;

    private static double SpanOf(Link link) => link.Points
        .SelectMany(from => link.Points.Select(to => to.Place).Append(link.CentreOfMass).Select(from.Place.DistanceTo))
        .DefaultIfEmpty().Max();
}
