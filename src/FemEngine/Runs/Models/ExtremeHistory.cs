using FemEngine.Reports.Charts;

namespace FemEngine.Runs.Models;

/// <summary>How the extremes of the main quantities change from frame to frame.</summary>
internal sealed class ExtremeHistory(UnitSystem units)
{
    // Fewer frames are steps, and no history.
    private const int FewestFrames = 3;

    private readonly List<(double Time, Extreme Extreme)> rows = [];

    public void Add(double time, IEnumerable<Extreme> extremes) => rows.AddRange(
        extremes.Where(extreme => extreme.Key is "temperature" or "von_mises" or "displacement")
            .Select(extreme => (time, extreme)));

    public IEnumerable<Chart> Charts() => rows.GroupBy(row => row.Extreme.Key)
        .Where(quantity => quantity.Count() >= FewestFrames)
        .Select(quantity => Chart(quantity.Key == "von_mises" ? "von Mises stress" : quantity.Key, [.. quantity]));

    private Chart Chart(string name, (double Time, Extreme Extreme)[] history)
    {
        string Label(string quantity, Unit unit) => units.IsKnown ? $"{quantity}, {unit.Symbol}" : quantity;
        double[] times = Array.ConvertAll(history, row => row.Time);
        return new(
            $"History: {name}", Label("time", Unit.Time), Label(name, history[0].Extreme.Unit), ChartStyle.Lines,
            [
                Series.Of("greatest", times, Array.ConvertAll(history, row => row.Extreme.Greatest.Value)),
                Series.Of("least", times, Array.ConvertAll(history, row => row.Extreme.Least.Value)),
            ]);
    }
}
