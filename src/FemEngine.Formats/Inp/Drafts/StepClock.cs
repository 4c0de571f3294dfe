using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Steps;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>The time of one step, into which every amplitude is translated.</summary>
/// <param name="start">The total time at its start.</param>
/// <param name="ramps">Whether what has no amplitude changes evenly over the step, rather than at once.</param>
internal sealed class StepClock(double start, double period, bool ramps)
{
    private readonly Dictionary<Timing, Table> curves = [];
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
            curves[timing] = curve = curve with { Arguments = Array.ConvertAll(curve.Arguments, time => time + shift) };
        }

        return curve;
    }

    /// <summary>Those that fall in this step, from its start.</summary>
    public double[] Within(TimePoints points) => [.. points.Times
        .Select(time => points.UsesTotalTime ? time - start : time)
        .Where(time => time > 1e-12 * period && time <= period).Distinct().Order()];
}
