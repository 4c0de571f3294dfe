using FemEngine.Meshing.Boundaries;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Overlay;

/// <summary>Successive pieces of one edge that nothing in the result interrupts, as one edge again.</summary>
internal sealed class Run
{
    private Run(List<Piece> pieces)
    {
        Pieces = pieces;
        Edge whole = pieces[0].Edges[0];
        (double from, double to) = (pieces[0].Track.From.T, pieces[^1].Track.To.T);
        Curve curve = (from, to) is (0, 1) ? whole.Curve
            : whole.Curve is Line ? new Line(whole.Curve.At(from), whole.Curve.At(to))
            : new TrimmedCurve(whole.Curve, from, to > from ? to : to + 1);
        Edge = new Edge(curve, pieces[0].Name, pieces[0].MaxSize);
    }

    public List<Piece> Pieces { get; }

    public Edge Edge { get; }

    public Joint Start => Pieces[0].Start;

    public Joint End => Pieces[^1].End;

    /// <param name="pieces">In order along each edge.</param>
    public static List<Run> Join(List<Piece> pieces)
    {
        ILookup<Joint, Joint> ends = pieces.SelectMany(piece => new[] { piece.Start, piece.End }).ToLookup(end => end);
        bool Continues(Piece before, Piece after) => before.End == after.Start && ends[before.End].Count() == 2
            && (before.Name, before.MaxSize) == (after.Name, after.MaxSize);
        var runs = new List<Run>();
        foreach (IGrouping<Edge, Piece> edge in pieces.GroupBy(piece => piece.Edges[0]))
        {
            List<List<Piece>> groups = [];
            foreach (Piece piece in edge)
            {
                if (groups is not [.., [.., Piece last]]
                    || last.Track.To.T != piece.Track.From.T || !Continues(last, piece))
                {
                    groups.Add([]);
                }

                groups[^1].Add(piece);
            }

            // The seam of a closed curve is no corner.
            if (groups is [[{ Track.From.T: 0 } head, ..], .., [.., { Track.To.T: 1 } tail]] && Continues(tail, head))
            {
                groups[^1].AddRange(groups[0]);
                groups.RemoveAt(0);
            }

            runs.AddRange(groups.Select(group => new Run(group)));
        }

        return runs;
    }
}
