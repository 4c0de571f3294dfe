using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Meshing.Boundaries;

/// <summary>Divides a strand so that each segment takes an equal share of the integral of 1 / size along it.</summary>
internal sealed class Spacing
{
    private readonly ShapeLimit limit;
    private readonly Strand strand;
    private readonly SizeField field;
    private readonly CellBudget budget;

    // The size is close to linear between knots. Counts are the integral up to each knot.
    private readonly List<Knot> knots = [];
    private readonly List<double> counts = [0];

    public Spacing(ShapeLimit limit, SizeField field, CellBudget budget)
    {
        (this.limit, strand, this.field, this.budget) = (limit, limit.Strand, field, budget);
        knots.Add(KnotAt(0, strand.Trace[0], 0));
        for (int step = 0; step < strand.Trace.Count - 1; step++)
        {
            ExtendTo(step, KnotAt(step, strand.Trace[step + 1], limit.Distances[step + 1]));
        }
    }

    /// <summary>About how many segments the strand needs.</summary>
    public double Count => counts[^1];

    /// <summary>Replaces the strand's segments.</summary>
    public void Divide()
    {
        double startLeg = LegLength(strand.Start), endLeg = LegLength(strand.End);
        double first = CountTo(startLeg), last = CountTo(limit.Length - endLeg);
        int pieces = Math.Max(1, (int)Math.Ceiling(last - first - 1e-6));
        List<Station> stations = [strand.Trace[0]];
        for (int i = 1, knot = 0; i < pieces; i++)
        {
            double count = first + (last - first) * i / pieces;
            while (counts[knot + 1] < count)
            {
                knot++;
            }

            stations.Add(StationAt(knot, count));
        }

        stations.Add(strand.Trace[^1]);
        if (startLeg > 0)
        {
            stations.Insert(1, LegEnd(strand.Start, startLeg, 0, 1));
        }

        if (endLeg > 0)
        {
            stations.Insert(stations.Count - 1, LegEnd(strand.End, endLeg, strand.Trace.Count - 1, -1));
        }

        Connect(stations);
    }

    // The integral of 1 / size over a length in which the size goes linearly from a to b.
    private static double Integral(double length, double a, double b) =>
        Math.Abs(b - a) < 1e-6 * a ? 2 * length / (a + b) : length * Math.Log(b / a) / (b - a);

    private Knot KnotAt(int step, Station station, double distance) =>
        new(station, distance, Math.Min(limit.At(step, distance), field.At(station.Point)));

    private void ExtendTo(int step, Knot end)
    {
        Knot start = knots[^1];
        double length = end.Distance - start.Distance;
        if (length > 0.25 * Math.Min(start.Size, end.Size))
        {
            Knot middle = KnotAt(step, strand.Path.Between(start.Station, end.Station, 0.5), end.Distance - length / 2);
            if (!IsLevel(start, middle, end))
            {
                if (length < strand.Resolution)
                {
                    throw MeshingException.TooFine(strand.Path.Label, middle.Station.Point);
                }

                ExtendTo(step, middle);
                ExtendTo(step, end);
                return;
            }
        }

        knots.Add(end);
        counts.Add(Count + Integral(length, start.Size, end.Size));
        budget.Check(segments: Count);
    }

    // Asking the field for its least on a disc over the whole step is what finds a small source between knots.
    private bool IsLevel(Knot start, Knot middle, Knot end)
    {
        double least = Math.Min(middle.Size, Math.Min(start.Size, end.Size));
        double floor = 0.99 * Math.Max(middle.Size, Math.Max(start.Size, end.Size));
        return least > floor && field.LeastWithin(middle.Station.Point, end.Distance - middle.Distance) > floor;
    }

    private double LegLength(Corner corner) => corner.IsSharp ? Math.Min(corner.SizeLimit, field.At(corner.Point)) : 0;

    private Station LegEnd(Corner corner, double length, int index, int direction)
    {
        var tip = new Station(strand.Trace[index].T, corner.Point);
        int far = direction > 0 ? strand.Trace.Count - 1 : 0;
        while (index != far && strand.Trace[index].DistanceTo(tip) <= length)
        {
            index += direction;
        }

        return strand.Path.AtDistance(tip, strand.Trace[index], length);
    }

    private double CountTo(double distance)
    {
        int knot = 0;
        while (knots[knot + 1].Distance < distance)
        {
            knot++;
        }

        (Knot start, Knot end) = (knots[knot], knots[knot + 1]);
        double fraction = (distance - start.Distance) / (end.Distance - start.Distance);
        double size = start.Size + fraction * (end.Size - start.Size);
        return counts[knot] + Integral(distance - start.Distance, start.Size, size);
    }

    private Station StationAt(int knot, double count)
    {
        // Where the size is linear in distance, it is exponential in the count.
        (Knot start, Knot end) = (knots[knot], knots[knot + 1]);
        double share = (count - counts[knot]) / (counts[knot + 1] - counts[knot]);
        double ratio = end.Size / start.Size;
        double fraction = Math.Abs(ratio - 1) < 1e-6 ? share : (Math.Pow(ratio, share) - 1) / (ratio - 1);
        return strand.Path.Between(start.Station, end.Station, fraction);
    }

    private void Connect(List<Station> stations)
    {
        strand.Segments.Clear();
        Joint from = strand.Start;
        for (int i = 1; i < stations.Count; i++)
        {
            Joint to = i == stations.Count - 1 ? strand.End : new Joint(stations[i].Point);
            strand.Segments.Add(new Segment(strand, from, stations[i - 1].T, to, stations[i].T));
            from = to;
        }
    }

    private sealed record Knot(Station Station, double Distance, double Size);
}
