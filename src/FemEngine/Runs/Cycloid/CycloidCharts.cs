using FemEngine.Machines.Cycloid;
using FemEngine.Reports;
using FemEngine.Reports.Charts;
using static System.FormattableString;

namespace FemEngine.Runs.Cycloid;

/// <summary>A stage's pin forces at its worst position, and its loads over the cycle.</summary>
internal static class CycloidCharts
{
    public static IEnumerable<Chart> Of(CycloidResult result)
    {
        PositionResult worst = result.Positions[result.Cycle?.Worst ?? 0];
        for (int disk = 0; disk < worst.Disks.Count; disk++)
        {
            string where = (worst.Disks.Count > 1 ? Invariant($" on disk {disk}") : "")
                + $" at a crank angle of {Figures.Given(double.RadiansToDegrees(worst.CrankAngle))} deg";
            yield return Pins($"Ring pin forces{where}", "ring pin", worst.Disks[disk].RingPins);
            yield return Pins($"Output pin forces{where}", "output pin", worst.Disks[disk].OutputPins);
        }

        foreach (Chart chart in result.Cycle is null ? [] : Cycle(result))
        {
            yield return chart;
        }
    }

    private static Chart Pins(string title, string pin, IReadOnlyList<ContactLoad> loads)
    {
        (var numbers, var computed, var rigid) =
            (new double[loads.Count], new double[loads.Count], new double[loads.Count]);
        for (int i = 0; i < loads.Count; i++)
        {
            (numbers[i], computed[i], rigid[i]) = (i, loads[i].Force, loads[i].RigidTheoryForce);
        }

        return new(title, pin, "force, N", ChartStyle.Bars,
            [Series.Of("finite elements", numbers, computed), Series.Of("rigid theory", numbers, rigid)]);
    }

    private static Chart[] Cycle(CycloidResult result)
    {
        PositionResult[] positions = [.. result.Positions.OrderBy(position => position.CrankAngle)];
        double[] angles = Array.ConvertAll(positions, position => double.RadiansToDegrees(position.CrankAngle));
        Series Of(string name, Converter<PositionResult, double> value) =>
            Series.Of(name, angles, Array.ConvertAll(positions, value));

        // Without a span, many pins may pass between one position and the next.
        ChartStyle style = result.Stage.Load.Span is null ? ChartStyle.Points : ChartStyle.Lines;
        Chart Over(string what, string up, params Series[] series) =>
            new($"{what} over the load cycle", "crank angle, deg", up, style, series);
        return
        [
            Over("Greatest forces", "force, N",
                Of("ring pin", at => at.RingPins.Max(pin => pin.Force)),
                Of("ring pin, rigid theory", at => at.RingPins.Max(pin => pin.RigidTheoryForce)),
                Of("output pin", at => at.OutputPins.Max(pin => pin.Force)),
                Of("output pin, rigid theory", at => at.OutputPins.Max(pin => pin.RigidTheoryForce)),
                Of("bearing", at => at.Eccentric.Force)),
            Over("Peak contact pressure", "pressure, MPa",
                Of("ring pins", at => at.RingPins.Max(pin => pin.PeakPressure)),
                Of("output pins", at => at.OutputPins.Max(pin => pin.PeakPressure))),
            Over("Peak von Mises stress", "stress, MPa",
                [.. positions[0].Parts.Select((part, index) => Of(part.Part, at => at.Parts[index].PeakVonMises))]),
            Over("Wind-up", "wind-up, arcmin", Of("carrier", at => 60 * double.RadiansToDegrees(at.Windup))),
        ];
    }
}
