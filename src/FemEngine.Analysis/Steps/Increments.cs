namespace FemEngine.Analysis.Steps;

/// <summary>How a step's period is cut up.</summary>
internal sealed record Increments(double First, double Least, double Most)
{
    /// <summary>Whether every increment is as long as the first.</summary>
    public bool AreFixed { get; init; }

    public int MaxCount { get; init; } = 100_000;

    /// <summary>The most that any temperature may change in one increment.</summary>
    public double MaxChange { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// If given, increments are sized to keep the error in time below this share of the temperature range.
    /// </summary>
    public double? Tolerance { get; init; }

    /// <summary>Times, from the step's start, at which an increment must end.</summary>
    public IReadOnlyList<double> Stops { get; init; } = [];

    /// <summary>
    /// The stops and some other times in order, ending with the period. Times that differ by round-off count as one.
    /// </summary>
    public List<double> StopsUpTo(double period, IEnumerable<double> others)
    {
        const double SameTime = 1e-12;
        var stops = new List<double>();
        foreach (double time in Stops.Concat(others).Order())
        {
            if (time > (1 + SameTime) * stops.LastOrDefault() && time < (1 - SameTime) * period)
            {
                stops.Add(time);
            }
        }

        return [.. stops, period];
    }
}
