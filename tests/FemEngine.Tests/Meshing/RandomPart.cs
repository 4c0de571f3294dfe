using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Tests.Meshing;

/// <summary>
/// A random plate with holes and bonded inserts, at a random scale and place, whose areas and curves are known in
/// closed form.
/// </summary>
internal sealed class RandomPart
{
    private readonly Random random;
    private readonly double scale;
    private readonly Point2 origin;
    private readonly List<double> areas = [];
    private readonly List<Point2> sharpCorners = [];
    private readonly Dictionary<string, (Edge Edge, Func<Point2, double> Distance)> edges = [];
    private readonly int openHoles;

    public RandomPart(int seed)
    {
        random = new Random(seed);
        scale = Math.Pow(10, Between(-4, 4));
        origin = Point2.Polar(scale * Math.Pow(10, Between(-1, 4)), Between(0, Math.Tau));
        Figure outline = AnyFigure(origin, scale);
        areas.Add(outline.Area);
        var holes = new List<Loop>();
        foreach ((Point2 centre, double radius) in Discs(outline.InnerRadius))
        {
            Figure hole = AnyFigure(centre, radius);
            holes.Add(hole.Loop);
            areas[0] -= hole.Area;
            if (!hole.IsSharp && random.Next(2) == 0)
            {
                Regions.Add(new Region($"insert {holes.Count}", hole.Loop));
                areas.Add(hole.Area);
            }
        }

        openHoles = holes.Count - Regions.Count;
        Regions.Insert(0, new Region("plate", outline.Loop, [.. holes]));
        Sizes = new SizeField(scale * Between(0.08, 1), [.. Enumerable.Range(0, random.Next(4)).Select(_ => Source())]);
    }

    public List<Region> Regions { get; } = [];

    public SizeField Sizes { get; }

    public void AssertMeshes()
    {
        Mesh mesh = Mesher.Triangulate(Regions, Sizes);
        Assert.Equal(Regions.Select(region => region.Name), mesh.Blocks.Select(block => block.Name));
        MeshAudit.AssertConforming(mesh, 1 - openHoles);
        MeshAudit.AssertWellShaped(mesh, [.. sharpCorners]);
        Assert.InRange(MeshAudit.RelativeSizes(mesh, Sizes).Max(), 0, 2);
        for (int block = 0; block < areas.Count; block++)
        {
            // Parabolas that turn by 20 degrees miss 3e-5 of a circle's area.
            Assert.Equal(areas[block], MeshAudit.Area(mesh, block), 1e-4 * Math.PI * scale * scale);
        }

        foreach ((string name, (Edge edge, Func<Point2, double> distance)) in edges)
        {
            double roundOff = 1e-13 * (scale + origin.Length);
            Assert.All(mesh.NodesOn(name), node => Assert.Equal(0, distance(mesh.Point(node)), roundOff));
            double longest = MeshAudit.Sides(mesh, name).Max(side => side[0].DistanceTo(side[1]));
            Assert.InRange(longest, 0, 1.001 * edge.MaxSize);
        }
    }

    private double Between(double low, double high) => low + (high - low) * random.NextDouble();

    private double EitherSign(double value) => random.Next(2) == 0 ? value : -value;

    private SizeSource Source()
    {
        Point2 centre = random.Next(3) == 0
            ? origin + Point2.Polar(Between(0, scale), Between(0, Math.Tau))
            : edges.Values.ElementAt(random.Next(edges.Count)).Edge.Curve.At(Math.Clamp(Between(-0.2, 1.2), 0, 1));
        double size = scale * Math.Pow(10, Between(-4.5, -1.5));
        return new SizeSource(centre, size, size * Between(0, 4), Between(0.3, 0.7));
    }

    // Discs that come close to each other and to the edge of the room.
    private List<(Point2 Centre, double Radius)> Discs(double room)
    {
        var discs = new List<(Point2 Centre, double Radius)>();
        for (int attempts = random.Next(7); attempts > 0; attempts--)
        {
            Point2 centre = origin + Point2.Polar(Between(0, room), Between(0, Math.Tau));
            double free = discs.Select(disc => disc.Centre.DistanceTo(centre) - disc.Radius)
                .Append(room - centre.DistanceTo(origin)).Min();
            if (free > 0.02 * room)
            {
                discs.Add((centre, free * (1 - Math.Pow(10, Between(-3, -0.1)))));
            }
        }

        return discs;
    }

    private Edge Named(Curve curve, double radius, Func<Point2, double> distance)
    {
        double maxSize = random.Next(5) == 0 ? radius * Between(0.03, 0.3) : double.PositiveInfinity;
        var edge = new Edge(curve, $"edge {edges.Count}", maxSize);
        edges.Add(edge.Name, (edge, distance));
        return edge;
    }

