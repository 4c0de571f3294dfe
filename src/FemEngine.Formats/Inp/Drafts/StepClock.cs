using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Steps;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>The time of one step, into which every amplitude is translated.</summary>
/// <param name="start">The total time at its start.</param>
/// <param name="ramps">Whether what has no amplitude changes evenly over the step, rather than at once.</param>
/// <param name="countCopy">Is told the number of points of an amplitude before they are copied.</param>
internal sealed class StepClock(double start, double period, bool ramps, Action<int> countCopy)
{
    private readonly Dictionary<Timing, Table> curves = [];
    private readonly Dictionary<TimePoints, double[]> times = [];
    private readonly Table ramp = new([0, period], [[0], [1]]);

    public double Start => start;

    public double Period => period;

    /// <summary>Whether a load that OP=NEW removes ramps down, as in Abaqus, or goes at once, as in CalculiX.</summary>
    public bool FadesRemovedLoads { get; init; }

    /// <param name="from">NaN if only the solution knows it.</param>
    public Magnitude Between(double from, double to) =>
        ramps && from != to && !double.IsNaN(from) ? new Magnitude(to - from, ramp, from) : to;

    public Table Curve(Timing timing)
    {
        if (!curves.TryGetValue(timing, out Table? curve))
        {
            double shift = timing.Delay - (timing.Amplitude.UsesTotalTime ? start : 0);
            curve = timing.Amplitude.Curve;
            if (shift != 0)
            {
                Range rows = Around(curve.Arguments, shift);
                countCopy(rows.End.Value - rows.Start.Value);
                curve = new Table(Array.ConvertAll(curve.Arguments[rows], time => time + shift), curve.Rows[rows]);
            }

            curves[timing] = curve;
        }

        return curve;
    }

    /// <summary>Those that fall in this step, from its start.</summary>
    public double[] Within(TimePoints points)
    {
        double shift = points.UsesTotalTime ? -start : 0;
        return times.GetValueOrDefault(points) ?? (times[points] = [.. points.Times[Around(points.Times, shift)]
            .Select(time => time + shift).Where(time => time > 1e-12 * period && time <= period).Distinct()]);
    }

    /// <summary>
    /// The part of some rising times that spans this step once they are shifted, with one more at each end. A long
    /// history is then not copied into each of many steps.
    /// </summary>
    private Range Around(double[] rising, double shift) => new(
        Math.Max(CountWhile(rising, time => time + shift < 0) - 1, 0),
        Math.Min(CountWhile(rising, time => time + shift <= period) + 1, rising.Length));

    private static int CountWhile(double[] rising, Func<double, bool> holds) =>
        ~Array.BinarySearch(rising, 0, Comparer<double>.Create((time, _) => holds(time) ? -1 : 1));
}
