using FemEngine.Analysis.FiniteDifference;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Seals;

/// <summary>Draws each ring as a chain of walls, with the condition of each.</summary>
internal sealed class SealOutline
{
    public const string Ring = "ring", Mate = "mate";
    public const string Inner = "inner", Outer = "outer", Back = "back", Face = "face";

    private readonly SealDesign design;
    private readonly List<double> radii = [];

    // Where the face changes from one condition to another, in ascending order.
    private readonly double[] breaks;

    private SealOutline(SealDesign design)
    {
        this.design = design;
        breaks =
        [
            .. design.Rings.SelectMany(ring => new[] { ring.InnerRadius, ring.OuterRadius })
                .Concat(design.Grooves.SelectMany(groove => new[] { groove.At, groove.End }))
                .Select(Snapped).Distinct().Order(),
        ];
    }

    private double FaceLevel => design.Ring.Axial;

    /// <summary>The ring is the first region. Each region's walls are in order round it.</summary>
    public static ConductionProblem Of(SealDesign design) => new SealOutline(design).Problem();

    public static string GrooveName(int index) => FormattableString.Invariant($"groove {index}");

    private static bool Spans(SealRing? ring, double radius) => radius > ring?.InnerRadius && radius < ring.OuterRadius;

    private ConductionProblem Problem()
    {
        List<ConductingRegion> regions =
            [Region(Ring, design.Ring, 0, [.. FaceWalls(RingFace).Concat(GrooveWalls()).OrderBy(Middle)])];
        if (design.Mate is { } mate)
        {
            regions.Add(Region(Mate, mate, design.Height, [.. FaceWalls(MateFace)]));
        }

        return new ConductionProblem(regions, design.IsAxisymmetric);
    }

    private static double Middle(Wall wall) => (wall.From.X + wall.To.X) / 2;

    private ConductingRegion Region(string name, SealRing ring, double back, Wall[] face)
    {
        (Point2 first, Point2 last) = (face[0].From, face[^1].To);
        (Point2 innerBack, Point2 outerBack) = (first with { Y = back }, last with { Y = back });

        // The axis is no boundary: no heat crosses it.
        BoundaryCondition inner = design.IsAxisymmetric && first.X == 0 ? BoundaryCondition.Insulated : ring.Inner;
        Wall[] walls =
        [
            new(Inner, innerBack, first, inner), .. face, new(Outer, last, outerBack, ring.Outer),
            new(Back, outerBack, innerBack, ring.Back),
        ];
        return new ConductingRegion(name, walls, ring.Material?.Conductivity ?? 1)
        {
            Source = ring.HeatSource == 0 ? null : _ => ring.HeatSource,
        };
    }

    private IEnumerable<Wall> FaceWalls(Func<double, (string Name, BoundaryCondition Condition)?> at) =>
        from stretch in breaks.Zip(breaks.Skip(1))
        let wall = at((stretch.First + stretch.Second) / 2)
        where wall is not null
        select new Wall(
            wall.Value.Name, new(stretch.First, FaceLevel), new(stretch.Second, FaceLevel), wall.Value.Condition);

    private (string, BoundaryCondition)? RingFace(double radius) =>
        !Spans(design.Ring, radius) || GrooveAt(radius) is not null ? null
        : design.Mate is { } mate && !Spans(mate, radius) ? Overhang(design.Ring, radius < mate.InnerRadius)
        : design.Service is { } service ? (Face, new GivenFlux(point => service.FluxAt(point.X)))
        : (Face, design.Ring.Face);

    // The friction heat is given once, on the ring's side of the nodes that the two share.
    private (string, BoundaryCondition)? MateFace(double radius) =>
        !Spans(design.Mate, radius) ? null
        : GrooveAt(radius) is { } index ? (GrooveName(index), design.Grooves[index].Wall)
        : Spans(design.Ring, radius) ? (Face, BoundaryCondition.Insulated)
        : Overhang(design.Mate!, radius < design.Ring.InnerRadius);

    private static (string, BoundaryCondition) Overhang(SealRing ring, bool isInner) =>
        isInner ? (Inner, ring.Inner) : (Outer, ring.Outer);

    private int? GrooveAt(double radius) => Enumerable.Range(0, design.Grooves.Count)
        .Where(i => radius > design.Grooves[i].At && radius < design.Grooves[i].End).Cast<int?>().FirstOrDefault();

    // A groove at the ring's very edge has no upright wall there: it is a step.
    private IEnumerable<Wall> GrooveWalls()
    {
        double[] edges = [Snapped(design.Ring.InnerRadius), Snapped(design.Ring.OuterRadius)];
        foreach ((int index, Groove groove) in design.Grooves.Index())
        {
            Point2[] corners =
                Array.ConvertAll(groove.Corners(FaceLevel), point => point with { X = Snapped(point.X) });
            foreach ((Point2 from, Point2 to) in corners.Zip(corners.Skip(1)))
            {
                if (from != to && !(from.X == to.X && edges.Contains(from.X)))
                {
                    yield return new Wall(GrooveName(index), from, to, groove.Wall);
                }
            }
        }
    }

    private double Snapped(double radius)
    {
        double resolution = design.Resolution;
        int known = radii.FindIndex(other => Math.Abs(other - radius) <= resolution);
        if (known < 0)
        {
            radii.Add(radius);
        }

        return known < 0 ? radius : radii[known];
    }
}
