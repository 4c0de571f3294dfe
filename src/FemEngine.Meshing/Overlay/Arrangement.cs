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
    private readonly List<Joint> joints = [];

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
    }

    /// <summary>The pieces, in order along each edge. Those that coincide are taken once.</summary>
    public static List<Piece> Of(IReadOnlyList<Region> regions) =>
        new Arrangement(new Boundary(regions, CancellationToken.None)).Cut();

    private List<Piece> Cut()
    {
        (Joint Start, Joint End)[] ends = Array.ConvertAll(
            tracks, track => (JointAt(track.From.Point), JointAt(track.To.Point)));
        AddMeetings();
        var pieces = new List<Piece>();
        var leaving = joints.ToDictionary(joint => joint, _ => new List<Piece>());
        for (int i = 0; i < tracks.Length; i++)
        {
            foreach (Piece piece in Cut(tracks[i], ends[i].Start, ends[i].End))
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

    private Joint JointAt(Point2 point)
    {
        Joint? joint = joints.Find(old => (old.Point - point).LengthSquared <= tolerance * tolerance);
        if (joint is null)
        {
            joints.Add(joint = new Joint(point));
        }

        return joint;
    }

    // A region's own edges are left for the mesher to check against each other.
    private void AddMeetings()
    {
        for (int i = 0; i < tracks.Length; i++)
        {
            Box reach = tracks[i].Bounds.Widened(tolerance);
            for (int j = 0; j < i; j++)
            {
                if (reach.Overlaps(tracks[j].Bounds)
                    && strands[i].Path.Loops[0].RegionIndex != strands[j].Path.Loops[0].RegionIndex)
                {
                    AddMeetings(tracks[j], tracks[i]);
                }
            }
        }
    }

    private void AddMeetings(Track first, Track second)
    {
        bool IsOnBoth(Point2 point) =>
            first.Near(point, tolerance) is not null && second.Near(point, tolerance) is not null;

        // Tangent curves stay within the tolerance of each other for a short way, and all of that is one meeting.
        bool IsSame(Point2 known, Point2 point) => known.DistanceTo(point) < 1e-3 * extent && IsOnBoth(known)
            && first.Near(0.5 * (known + point), known.DistanceTo(point) + tolerance) is { } between
            && second.Near(between.Point, tolerance) is not null;
        foreach (Point2 point in Meetings.Of(first, second, tolerance))
        {
            if (!joints.Exists(joint => IsSame(joint.Point, point)))
            {
                JointAt(point);
            }
        }
    }

    private IEnumerable<Piece> Cut(Track track, Joint start, Joint end)
    {
        List<(Station Station, Joint Joint)> cuts = [(track.From, start), (track.To, end)];
        foreach (Joint joint in joints)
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
        (RegionLoop Loop, Track[] Tracks, Box Bounds)[] loops =
        [
            .. from i in Enumerable.Range(0, tracks.Length)
               from loop in strands[i].Path.Loops
               group tracks[i] by loop into held
               orderby held.Key.RegionIndex
               let bounds = held.Aggregate(Box.Empty, (box, track) => box.Including(track.Bounds))
               select (held.Key, held.ToArray(), bounds),
        ];
        int[] RegionsAt(Point2 point) =>
        [
            .. from loop in loops
               where loop.Bounds.DistanceTo(point) == 0 && Track.Encloses(loop.Tracks, point)
               group loop.Loop by loop.Loop.RegionIndex into around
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
}
