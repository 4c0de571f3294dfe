namespace FemEngine.Machines.Cycloid.Cycle;

/// <summary>
/// How hard one kind of bushing is worked. PV is projected pressure times sliding speed, in MPa mm/s.
/// </summary>
/// <param name="MeanPv">Over the positions and over the pins, since in time each pin meets what any other does.</param>
internal sealed record BushingDuty(string Part, double PeakPressure, double PeakPv, double MeanPv, double? Limit)
{
    /// <summary>None without the crank's speed.</summary>
    public static BushingDuty[] Of(CycloidStage stage, IReadOnlyList<PositionResult> positions)
    {
        (string Part, SeatKind Kind, Shaft Shaft)[] kinds =
        [
            ("ring bushings", SeatKind.RingPin, stage.Ring.Pin),
            ("output bushings", SeatKind.OutputPin, stage.Output.Pin),
            ("eccentric bushing", SeatKind.Eccentric, stage.Eccentric),
        ];
        return stage.Load.Speed is not { } speed ? [] : [.. kinds.Where(at => at.Shaft.Bushing is not null).Select(at =>
        {
            IEnumerable<ContactLoad> Loads(PositionResult of) => of.Disks.SelectMany(disk => disk.Of(at.Kind));
            double Pv(ContactLoad load) => load.ProjectedPressure * load.Sliding * speed;
            return new BushingDuty(
                at.Part,
                positions.SelectMany(Loads).Max(load => load.ProjectedPressure),
                positions.SelectMany(Loads).Max(Pv),
                PositionResult.Mean(positions, position => Loads(position).Average(Pv)),
                at.Shaft.Bushing!.PvLimit);
        })];
    }
}
