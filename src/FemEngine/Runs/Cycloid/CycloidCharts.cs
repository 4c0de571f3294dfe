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
        double ringPitch = 360.0 / result.Stage.Ring.Count;
        Phase ring = new(result, "ring pin", ringPitch);
        Phase output = new(result, "output pin", ringPitch * result.Stage.Lobes / result.Stage.Output.Count);
        return
        [
            ring.Chart("Greatest ring pin force", "force, N",
                ring.Of("finite elements", at => at.RingPins.Max(pin => pin.Force)),
                ring.Of("rigid theory", at => at.RingPins.Max(pin => pin.RigidTheoryForce))),
            output.Chart("Output pin and bearing forces", "force, N",
                output.Of("greatest on an output pin", at => at.OutputPins.Max(pin => pin.Force)),
                output.Of("its rigid theory", at => at.OutputPins.Max(pin => pin.RigidTheoryForce)),
                output.Of("bearing", at => at.Eccentric.Force)),
            ring.Chart("Peak von Mises stress", "stress, MPa",
                [.. result.Positions[0].Parts.Select((part, i) => ring.Of(part.Part, at => at.Parts[i].PeakVonMises))]),
            output.Chart("Wind-up", "wind-up, arcmin",
                output.Of("carrier", at => 60 * double.RadiansToDegrees(at.Windup))),
        ];
    }

    /// <summary>
    /// Without a span the positions lie far apart, but evenly over each pin's passing. So they are folded into one.
    /// </summary>
    /// <param name="Pitch">The crank's turn from one pin to the next, in degrees.</param>
    private sealed record Phase(CycloidResult Result, string Pin, double Pitch)
    {
        private bool IsFolded => Result.Stage.Load.Span is null;

        public Series Of(string name, Func<PositionResult, double> value) =>
            Series.Of(name, [.. Result.Positions.Select(Angle)], [.. Result.Positions.Select(value)]);

        public Chart Chart(string what, string up, params Series[] series) => new(
            $"{what} over the load cycle",
            IsFolded ? $"crank angle within the passing of one {Pin}, deg" : "crank angle, deg",
            up,
            IsFolded ? ChartStyle.Points : ChartStyle.Lines,
            series);

        private double Angle(PositionResult position)
        {
            double degrees = double.RadiansToDegrees(position.CrankAngle);
            return IsFolded ? degrees - Pitch * Math.Floor(degrees / Pitch + 1e-9) : degrees;
        }
    }
}
