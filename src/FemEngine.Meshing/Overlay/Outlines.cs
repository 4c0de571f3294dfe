using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Meshing.Overlay;

/// <summary>Chains runs into loops, and nests the loops into regions.</summary>
internal static class Outlines
{
    public static List<Region> Regions(string name, List<Run> runs)
    {
        CheckJunctions(runs.SelectMany(run => run.Pieces));
        List<List<Run>> chains = Chain(runs);
        List<Track[]> tracks = chains.ConvertAll(
            chain => chain.SelectMany(run => run.Pieces, (_, piece) => piece.Track).ToArray());
        List<Loop> loops = chains.ConvertAll(chain => new Loop([.. chain.Select(run => run.Edge)]));
        int[] all = [.. Enumerable.Range(0, loops.Count)];
        List<Box> bounds = tracks.ConvertAll(
            loop => loop.Aggregate(Box.Empty, (box, track) => box.Including(track.Bounds)));
        int[] Around(int inner, Point2 point) =>
            Array.FindAll(all, i => i != inner && bounds[i].DistanceTo(point) == 0 && Track.Encloses(tracks[i], point));

        // A loop inside an even number of others is an outline, and those just inside it are its holes.
        int[][] around = Array.ConvertAll(all, inner => Around(inner, tracks[inner][0].Middle));
        IEnumerable<int> Holes(int outline) =>
            all.Where(i => around[i].Length == around[outline].Length + 1 && around[i].Contains(outline));
        return [.. all
            .Where(i => around[i].Length % 2 == 0)
            .Select(outline => new Region(name, loops[outline], [.. Holes(outline).Select(hole => loops[hole])]))];
    }

    /// <summary>Refuses a boundary unless exactly two of its pieces meet at each joint.</summary>
    public static void CheckJunctions(IEnumerable<Piece> boundary)
    {
        IEnumerable<Joint> ends = boundary.SelectMany(piece => new[] { piece.Start, piece.End });
        foreach ((Joint joint, int count) in ends.CountBy(end => end))
        {
            if (count != 2)
            {
                throw new MeshingException(count % 2 == 0
                    ? $"The shapes touch at {joint.Point} and leave no width there. Let them overlap, or leave a gap."
                    : $"Near {joint.Point}, an outline crosses itself, or edges all but coincide. "
                        + "Make them coincide exactly, or part them.");
            }
        }
    }

    private static List<List<Run>> Chain(List<Run> runs)
    {
        ILookup<Joint, Run> meeting = runs
            .SelectMany(run => new[] { run.Start, run.End }, (run, joint) => (run, joint))
            .ToLookup(end => end.joint, end => end.run);
        var used = new HashSet<Run>();
        var chains = new List<List<Run>>();
        foreach (Run first in runs.Where(used.Add))
        {
            List<Run> chain = [first];
            for (Joint reached = first.End; reached != first.Start;)
            {
                Run next = meeting[reached].First(used.Add);
                reached = next.Start == reached ? next.End : next.Start;
                chain.Add(next);
            }

            chains.Add(chain);
        }

        return chains;
    }
}
