using FemEngine.Reports.Charts;

namespace FemEngine.Sweeps;

/// <summary>Each shown figure against each varied key.</summary>
internal static class SweepCharts
{
    private const int MostLines = 8;

    public static IEnumerable<Chart> Of(SweepTable table) =>
        from axis in Axes(table.Variation)
        from path in table.Shown
        select Of(table, path, axis);

    // A key whose values are names, or are in several units, has no scale; then the cases' numbers serve.
    private static IEnumerable<Axis> Axes(Variation variation) => variation.Keys.Select((key, column) =>
    {
        (double Number, string Unit)?[] values =
            Array.ConvertAll(variation.Rows, row => Variation.Quantity(row[column]));
        return values[0] is var (_, unit) && Array.TrueForAll(values, value => value?.Unit == unit)
            ? new Axis($"{key}, {unit}".TrimEnd(',', ' '), column, [.. values.Select(value => value!.Value.Number)])
            : new Axis("case", -1, [.. values.Select((_, index) => (double)index)]);
    }).DistinctBy(axis => axis.Column);

    // Cases that differ only in this key are joined by a line, if that makes few lines.
    private static Chart Of(SweepTable table, string path, Axis axis)
    {
        int[] cases = [.. Enumerable.Range(0, axis.Values.Length).OrderBy(index => axis.Values[index])];
        ILookup<string, int> lines = cases.ToLookup(index =>
            string.Join(", ", table.Variation.Keys.Zip(table.Variation.Rows[index], (key, value) => $"{key} = {value}")
                .Where((_, column) => column != axis.Column)));
        Series Through(string name, IEnumerable<int> own) => Series.Of(name == "" ? path : name,
            [.. own.Select(index => axis.Values[index])],
            [.. own.Select(index => table.Outcomes[index].Find(path) ?? double.NaN)]);
        return lines.Count <= MostLines && lines.All(line => line.Count() > 1)
            ? new(path, axis.Label, path.Split('.')[^1], ChartStyle.Lines,
                [.. lines.Select(line => Through(line.Key, line))])
            : new(path, axis.Label, path.Split('.')[^1], ChartStyle.Points, [Through("", cases)]);
    }

    private sealed record Axis(string Label, int Column, double[] Values);
}
