using FemEngine.Formats.Tables;
using FemEngine.Machines.Linkages;
using FemEngine.Reports;
using static FemEngine.Reports.Figures;

namespace FemEngine.Runs.Linkage;

/// <summary>Sets some orders of the continued fraction beside a slider-crank's exact motion.</summary>
internal sealed class FractionReport(SliderCrank crank, int[] orders)
{
    private readonly Lazy<FractionErrors[]> errors = new(() => [.. orders.Select(crank.Errors)]);

    public void Write(SummaryWriter summary) => summary.Section("continued_fraction", () =>
    {
        summary.Number("crank_over_rod", crank.Ratio);
        summary.List("orders", errors.Value, order =>
        {
            summary.Count("order", order.Order);
            summary.Number("stroke_error", order.Stroke);
            summary.Number("speed_error", order.Speed);
            summary.Number("acceleration_error", order.Acceleration);
        });
    });

    /// <summary>
    /// For each degree of a turn, the stroke over r, the speed over r w and the acceleration over r w^2.
    /// </summary>
    public ResultTable Table()
    {
        double[] degrees = [.. Enumerable.Range(0, 361).Select(degree => (double)degree)];
        TableColumn[] Columns(string name, Func<double, Kinematics> motion)
        {
            Kinematics[] values = [.. degrees.Select(double.DegreesToRadians).Select(motion)];
            return
            [
                new($"{name} stroke", [.. values.Select(value => value.Position)]),
                new($"{name} speed", [.. values.Select(value => value.Speed)]),
                new($"{name} acceleration", [.. values.Select(value => value.Acceleration)]),
            ];
        }

        return new ResultTable("continued-fraction",
        [
            new("angle_deg", degrees),
            .. Columns("exact", crank.Exact),
            .. orders.SelectMany(order => Columns($"order {Given(order)}", angle => crank.ByFraction(angle, order))),
        ]);
    }

    public ReportSection Describe() => new(
        $"Greatest errors of the continued fraction, for crank / rod = {Rounded(crank.Ratio, 4)}",
        new([new("order"), new("stroke\n%"), new("speed\n%"), new("acceleration\n%")],
        [
            .. errors.Value.Select(order => new[]
            {
                Given(order.Order), Rounded(100 * order.Stroke), Rounded(100 * order.Speed),
                Rounded(100 * order.Acceleration),
            }),
        ]),
        []);
}