    private Figure AnyFigure(Point2 centre, double radius) => random.Next(5) switch
    {
        0 => Ellipse(centre, radius, radius),
        1 => Ellipse(centre, radius, radius * Between(0.1, 1)),
        2 => Flower(centre, radius),
        _ => Star(centre, radius),
    };

    private Figure Ellipse(Point2 centre, double a, double b)
    {
        double rotation = Between(0, Math.Tau);
        var curve = new EllipticArc(centre, a, b, Between(0, Math.Tau), EitherSign(Math.Tau), rotation);
        Edge edge = Named(curve, a, point =>
        {
            Point2 local = (point - centre).Rotated(-rotation);
            return b * (double.Hypot(local.X / a, local.Y / b) - 1);
        });
        return new Figure(new Loop(edge), Math.PI * a * b, b);
    }

    // r = mean + wave cos(lobes angle), traced at a very uneven speed.
    private Figure Flower(Point2 centre, double radius)
    {
        (int lobes, double wave, double unevenness) = (random.Next(2, 9), radius * Between(0, 0.2), Between(0, 1));
        (double mean, double start, double sense) = (radius - wave, Between(0, Math.Tau), EitherSign(1));
        var curve = new ParametricCurve(t =>
        {
            double angle = start + sense * (Math.Tau * t + unevenness * Math.Sin(Math.Tau * t));
            return centre + Point2.Polar(mean + wave * Math.Cos(lobes * angle), angle);
        });
        Edge edge = Named(
            curve, radius, point => point.DistanceTo(centre) - mean - wave * Math.Cos(lobes * (point - centre).Angle));
        return new Figure(new Loop(edge), Math.PI * (mean * mean + wave * wave / 2), mean - wave);
    }

    // Each side keeps to its own sector, and is straight or bulges outwards.
    private Figure Star(Point2 centre, double radius)
    {
        int count = random.Next(4, 14);
        (double phase, double valley) = (Between(0, Math.Tau), Between(0.1, 0.7));
        Point2[] tips =
        [
            .. Enumerable.Range(0, count).Select(i =>
                Point2.Polar(radius * Between(valley, 0.8), phase + (i + Between(0, 0.8)) * Math.Tau / count)),
        ];
        var sides = new List<Edge>();
        var bulges = new double[count];
        (double area, double inner, int sharpBefore) = (0, radius, sharpCorners.Count);
        for (int i = 0; i < count; i++)
        {
            (Point2 a, Point2 b) = (tips[i], tips[(i + 1) % count]);
            double room = 180 - Math.Max(MeshAudit.Angle(a, b, default), MeshAudit.Angle(b, default, a));
            bulges[i] = random.Next(2) == 0 ? 0 : Between(0.3, 0.9) * Math.Min(room, 25);
            double half = double.DegreesToRadians(bulges[i]), chord = a.DistanceTo(b);
            (Point2 from, Point2 to) = (centre + a, centre + b);
            sides.Add(half == 0 ? Straight(from, to, radius) : Bulge(from, to, half, radius));
            area += a.Cross(b) / 2;
            area += half == 0 ? 0 : Math.Pow(chord / 2 / Math.Sin(half), 2) * (half - Math.Sin(2 * half) / 2);
            inner = Math.Min(inner, a.Cross(b) / chord);
        }

        for (int i = 0, before = count - 1; i < count; before = i++)
        {
            double inside = (MeshAudit.Angle(tips[i], tips[(i + 1) % count], tips[before]) + 360) % 360;
            if (Math.Abs(inside + bulges[i] + bulges[before] - 180) > 180 - 25.5)
            {
                sharpCorners.Add(centre + tips[i]);
            }
        }

        var loop = new Loop([.. random.Next(2) == 0 ? sides : Enumerable.Reverse(sides)]);
        return new Figure(loop, area, inner, sharpCorners.Count > sharpBefore);
    }

    private Edge Straight(Point2 a, Point2 b, double radius) =>
        Named(random.Next(2) == 0 ? new Line(a, b) : new Line(b, a), radius, point => (b - a).Unit.Cross(point - a));

    private Edge Bulge(Point2 a, Point2 b, double halfSweep, double figureRadius)
    {
        Point2 centre = 0.5 * (a + b) + (b - a).Perpendicular / (2 * Math.Tan(halfSweep));
        double radius = a.DistanceTo(centre), start = (a - centre).Angle;
        double sweep = double.DegreesToRadians(MeshAudit.Angle(centre, a, b));
        Arc arc = random.Next(2) == 0 ? new(centre, radius, start, sweep) : new(centre, radius, start + sweep, -sweep);
        return Named(arc, figureRadius, point => point.DistanceTo(centre) - radius);
    }

    /// <param name="InnerRadius">A disc of this radius round the figure's centre lies inside it.</param>
    private sealed record Figure(Loop Loop, double Area, double InnerRadius, bool IsSharp = false);
}
