using FemEngine.Numerics;

namespace FemEngine.Analysis.FiniteDifference;

/// <summary>The grid lines along one direction, at any spacing.</summary>
internal sealed class GridAxis
{
    /// <summary>Places closer than this share of the axis are one place, whatever round-off has done to them.</summary>
    public const double Resolution = 1e-7;

    // Each stretch runs from one station to the next, both included.
    private readonly double[][] stretches;

    private GridAxis(double[][] stretches)
    {
        this.stretches = stretches;
        Lines = [stretches[0][0], .. stretches.SelectMany(stretch => stretch.Skip(1))];
    }

    /// <summary>In ascending order.</summary>
    public double[] Lines { get; }

    public int Count => Lines.Length;

    public double Length => Lines[^1] - Lines[0];

    public double GreatestSpacing => Lines.Zip(Lines.Skip(1), (low, high) => high - low).Max();

    public double this[int line] => Lines[line];

    /// <summary>A line at each station, and others between them.</summary>
    /// <param name="shares">
    /// For the stretch between two stations, where its lines are: from 0 to 1, both included.
    /// </param>
    public static GridAxis Through(IEnumerable<double> stations, Func<double, double, IEnumerable<double>> shares)
    {
        double[] sorted = [.. stations.Order()];
        double from = sorted[0], least = Resolution * (sorted[^1] - from);
        List<double[]> stretches = [];
        foreach (double to in sorted)
        {
            if (to - from > least)
            {
                stretches.Add([.. shares(from, to).Select(share => from + share * (to - from)).SkipLast(1), to]);
                from = to;
            }
        }

        return new GridAxis([.. stretches]);
    }

    /// <summary>
    /// The fewest steps that cover a length, the first at most the spacing and each longer by a factor.
    /// </summary>
    public static IEnumerable<double> Shares(double length, double spacing, double growth = 1)
    {
        int count = (int)StepCount(length, spacing, growth);
        return Enumerable.Range(0, count + 1).Select(step =>
            growth == 1 ? (double)step / count : (Math.Pow(growth, step) - 1) / (Math.Pow(growth, count) - 1));
    }

    public static double StepCount(double length, double spacing, double growth = 1)
    {
        double steps = growth == 1 ? length / spacing : Math.Log(1 + (growth - 1) * length / spacing, growth);
        return Math.Max(1, Math.Ceiling(steps * (1 - Resolution)));
    }

    /// <summary>With a line in the middle of each step.</summary>
    public GridAxis Finer() => new(Array.ConvertAll(stretches, double[] (lines) =>
        [.. Enumerable.Range(0, 2 * lines.Length - 1).Select(i => (lines[i / 2] + lines[(i + 1) / 2]) / 2)]));

    /// <summary>Without every other line. The stations stay, and an odd step is left far from them.</summary>
    public GridAxis Coarser() => new(Array.ConvertAll(stretches, double[] (lines) =>
        [.. lines.Where((_, i) => Math.Min(i, lines.Length - 1 - i) % 2 == 0)]));

    /// <summary>The step that holds a place, or the nearest if none does.</summary>
    public int StepAt(double place) => Knots.IntervalAt(Lines, place);

    public double SpacingAt(double place) => Lines[StepAt(place) + 1] - Lines[StepAt(place)];

    public bool HasLineAt(double place) => Math.Abs(place - Lines[NearestLine(place)]) <= 2 * Resolution * Length;

    /// <exception cref="ArgumentException">No line is there.</exception>
    public int LineAt(double place) => HasLineAt(place)
        ? NearestLine(place)
        : throw new ArgumentException("The grid must have a line through every corner.", nameof(place));

    private int NearestLine(double place) =>
        StepAt(place) is var step && place - Lines[step] < Lines[step + 1] - place ? step : step + 1;
}
