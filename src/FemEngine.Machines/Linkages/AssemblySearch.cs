namespace FemEngine.Machines.Linkages;

/// <summary>Looks for the ways to put a linkage together, from many scattered starts.</summary>
internal sealed class AssemblySearch(Linkage linkage)
{
    private readonly Random random = new(1);

    /// <summary>A pose with nothing special about it.</summary>
    public Pose Scattered()
    {
        var pose = new Pose(linkage);
        pose.Set([.. Enumerable.Range(0, pose.Count).Select(_ => RandomCoordinate())]);
        return pose;
    }

    /// <returns>
    /// The different poses that meet the goals, nearest to the hints first, and the one with the least gap.
    /// </returns>
    public (List<Pose> Closed, Pose Tightest) Find((Constraint Row, double Target)[] goals)
    {
        (List<Pose> closed, Pose? tightest, double leastGap) = ([], null, double.PositiveInfinity);
        for (int attempt = 0, varied = 0; attempt < 30 + 10 * linkage.Ground; attempt++)
        {
            // With many loops few fresh starts fall right in all of them, so most tries vary the best one so far.
            bool isFresh = attempt % 3 == 0 || tightest is null;
            Pose pose = isFresh
                ? Scattered()
                : Varied(closed.MinBy(DistanceFromHints) ?? tightest!, varied++ % linkage.Ground);
            var closer = new LoopCloser(pose);
            if (attempt % 6 == 0)
            {
                closer.Close([.. goals, .. Hints()]);
            }

            double gap = closer.Close(goals);
            if (gap <= 1e-10 * pose.Extent && closed.TrueForAll(other => FirstDifference(pose, other) is not null))
            {
                closed.Add(pose);
            }

            (tightest, leastGap) = tightest is null || gap < leastGap ? (pose, gap) : (tightest, leastGap);
        }

        return ([.. closed.OrderBy(DistanceFromHints)], tightest!);
    }

    /// <summary>Over the linkage's size.</summary>
    public double DistanceFromHints(Pose pose) => Math.Sqrt(
        linkage.NearPlaces.Sum(hint => Math.Pow(pose.PlaceOf(hint.Point).DistanceTo(hint.Place) / pose.Size, 2))
        + linkage.NearAngles.Sum(hint => Math.Pow(AngleBetween(pose.Angle(hint.Link), hint.Angle), 2)));

    /// <summary>The first link that stands at another angle.</summary>
    public int? FirstDifference(Pose first, Pose second) => Enumerable.Range(0, linkage.Ground)
        .Where(link => AngleBetween(first.Angle(link), second.Angle(link)) > 1e-5).Cast<int?>().FirstOrDefault();

    private static double AngleBetween(double first, double second) =>
        Math.Abs(Math.IEEERemainder(first - second, Math.Tau));

    private IEnumerable<(Constraint, double)> Hints() => linkage.NearPlaces
        .SelectMany(hint => Offset.Both(hint.Point, new LinkPoint(linkage.Ground, "", hint.Place), linkage.Ground))
        .Concat(linkage.NearAngles.Select(hint => AngleSum.Of(hint.Link, hint.Angle)))
        .Select(row => (row, 0.0));

    private double RandomCoordinate() => Math.PI * linkage.Size * (2 * random.NextDouble() - 1);

    // Scatters a link and those pinned to it.
    private Pose Varied(Pose best, int link)
    {
        double[] coordinates = [.. best.Coordinates];
        foreach (int moved in linkage.Pins.Where(pin => pin.Links.Contains(link) && !pin.Links.Contains(linkage.Ground))
            .SelectMany(pin => pin.Links).Append(link))
        {
            for (int i = 0; i < 3; i++)
            {
                coordinates[3 * moved + i] += RandomCoordinate();
            }
        }

        var pose = new Pose(linkage);
        pose.Set(coordinates);
        return pose;
    }
}
