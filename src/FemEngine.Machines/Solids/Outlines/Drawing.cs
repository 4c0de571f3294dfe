using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Solids.Outlines;

/// <summary>The parts' outlines, bonded where they touch and cut wherever a selector or a probe needs a node.</summary>
internal sealed class Drawing
{
    /// <summary>A swept mesh is not refined, so its curves start with sides that turn through this angle.</summary>
    public const double SweptTurn = Math.PI / 18;

    private readonly SolidDesign design;

    public Drawing(SolidDesign design)
    {
        this.design = design;
        Edges = [.. design.Parts.SelectMany(
            part => part.Regions.SelectMany(EdgesOf).Select(edge => (part.Name, new SampledEdge(edge))))];
        Bounds = Edges.Aggregate(Box.Empty, (box, edge) => box.Including(edge.Shape.Bounds));
        Extent = Bounds.Diagonal.Length;
    }

    public IReadOnlyList<(string Part, SampledEdge Shape)> Edges { get; }

    public Box Bounds { get; }

    public double Extent { get; }

    public static double Area(SolidPart part) =>
        part.Regions.Sum(region => Area(region.Outline) - region.Holes.Sum(Area));

    /// <summary>Twice a part's area over its perimeter, which for a strip is its width.</summary>
    public static double Wall(SolidPart part) =>
        2 * Area(part) / part.Regions.SelectMany(EdgesOf).Sum(edge => new SampledEdge(edge).Length);

    /// <summary>A point of the model, in the plane of the outlines.</summary>
    public Point2 InSection(Point3 point) =>
        design.Form == SolidForm.Revolved ? new(double.Hypot(point.X, point.Z), point.Y) : point.InPlane;

    /// <summary>
    /// The least of the radii of the edges through a point, and of three times its distance from any other.
    /// </summary>
    public double FeatureSize(Point2 point) => Edges.Min(edge =>
        edge.Shape.Passing(point, Picker.Tolerance * Extent) is null
            ? 3 * edge.Shape.DistanceTo(point)
            : edge.Shape.Length / edge.Shape.Turn);

    public static IEnumerable<Edge> EdgesOf(Region region) =>
        region.Holes.Prepend(region.Outline).SelectMany(loop => loop.Edges);

    /// <param name="body">The regions that are meshed as one.</param>
    /// <param name="coarseness">A factor on the edges' sizes.</param>
    public List<Region> Regions(Region[] body, double coarseness)
    {
        IReadOnlyList<Region> bonded = Booleans.Bond(body);

        // An edge that two parts share is cut once, so that they share its pieces too.
        Dictionary<Edge, Edge[]> pieces = bonded
            .SelectMany(region => EdgesOf(region).Select(edge => (Part: region.Name, Edge: edge)))
            .DistinctBy(each => each.Edge)
            .ToDictionary(each => each.Edge, each => Cut(new SampledEdge(each.Edge), each.Part, coarseness));
        Loop Rebuilt(Loop loop) =>
            new([.. Directed(loop).SelectMany(
                side => side.IsForward ? pieces[side.Edge] : pieces[side.Edge].Reverse())]);
        return [.. bonded.Select(
            region => new Region(region.Name, Rebuilt(region.Outline), [.. region.Holes.Select(Rebuilt)]))];
    }

    /// <summary>Each edge, and whether it runs the way that its loop does.</summary>
    private static IEnumerable<(Edge Edge, bool IsForward)> Directed(Loop loop)
    {
        double tolerance = 1e-6 * new SampledEdge(loop.Edges[0]).Length;
        (Point2[] first, Edge second) = (Ends(loop.Edges[0]), loop.Edges[1 % loop.Edges.Count]);
        Point2 reached = Gap(first[0], second) < Gap(first[1], second) - tolerance ? first[1] : first[0];
        foreach (Edge edge in loop.Edges)
        {
            Point2[] ends = Ends(edge);
            bool isForward = reached.DistanceTo(ends[0]) <= reached.DistanceTo(ends[1]) + tolerance;
            yield return (edge, isForward);
            reached = ends[isForward ? 1 : 0];
        }
    }

    private static double Area(Loop loop) => Math.Abs(Directed(loop).Sum(side =>
    {
        Point2[] points = new SampledEdge(side.Edge).Points;
        return (side.IsForward ? 0.5 : -0.5) * points.Zip(points.Skip(1), (from, to) => from.Cross(to)).Sum();
    }));

    private static Point2[] Ends(Edge edge) => [edge.Curve.At(0), edge.Curve.At(1)];

    private static double Gap(Point2 point, Edge edge) => Ends(edge).Min(point.DistanceTo);

    private static bool Picks(Selector selector, string part, Edge edge) =>
        selector.Names.Any(name => Selector.Covers(name, part, edge.Name ?? ""));

    private Edge[] Cut(SampledEdge shape, string part, double coarseness)
    {
        Curve curve = shape.Edge.Curve;
        List<double> cuts = [0, 1];
        foreach ((double t, double tolerance) in Wanted(shape, part))
        {
            if (cuts.TrueForAll(other => curve.At(other).DistanceTo(curve.At(t)) > tolerance))
            {
                cuts.Add(t);
            }
        }

        cuts.Sort();
        double size = coarseness * design.Mesh.Refinements
            .Where(local => Picks(local.At, part, shape.Edge)).Select(local => local.Size)
            .Append(design.Dimension == 3 ? shape.Length * SweptTurn / shape.Turn : double.PositiveInfinity).Min();
        return [.. cuts.Zip(cuts.Skip(1), (from, to) =>
            new Edge(cuts.Count == 2 ? curve : new TrimmedCurve(curve, from, to), shape.Edge.Name, size))];
    }

    /// <summary>Where an edge needs nodes, and how near an existing one must be to serve.</summary>
    private IEnumerable<(double Parameter, double Tolerance)> Wanted(SampledEdge shape, string part)
    {
        double near = Picker.PointTolerance * Extent / 2, exact = Picker.Tolerance * Extent / 2;
        IEnumerable<double> atLimits = design.Selectors
            .Where(selector => selector.Names.Count == 0 || Picks(selector, part, shape.Edge)
                || selector.Names.Any(name => name is "start" or "end" || Selector.Covers(name, part)))
            .SelectMany(selector => selector.Limits)
            .Where(limit => limit.Name != "z" && (design.Form, limit.Name) != (SolidForm.Revolved, "x"))
            .SelectMany(limit => new[] { limit.Low, limit.High }.Distinct()
                .SelectMany(level => shape.Crossings(point => limit.Measure(point) - level, exact)));
        IEnumerable<double> atPoints = design.Selectors.Select(selector => selector.Point).OfType<Point3>()
            .Concat(design.Probes.Select(probe => probe.At))
            .Select(point => shape.Passing(InSection(point), 2 * near)).OfType<double>();
        return atLimits.Select(t => (t, exact)).Concat(atPoints.Select(t => (t, near)));
    }
}
