namespace FemEngine.Machines.Linkages;

/// <summary>A prescribed motion, measured from where it starts.</summary>
internal interface IMotion
{
    Kinematics At(double time);

    /// <summary>The longest step from a time that neither passes a corner nor misses a swing.</summary>
    double LongestStep(double time);

    /// <summary>The swings, or the turns either way, that it makes in a time.</summary>
    /// <param name="isAngle">Whether it turns a link. A slide has swings only.</param>
    double Cycles(double duration, bool isAngle);
}

/// <summary>amplitude sin(2 pi frequency t).</summary>
internal sealed record Oscillation(double Amplitude, double Frequency) : IMotion
{
    public Kinematics At(double time)
    {
        double rate = Math.Tau * Frequency;
        (double sine, double cosine) = Math.SinCos(rate * time);
        return new Kinematics(Amplitude * sine, Amplitude * rate * cosine, -Amplitude * rate * rate * sine);
    }

    public double LongestStep(double time) => Tracker.LargestTurn / (Math.Tau * Frequency);

    public double Cycles(double duration, bool isAngle) =>
        Frequency * duration * Math.Max(1, isAngle ? 4 * Math.Abs(Amplitude) / Math.Tau : 0);
}

/// <summary>A speed that is linear between some times, the first of them zero, and steady after the last.</summary>
internal sealed class SpeedProfile : IMotion
{
    private readonly double[] times;
    private readonly double[] speeds;
    private readonly double[] positions;

    public SpeedProfile((double Time, double Speed)[] points)
    {
        (times, speeds) = ([.. points.Select(point => point.Time)], [.. points.Select(point => point.Speed)]);
        positions = new double[points.Length];
        for (int i = 1; i < points.Length; i++)
        {
            positions[i] = positions[i - 1] + (speeds[i - 1] + speeds[i]) / 2 * (times[i] - times[i - 1]);
        }
    }

    public double? SteadySpeed => times.Length == 1 ? speeds[0] : null;

    public Kinematics At(double time)
    {
        int i = IntervalOf(time);
        double since = time - times[i];
        double slope = i + 1 < times.Length ? (speeds[i + 1] - speeds[i]) / (times[i + 1] - times[i]) : 0;
        return new Kinematics(positions[i] + since * (speeds[i] + slope * since / 2), speeds[i] + slope * since, slope);
    }

    // The acceleration jumps at each corner, so a step ends just short of it, and a very short one crosses it.
    public double LongestStep(double time)
    {
        int next = IntervalOf(time) + 1;
        if (next == times.Length)
        {
            return double.PositiveInfinity;
        }

        (double way, double hair) = (times[next] - time, 1e-9 * times[next]);
        return way > 2 * hair ? way - hair : way + hair;
    }

    public double Cycles(double duration, bool isAngle)
    {
        double[] places = [.. positions.Take(IntervalOf(duration) + 1), At(duration).Position];
        return isAngle ? places.Zip(places.Skip(1), (from, to) => Math.Abs(to - from)).Sum() / Math.Tau : 0;
    }

    private int IntervalOf(double time)
    {
        int place = Array.BinarySearch(times, time);
        return Math.Max(0, (place < 0 ? ~place : place) - 1);
    }
}
