using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Overlay;

/// <summary>Cuts the boundaries of regions where they meet, and finds what lies beside each piece.</summary>
internal sealed class Arrangement
{
    private readonly List<Strand> strands;
    private readonly Track[] tracks;
    private readonly double tolerance;
    private readonly double extent;
    private readonly BoxTree<TrackBox> tree;

    // For each track, the joints that may lie on it, in the order in which they were made.
    private readonly List<Joint>[] joints;

    private Arrangement(Boundary boundary)
    {
        (strands, tolerance, extent) = (boundary.Strands, boundary.Tolerance, boundary.Extent);

        // Tracks end exactly on their corners, so that no ray slips between two.
        tracks = [.. strands.Select(strand => new Track(strand.Path.Edge.Curve,
        [
            strand.Trace[0] with { Point = strand.Start.Point },
            .. strand.Trace[1..^1],
            strand.Trace[^1] with { Point = strand.End.Point },
        ]))];
        tree = new(tracks.Select((track, i) => new TrackBox(i, track.Bounds.Low, track.Bounds.High)).ToArray());
        joints = Array.ConvertAll(tracks, _ => new List<Joint>());
    }

    /// <summary>The pieces, in order along each edge. Those that coincide are taken once.</summary>
    public static List<Piece> Of(IReadOnlyList<Region> regions) =>
        new Arrangement(new Boundary(regions, CancellationToken.None)).Cut();

    private List<Piece> Cut()
    {
        (Joint Start, Joint End)[] ends =
            [.. tracks.Select((track, i) => (JointAt(i, track.From.Point), JointAt(i, track.To.Point)))];
        AddMeetings();
        var pieces = new List<Piece>();
        var leaving = joints.SelectMany(near => near).Distinct().ToDictionary(joint => joint, _ => new List<Piece>());
        for (int i = 0; i < tracks.Length; i++)
        {
            foreach (Piece piece in Cut(i, ends[i].Start, ends[i].End))
            {
                Piece? twin = leaving[piece.Start].Concat(leaving[piece.End])
                    .FirstOrDefault(old => Coincide(old, piece));
                (twin ?? piece).Edges.Add(strands[i].Path.Edge);
                if (twin is null)
                {
                    pieces.Add(piece);
                    leaving[piece.Start].Add(piece);
                }
            }
        }

        FindSides(pieces);
        return pieces;
    }

    private IEnumerable<int> TracksIn(Box box)
    {
        var found = new List<TrackBox>();
        tree.Collect(box, found);
        return found.Select(item => item.Index).Order();
    }

    /// <param name="track">One that the point lies on.</param>
    private Joint JointAt(int track, Point2 point)
    {
        Joint? joint = joints[track].Find(old => (old.Point - point).LengthSquared <= tolerance * tolerance);
        if (joint is null)
        {
            joint = new Joint(point);
            foreach (int near in TracksIn(Box.Around(point).Widened(4 * tolerance)))
            {
                joints[near].Add(joint);
            }
        }

        return joint;
    }

    // A region's own edges are left for the mesher to check against each other.
    private void AddMeetings()
    {
        for (int i = 0; i < tracks.Length; i++)
        {
            foreach (int j in TracksIn(tracks[i].Bounds.Widened(tolerance)))
            {
                if (j < i && strands[i].Path.Loops[0].RegionIndex != strands[j].Path.Loops[0].RegionIndex)
                {
                    AddMeetings(j, i);
                }
            }
        }
    }

    private void AddMeetings(int earlier, int later)
    {
        (Track first, Track second) = (tracks[earlier], tracks[later]);
        bool IsOnBoth(Point2 point) =>
            first.Near(point, tolerance) is not null && second.Near(point, tolerance) is not null;

        // Tangent curves stay within the tolerance of each other for a short way, and all of that is one meeting.
        bool IsSame(Point2 known, Point2 point) => known.DistanceTo(point) < 1e-3 * extent && IsOnBoth(known)
            && first.Near(0.5 * (known + point), known.DistanceTo(point) + tolerance) is { } between
            && second.Near(between.Point, tolerance) is not null;
        foreach (Point2 point in Meetings.Of(first, second, tolerance))
        {
            if (!joints[earlier].Exists(joint => IsSame(joint.Point, point)))
            {
                JointAt(earlier, point);
            }
        }
    }

    private IEnumerable<Piece> Cut(int index, Joint start, Joint end)
    {
        Track track = tracks[index];
        List<(Station Station, Joint Joint)> cuts = [(track.From, start), (track.To, end)];
        foreach (Joint joint in joints[index])
        {
            if (joint != start && joint != end && track.Near(joint.Point, tolerance) is { } station)
            {
                cuts.Insert(cuts.Count - 1, (station, joint));
            }
        }

        cuts = [.. cuts.OrderBy(cut => cut.Station.T)];
        return cuts.Zip(cuts.Skip(1), (from, to) => new Piece(
            track.Between(from.Station with { Point = from.Joint.Point }, to.Station with { Point = to.Joint.Point }),
            from.Joint,
            to.Joint));
    }

    private bool Coincide(Piece a, Piece b) =>
        ((a.Start, a.End) == (b.Start, b.End) || (a.Start, a.End) == (b.End, b.Start))
        && a.Track.Near(b.Track.Middle, 2 * tolerance) is not null;

    private void FindSides(List<Piece> pieces)
    {
        Dictionary<RegionLoop, Box> bounds = new(Enumerable.Range(0, tracks.Length)
            .SelectMany(i => strands[i].Path.Loops, (i, loop) => (Loop: loop, tracks[i].Bounds))
            .AggregateBy(each => each.Loop, Box.Empty, (box, each) => box.Including(each.Bounds)));

        // Only the tracks at a point's height can cross the ray from it.
        int[] RegionsAt(Point2 point) =>
        [
            .. from i in TracksIn(new(new(double.MinValue, point.Y), new(double.MaxValue, point.Y)))
               from loop in strands[i].Path.Loops
               where bounds[loop].DistanceTo(point) == 0
               group tracks[i] by loop into crossed
               where Track.Encloses(crossed, point)
               orderby crossed.Key.RegionIndex
               group crossed.Key by crossed.Key.RegionIndex into around
               where around.All(loop => !loop.IsHole)
               select around.Key,
        ];
        foreach (Piece piece in pieces)
        {
            Track track = piece.Track;
            Point2 aside = 4 * tolerance * track.Curve.Derivative((track.From.T + track.To.T) / 2).Unit.Perpendicular;
            (piece.Left, piece.Right) = (RegionsAt(track.Middle + aside), RegionsAt(track.Middle - aside));
        }
    }

    private sealed record TrackBox(int Index, Point3 Low, Point3 High) : IBoxed;
}
