using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Boundaries;

/// <summary>
/// The greatest size along a strand that its curvature, its edge and its neighbours allow, changing gradually.
/// </summary>
internal sealed class ShapeLimit
{
    /// <summary>The most that the limit grows in a unit of distance.</summary>
    public const double Growth = 0.3;

    private const double GreatestTurn = 20 * Math.PI / 180;
    private const int WidestWindow = 128;

    private readonly double[] sizes;

    private ShapeLimit(Strand strand, double extent)
    {
        Strand = strand;
        Distances = new double[strand.Trace.Count];
        for (int i = 1; i < Distances.Length; i++)
        {
            Distances[i] = Distances[i - 1] + strand.Trace[i].DistanceTo(strand.Trace[i - 1]);
        }

        sizes = new double[Distances.Length];
        Array.Fill(sizes, Math.Min(extent, strand.Path.Edge.MaxSize));
        LimitTurn();
        for (int i = 1, j = sizes.Length - 2; j >= 0; i++, j--)
        {
            sizes[i] = Math.Min(sizes[i], sizes[i - 1] + Growth * (Distances[i] - Distances[i - 1]));
            sizes[j] = Math.Min(sizes[j], sizes[j + 1] + Growth * (Distances[j + 1] - Distances[j]));
        }
    }

    public Strand Strand { get; }

    /// <summary>The distance along the strand to each station of its trace.</summary>
    public double[] Distances { get; }

    public double Length => Distances[^1];

    /// <summary>The limit on every strand. Also sets the limit at every corner.</summary>
    public static List<ShapeLimit> Of(Boundary boundary)
    {
        var limits = new List<ShapeLimit>();
        foreach (Strand strand in boundary.Strands)
        {
            limits.Add(new ShapeLimit(strand, boundary.Extent));
            strand.Start.SizeLimit = strand.End.SizeLimit = boundary.Extent;
        }

        for (bool changed = true; changed;)
        {
            changed = false;
            for (int i = 0; i < limits.Count; i++)
            {
                changed |= limits[i].LimitCorners() | limits[^(i + 1)].LimitCorners();
            }
        }

        return limits;
    }

    /// <summary>The limit at a distance along the strand that falls in the given step of its trace.</summary>
    public double At(int step, double distance)
    {
        double fraction = (distance - Distances[step]) / (Distances[step + 1] - Distances[step]);
        double fromCorners = Math.Min(
            Strand.Start.SizeLimit + Growth * distance, Strand.End.SizeLimit + Growth * (Length - distance));
        return Math.Min(fromCorners, sizes[step] + fraction * (sizes[step + 1] - sizes[step]));
    }

    private bool LimitCorners() =>
        LimitCorner(Strand.Start, sizes[0], Strand.End) | LimitCorner(Strand.End, sizes[^1], Strand.Start);

    private bool LimitCorner(Corner corner, double size, Corner other)
    {
        double room = corner.IsSharp ? Length / 3 : Length;
        double limit = Math.Min(Math.Min(size, room), other.SizeLimit + Growth * Length);
        bool lower = limit < corner.SizeLimit;
        corner.SizeLimit = lower ? limit : corner.SizeLimit;
        return lower;
    }

    // Curvature is averaged over half the greatest turn, so a slight kink does not ask for tiny cells.
    private void LimitTurn()
    {
        List<Station> trace = Strand.Trace;
        int last = trace.Count - 2;
        var turns = new double[trace.Count];
        for (int i = 1; i <= last; i++)
        {
            Point2 before = trace[i].Point - trace[i - 1].Point, after = trace[i + 1].Point - trace[i].Point;
            turns[i] = Math.Abs(Math.Atan2(before.Cross(after), before.Dot(after)));
        }

        for (int i = 1; i <= last; i++)
        {
            (int low, int high, double turn) = (i, i, turns[i]);
            while (turn < GreatestTurn / 2 && high - low < Math.Min(WidestWindow, last - 1))
            {
                bool backIsNearer = Distances[i] - Distances[low - 1] < Distances[high + 1] - Distances[i];
                turn += turns[high == last || (low > 1 && backIsNearer) ? --low : ++high];
            }

            double window = (Distances[high + 1] + Distances[high] - Distances[low] - Distances[low - 1]) / 2;
            sizes[i] = Math.Min(sizes[i], window * GreatestTurn / turn);
        }

        (sizes[0], sizes[^1]) = (sizes[1], sizes[^2]);
    }
}
