namespace FemEngine.Runs.Linkage;

/// <summary>Which extremes of a quantity the summary gives.</summary>
internal enum Extremes
{
    None,
    Range,
    Peak,
}

/// <summary>One quantity through a run: its rows, and its extremes over every instant that was looked at.</summary>
/// <param name="read">Gives the value now, in the unit named.</param>
internal sealed class Trace(string quantity, string unit, Extremes extremes, Func<double> read)
{
    public string Quantity => quantity;

    public string Key { get; } = $"{quantity}_{unit}";

    public Extremes Extremes => extremes;

    public double[] Rows { get; set; } = [];

    public double Least { get; private set; } = double.PositiveInfinity;

    public double Greatest { get; private set; } = double.NegativeInfinity;

    /// <summary>The greatest size.</summary>
    public double Peak { get; private set; }

    public double PeakTime { get; private set; }

    /// <summary>The first input's angle or travel at the peak.</summary>
    public double PeakPosition { get; private set; }

    public void Observe(int? row, double time, double position)
    {
        if (row is null && extremes == Extremes.None)
        {
            return;
        }

        double value = read();
        if (row is { } index)
        {
            Rows[index] = value;
        }

        // Round-off must not move the peak of a steady value, or of one that repeats.
        if (row == 0 || Math.Abs(value) > (1 + 1e-12) * Peak)
        {
            (PeakTime, PeakPosition) = (time, position);
        }

        (Least, Greatest, Peak) = (Math.Min(Least, value), Math.Max(Greatest, value), Math.Max(Peak, Math.Abs(value)));
    }
}

/// <summary>The traces of one link, point, joint or input.</summary>
/// <param name="Prefix">What its columns start with.</param>
internal sealed record TraceGroup(string Name, string Prefix, Trace[] Traces)
{
    /// <summary>Of a joint, as the deck spells it.</summary>
    public string? Type { get; init; }

    /// <summary>Of a joint: the force on each link of a pin, or on the first link of another joint.</summary>
    public TraceGroup[] Sides { get; init; } = [];

    public Trace this[string quantity] => Traces.First(trace => trace.Quantity == quantity);

    public IEnumerable<(string Key, Trace Trace)> Columns => Traces
        .Select(trace => ($"{Prefix} {trace.Key}".TrimStart(), trace)).Concat(Sides.SelectMany(side => side.Columns));
}
