using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Triangulation;
using FemEngine.Numerics;

namespace FemEngine.Meshing.Boundaries;

/// <summary>The edges of all the regions, each taken once, as strands joined at corners.</summary>
internal sealed class Boundary
{
    private readonly Dictionary<Edge, int> edgeNumbers = [];
    private readonly List<EdgePath> paths = [];
    private readonly List<Station[]> probes = [];

    // Edge i has ends 2i and 2i + 1. The ends that meet at a corner make one group.
    private readonly DisjointSets ends;

    public Boundary(IReadOnlyList<Region> regions, CancellationToken cancellation)
    {
        var loops = new List<RegionLoop>();
        for (int region = 0; region < regions.Count; region++)
        {
            for (int hole = 0; hole <= regions[region].Holes.Count; hole++)
            {
                loops.Add(new RegionLoop(regions[region], region, hole));
                AddEdges(loops[^1]);
            }
        }

        Extent = Bounds.Diagonal.Length;
        Resolution = Math.Max(1e-11 * Extent, 4e-15 * Bounds.Centre.Length) + 1e-40;
        ends = new DisjointSets(2 * paths.Count);
        loops.ForEach(Chain);
        var corners = new Corner?[2 * paths.Count];
        for (int i = 0; i < paths.Count; i++)
        {
            Corner CornerAt(int end) => corners[ends.Root(end)] ??= new Corner(PointAt(end));
            List<List<Station>> traces = new CurveTracer(paths[i], Resolution, cancellation).Trace(probes[i]);
            AddStrands(paths[i], traces, CornerAt(2 * i), CornerAt(2 * i + 1));
        }
    }

    public List<Strand> Strands { get; } = [];

    public Box Bounds { get; private set; } = Box.Empty;

    /// <summary>The length that stands in for a unit in every tolerance.</summary>
    public double Extent { get; }

    /// <summary>Curves that come closer than this touch.</summary>
    public double Resolution { get; }

    /// <summary>The ends of two edges meet if they are no further apart than this.</summary>
    public double Tolerance => Math.Max(1e-9 * Extent, Resolution);

    /// <summary>The segments as they stand, strand by strand and in order along each.</summary>
    public List<Segment> Segments()
    {
        var leaves = new List<Segment>();
        foreach (Strand strand in Strands)
        {
            foreach (Segment segment in strand.Segments)
            {
                segment.AddLeavesTo(leaves);
            }
        }

        return leaves;
    }

    private void AddEdges(RegionLoop loop)
    {
        if (loop.Edges.Count == 0)
        {
            throw new MeshingException($"There are no edges in {loop}.");
        }

        for (int i = 0; i < loop.Edges.Count; i++)
        {
            Edge edge = loop.Edges[i];
            if (edgeNumbers.TryAdd(edge, paths.Count))
            {
                AddPath(new EdgePath(edge, $"edge {i + 1}{(edge.Name is null ? "" : $" ('{edge.Name}')")} of {loop}"));
            }

            EdgePath path = paths[edgeNumbers[edge]];
            if (path.Loops.Count > 0 && path.Loops[^1].RegionIndex == loop.RegionIndex)
            {
                throw new MeshingException(
                    $"A region may use an edge only once, but {path.Label}, which starts at {path.At(0).Point}, "
                    + $"comes again in {loop}.");
            }

            path.Loops.Add(loop);
        }
    }

    private void AddPath(EdgePath path)
    {
        double[] parameters = path.Edge.Curve.Probes();
        var stations = new Station[parameters.Length];
        for (int i = 0; i < stations.Length; i++)
        {
            stations[i] = path.At(parameters[i]);
            Bounds = Bounds.Including(stations[i].Point);
        }

        paths.Add(path);
        probes.Add(stations);
    }

    private void Chain(RegionLoop loop)
    {
        int first = 2 * edgeNumbers[loop.Edges[0]];
        if (loop.Edges.Count > 1 && GapToEdge(first, loop.Edges[1]) < GapToEdge(first + 1, loop.Edges[1]) - Tolerance)
        {
            first++;
        }

        int reached = first ^ 1;
        for (int i = 1; i < loop.Edges.Count; i++)
        {
            int start = 2 * edgeNumbers[loop.Edges[i]];
            int entry = Gap(reached, start) <= Gap(reached, start + 1) ? start : start + 1;
            Join(reached, entry, loop);
            reached = entry ^ 1;
        }

        Join(reached, first, loop);
    }

    private void Join(int end, int next, RegionLoop loop)
    {
        if (Gap(end, next) > Tolerance)
        {
            throw new MeshingException(
                $"There is a gap of {FormattableString.Invariant($"{Gap(end, next):G3}")} in {loop}: "
                + $"{paths[end / 2].Label} stops at {PointAt(end)}, and the loop goes on from {PointAt(next)}. "
                + "List the edges in order, each meeting the next.");
        }

        ends.Join([end, next]);
    }

    private void AddStrands(EdgePath path, List<List<Station>> traces, Corner start, Corner last)
    {
        foreach (List<Station> trace in traces)
        {
            Corner end = trace == traces[^1] ? last : new Corner(trace[^1].Point);
            var strand = new Strand(path, trace, start, end, Resolution);
            start.Attach(strand, atStart: true);
            end.Attach(strand, atStart: false);
            Strands.Add(strand);
            start = end;
        }
    }

    private Point2 PointAt(int end) => probes[end / 2][end % 2 == 0 ? 0 : ^1].Point;

    private double Gap(int end, int other) => PointAt(end).DistanceTo(PointAt(other));

    private double GapToEdge(int end, Edge edge) =>
        Math.Min(Gap(end, 2 * edgeNumbers[edge]), Gap(end, 2 * edgeNumbers[edge] + 1));
}
