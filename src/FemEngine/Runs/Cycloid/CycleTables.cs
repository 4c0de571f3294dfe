using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Cycloid.Cycle;
using FemEngine.Reports;
using static System.FormattableString;
using static FemEngine.Reports.Figures;

namespace FemEngine.Runs.Cycloid;

/// <summary>What a stage's positions say together, for people to read.</summary>
internal static class CycleTables
{
    public static IEnumerable<ReportSection> Describe(CycloidResult result)
    {
        if (result.Cycle is { } cycle)
        {
            yield return Positions(result, cycle);
            yield return new("Over the load cycle", null, [.. Findings(result, cycle)]);
        }

        if (Running(result).ToArray() is { Length: > 0 } notes)
        {
            yield return new("Running", null, notes);
        }
    }

    public static string Arcminutes(double angle) => Rounded(60 * double.RadiansToDegrees(angle));

    private static string Degrees(double angle) => Fixed(double.RadiansToDegrees(angle), 2);

    private static ReportSection Positions(CycloidResult result, CycleResult cycle)
    {
        ReportColumn[] columns =
        [
            new("crank\ndeg"), new("wind-up\narcmin"), new("ring pins\nin contact"), new("ring pin\nN"),
            new("pressure\nMPa"), new("output pin\nN"), new("bearing\nN"), new("safety\nfactor"),
        ];
        static string[] Row(PositionResult at) =>
        [
            Degrees(at.CrankAngle), Arcminutes(at.Windup), Invariant($"{DiskLoads.InContact(at.RingPins)}"),
            Rounded(at.RingPins.Max(pin => pin.Force)), Rounded(at.RingPins.Max(pin => pin.PeakPressure)),
            Rounded(at.OutputPins.Max(pin => pin.Force)), Rounded(at.Eccentric.Force),
            SafetyFactor(at.Parts.Min(part => part.SafetyFactor)),
        ];
        return new("The greatest loads at each position", new(columns, [.. result.Positions.Select(Row)]),
        [
            $"The loads repeat every {Degrees(CrankAngles.Period(result.Stage))} deg. The worst position, shown " +
                $"above in full, is at {Degrees(result.Positions[cycle.Worst].CrankAngle)} deg.",
        ]);
    }

    private static IEnumerable<string> Findings(CycloidResult result, CycleResult cycle)
    {
        if (cycle.Limit is { } limit)
        {
            yield return $"The torque is limited by the {limit.Part}, which would yield " + (limit.Torque == 0
                ? "with no torque at all."
                : $"at {(limit.IsSolved ? "" : "very roughly ")}{Rounded(limit.Torque / 1000)} N*m.");
        }

        yield return $"Transmission error {Arcminutes(cycle.TransmissionError)} arcmin, lost motion " +
            $"{Arcminutes(cycle.LostMotion)} arcmin, stiffness " +
            $"{Rounded(cycle.Stiffness / 1000 * double.DegreesToRadians(1.0 / 60))} N*m/arcmin.";
        yield return cycle.Fatigue is { } life
            ? $"The disk's fatigue safety factor is {SafetyFactor(life.Fatigue.SafetyFactor)}, {life.Where}" +
                (life.Method.Curve.IsEstimate ? "; it rests on an estimated S-N curve." : ".")
            : result.Stage.Disk.Material.IsRigid ? "A rigid disk is not checked for fatigue."
            : "The disk is not checked for fatigue; give disk.fatigue an S-N curve.";
    }

    private static IEnumerable<string> Running(CycloidResult result)
    {
        if (PowerFlow.Of(result.Stage, result.Positions) is { Loss: > 0 } flow)
        {
            yield return $"Efficiency {Fixed(100 * flow.Efficiency, 1)} %" +
                (result.Stage.Load.Speed is { } speed
                    ? $", with {Rounded(flow.Loss * speed / 1000)} W lost to friction."
                    : ".");
        }

        foreach (BushingDuty duty in BushingDuty.Of(result.Stage, result.Positions))
        {
            yield return $"PV of the {duty.Part}: mean {Rounded(duty.MeanPv / 1000)}, peak " +
                $"{Rounded(duty.PeakPv / 1000)} MPa*m/s; " +
                $"{(duty.Limit is { } limit ? $"the limit is {Given(limit / 1000)}" : "no pv_limit is given")}.";
        }
    }
}
