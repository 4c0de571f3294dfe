using System.Numerics;
using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Predicates;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Meshing.Delaunay.Triangles;

namespace FemEngine.Meshing.Delaunay;

/// <summary>
/// The constrained Delaunay triangulation of a boundary's chords. The triangles outside the regions are kept, so a new
/// point of a curve has a place to go on whichever side of its chord it lies.
/// </summary>
internal sealed class ConstrainedTriangulation
{
    private readonly List<int> pending = [];

    /// <param name="segments">Segments that are apart, in order along each strand.</param>
    public ConstrainedTriangulation(Boundary boundary, List<Segment> segments, CancellationToken cancellation)
    {
        Triangles = new Triangles(boundary.Bounds.Widened(2 * boundary.Extent));
        Cavity = new Cavity(Triangles);
        Walls = segments;
        (Extent, Resolution) = (boundary.Extent, boundary.Resolution);
        InsertJoints(cancellation);
        for (int wall = 0; wall < segments.Count; wall++)
        {
            Segment segment = segments[wall];
            int side = WallRecovery.Recover(Triangles, segment.From.Vertex, segment.To.Vertex);
            if (side == None)
            {
                throw MeshingException.TooFine(segment.Strand.Path.Label, segment.From.Point);
            }

            Triangles.SetWall(side, wall);
        }

        Triangles.LegaliseAll();
        RegionLabels.Assign(Triangles, Walls);
    }

    public Triangles Triangles { get; }

    public Cavity Cavity { get; }

    /// <summary>The segment that each wall stands for.</summary>
    public List<Segment> Walls { get; }

    public double Extent { get; }

    public double Resolution { get; }

    /// <summary>The numbers below a count, each about halfway between two that came before.</summary>
    public static List<int> CoarseToFine(int count)
    {
        var order = new List<int>(count) { 0 };
        for (int stride = (int)BitOperations.RoundUpToPowerOf2((uint)count) / 2; stride > 0; stride /= 2)
        {
            for (int i = stride; i < count; i += 2 * stride)
            {
                order.Add(i);
            }
        }

        return order;
    }

    public Segment? WallAt(int side) => Triangles[side].Wall == None ? null : Walls[Triangles[side].Wall];

    /// <summary>The side that runs the same way as a segment.</summary>
    public int SideOf(Segment segment) => Triangles.Find(segment.From.Vertex, segment.To.Vertex);

    /// <summary>Where a side's mid-side node goes.</summary>
    public Point2 Middle(int side) =>
        WallAt(side) is { } segment ? segment.Middle.Point : 0.5 * (Triangles.Start(side) + Triangles.End(side));

    /// <summary>
    /// Replaces the wall of a segment that has been split with walls for its halves. Changes nothing, and returns
    /// false, if something lies between the chord and the new joint.
    /// </summary>
    public bool InsertHalves(Segment segment)
    {
        (Segment first, Segment second) = segment.Halves!.Value;
        Point2 point = first.To.Point;
        bool onLeft = Exact.Orientation(segment.From.Point, segment.To.Point, point) >= 0;
        int chord = onLeft ? SideOf(segment) : Triangles[SideOf(segment)].Twin;
        if (Exact.InCircle(Triangles.Start(chord), Triangles.End(chord), Triangles.Apex(chord), point) <= 0
            || !Cavity.Open(point, chord / 3, chord))
        {
            return false;
        }

        // The sliver between the chord and the joint passes to the region on the far side.
        int wall = Triangles[chord].Wall, beyond = Triangles[chord].Twin;
        first.To.Vertex = Cavity.Fill();
        chord = Triangles[beyond].Twin;
        Walls[wall] = first;
        Walls.Add(second);
        Triangles.SetWall(onLeft ? Previous(chord) : Next(chord), wall);
        Triangles.SetWall(onLeft ? Next(chord) : Previous(chord), Walls.Count - 1);
        Triangles.SetWall(chord, None);
        Triangles.SetRegion(chord / 3, Triangles.Region(beyond / 3));
        Triangles.Legalise(chord, pending);
        return true;
    }

    // Coarse to fine keeps the cavities small, and the joint one stride back is a near place to search from.
    private void InsertJoints(CancellationToken cancellation)
    {
        foreach (Segment segment in Walls)
        {
            segment.From.Vertex = segment.To.Vertex = None;
        }

        foreach (int i in CoarseToFine(Walls.Count))
        {
            cancellation.ThrowIfCancellationRequested();
            Insert(Walls[i].From, Walls[i].Strand, i == 0 ? 0 : Walls[i & (i - 1)].From.Vertex);
        }

        foreach (Segment segment in Walls)
        {
            Insert(segment.To, segment.Strand, segment.From.Vertex);
        }
    }

    private void Insert(Joint joint, Strand strand, int nearVertex)
    {
        if (joint.Vertex == None)
        {
            joint.Vertex = Cavity.Open(joint.Point, Locate(joint.Point, Triangles.Leaving(nearVertex)))
                ? Cavity.Fill()
                : throw MeshingException.TooFine(strand.Path.Label, joint.Point);
        }
    }

    // Stepping over any side that has the point beyond it always arrives, in a Delaunay triangulation.
    private int Locate(Point2 point, int side)
    {
        for (int passed = 0; passed < 3; side = Next(side))
        {
            bool beyond = Exact.Orientation(Triangles.Start(side), Triangles.End(side), point) < 0;
            (side, passed) = beyond ? (Triangles[side].Twin, 1) : (side, passed + 1);
        }

        return side / 3;
    }
}
