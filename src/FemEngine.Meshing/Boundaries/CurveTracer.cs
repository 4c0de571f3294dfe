using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Meshing.Boundaries;

/// <summary>Follows a curve with a polyline that turns little at each station, and finds the curve's kinks.</summary>
internal sealed class CurveTracer(EdgePath path, double resolution, CancellationToken cancellation)
{
    private const double GreatestTurnTangent = 0.0875; // 5 degrees
    private const int StationLimit = 2_000_000;

    private readonly double shortestStep = 8 * resolution;

    /// <summary>One polyline for each smooth stretch of the curve.</summary>
    public List<List<Station>> Trace(Station[] probes)
    {
        List<Station> stations = WithoutRepeats(probes);
        for (int count = 0; stations.Count > count;)
        {
            cancellation.ThrowIfCancellationRequested();
            count = stations.Count;
            stations = count < StationLimit
                ? SplitAtBends(stations)
                : throw new MeshingException($"The curve of {path.Label} is too rough to follow. Smooth its data.");
        }

        return CutAtKinks(stations);
    }

    private static bool IsBend(List<Station> stations, int i)
    {
        if (i == 0 || i == stations.Count - 1)
        {
            return false;
        }

        Point2 before = stations[i].Point - stations[i - 1].Point, after = stations[i + 1].Point - stations[i].Point;
        return Math.Abs(before.Cross(after)) > GreatestTurnTangent * before.Dot(after);
    }

    private List<Station> WithoutRepeats(Station[] probes)
    {
        List<Station> stations = [probes[0]];
        foreach (Station probe in probes)
        {
            if (probe.DistanceTo(stations[^1]) > shortestStep)
            {
                stations.Add(probe);
            }
        }

        stations[^1] = probes[^1];
        return stations.Count > 1
            ? stations
            : throw new MeshingException($"The curve of {path.Label} has no length: it stays at {probes[0].Point}.");
    }

    private List<Station> SplitAtBends(List<Station> stations)
    {
        var finer = new List<Station>(2 * stations.Count) { stations[0] };
        bool bendAhead = false;
        for (int i = 1; i < stations.Count; i++)
        {
            bool bendBehind = bendAhead;
            bendAhead = IsBend(stations, i);
            if ((bendBehind || bendAhead) && stations[i - 1].DistanceTo(stations[i]) > 4 * shortestStep)
            {
                finer.Add(Inside(stations[i - 1], stations[i]));
            }

            finer.Add(stations[i]);
        }

        return finer;
    }

    // Halves the parameter, passing over any stretch of it in which the curve stands still.
    private Station Inside(Station start, Station end)
    {
        (double low, double high) = (start.T, end.T);
        for (int step = 0; step < 64; step++)
        {
            Station middle = path.At((low + high) / 2);
            if (middle.DistanceTo(start) < shortestStep)
            {
                low = middle.T;
            }
            else if (middle.DistanceTo(end) < shortestStep)
            {
                high = middle.T;
            }
            else
            {
                return middle;
            }
        }

        throw path.Jump(start.Point);
    }

    // A bend that is still there between the shortest steps is a kink. The stations that crowd round it are dropped.
    private List<List<Station>> CutAtKinks(List<Station> stations)
    {
        double crowd = 256 * shortestStep;
        List<List<Station>> stretches = [[stations[0]]];
        for (int i = 1; i < stations.Count; i++)
        {
            List<Station> stretch = stretches[^1];
            bool isLast = i == stations.Count - 1;
            if (!isLast && stretch.Count == 1 && stations[i].DistanceTo(stretch[0]) < crowd)
            {
                continue;
            }

            bool isKink = IsBend(stations, i) && !StaysWithin(stations, i, crowd);
            while ((isKink || isLast) && stretch.Count > 1 && stretch[^1].DistanceTo(stations[i]) < crowd)
            {
                stretch.RemoveAt(stretch.Count - 1);
            }

            stretch.Add(stations[i]);
            if (isKink)
            {
                stretches.Add([stations[i]]);
            }
        }

        return stretches;
    }

    private static bool StaysWithin(List<Station> stations, int from, double distance)
    {
        int i = from;
        while (i < stations.Count && stations[i].DistanceTo(stations[from]) < distance)
        {
            i++;
        }

        return i == stations.Count;
    }
}
