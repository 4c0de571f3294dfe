using FemEngine.Numerics;

namespace FemEngine.Machines.Cycloid.Cycle;

/// <summary>
/// Finds the crank angles at which pin errors make the loads peak. One pin that stands proud is at its worst for a
/// few degrees of a long period, which evenly spread positions miss. The springs of <see cref="Seating"/> are cheap
/// enough to try everywhere.
/// </summary>
internal static class PeakScout
{
    private const int LeastTrials = 360, TrialsForEachPin = 8, Starts = 4, Halvings = 5;

    // One position in this many may go to a peak.
    private const int Share = 4;

    /// <summary>Those of the first few measures. None without pin errors, or with a span.</summary>
    public static double[] Angles(CycloidStage stage, ParallelOptions parallel)
    {
        if (stage.Load is { Span: not null } or { Positions: < Share }
            || stage.Ring.Errors.Count + stage.Output.Errors.Count == 0)
        {
            return [];
        }

        double[] trials = CrankAngles.Spread(stage, Math.Max(LeastTrials, TrialsForEachPin * stage.Ring.Count));
        var measures = new double[trials.Length][];
        Workers.For(trials.Length, parallel, trial => measures[trial] = Measure(stage, trials[trial]));
        var peaks = new double[Math.Min(stage.Load.Positions / Share, measures[0].Length)];
        Workers.For(peaks.Length, parallel, measure => peaks[measure] = trials.Zip(measures)
            .OrderByDescending(trial => trial.Second[measure]).Take(Starts)
            .Select(trial => Climb(stage, measure, (trial.Second[measure], trial.First))).Max().Angle);
        (double start, double period) = (stage.Load.CrankAngle, CrankAngles.Period(stage));
        return
        [
            .. peaks.Select(angle => angle - period * Math.Floor((angle - start) / period))
                .Distinct().Where(angle => angle != start),
        ];
    }

    private static (double Value, double Angle) Climb(CycloidStage stage, int measure, (double Value, double Angle) top)
    {
        for (int halving = 0; halving < Halvings; halving++)
        {
            double step = Math.ScaleB(Math.Tau / stage.Ring.Count / 4, -halving);
            double[] beside = [top.Angle - step, top.Angle + step];
            top = beside.Select(angle => (Measure(stage, angle)[measure], angle)).Append(top).Max();
        }

        return top;
    }

    // Hertz's pressure grows with force times curvature. The wind-up's two ends give the transmission error.
    private static double[] Measure(CycloidStage stage, double crankAngle)
    {
        var seating = new Seating(stage, crankAngle);
        double Greatest(SeatKind kind, Func<Seat, double> weight) => seating.Loaded.Seats.Index()
            .Where(at => at.Item.Kind == kind).Max(at => seating.ExpectedForce(at.Index) * weight(at.Item));
        return
        [
            Greatest(SeatKind.RingPin, _ => 1),
            Greatest(SeatKind.OutputPin, _ => 1),
            Greatest(SeatKind.RingPin, seat => seat.Curvature),
            Greatest(SeatKind.Eccentric, _ => 1),
            seating.Loaded.Play[^1],
            -seating.Loaded.Play[^1],
        ];
    }
}
