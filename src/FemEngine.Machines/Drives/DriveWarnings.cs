using FemEngine.Analysis.Results;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Drives.Motion;
using FemEngine.Machines.Drives.Motors;
using FemEngine.Machines.Drives.Vibration;

namespace FemEngine.Machines.Drives;

/// <summary>The reasons to doubt a drive, or the figures of its run.</summary>
internal sealed class DriveWarnings(DriveResult result)
{
    public const string Stalled = "stalled";
    public const string NotRunUp = "not-run-up";
    public const string NotSettled = "not-settled";
    public const string StillSlipping = "still-slipping";
    public const string StepTooLong = "step-too-long";
    public const string Resonance = "resonance";
    public const string EnergyImbalance = "energy-imbalance";
    public const string EstimatedConstants = "estimated-constants";
    public const string BeyondTable = "beyond-table";
    public const string TorqueExceeded = "torque-exceeded";
    public const string StageInDoubt = "cycloid-in-doubt";

    private const double GreatestImbalance = 1e-3, Overrun = 0.05;
    private const int MostListed = 5, LeastStepsInPeriod = 10;

    private readonly Drive drive = result.Drive;

    public static Warning Of(string code, string doubt, string message) => new(code, message) { Doubt = doubt };

    public static string Rpm(double speed) => $"{Warning.Figure(Math.Round(speed * 60 / Math.Tau, 2) + 0.0, 4)} rpm";

    public IEnumerable<Warning> All(double margin) =>
    [
        .. Enumerable.Range(0, drive.Links.Count).SelectMany(Overloads), .. Slipping(), .. Resonances(margin),
        .. FixedStep(), .. Balance(), .. Estimate(), .. Tables(),
        .. result.Stages.SelectMany(stage => Stage(stage.Key, stage.Value)),
    ];

    private static string Torque(double torque) => $"{Warning.Figure(torque, 4)} N*m";

    private static Warning Beyond(string message) => Of(BeyondTable, "the run goes beyond a table", message);

    private IEnumerable<Warning> Overloads(int index)
    {
        (Link link, Extreme peak) = (drive.Links[index], result.Run.Links[index].Torque.Peak);
        string finding =
            $"The link '{drive.NameOf(link)}' carries {Torque(peak.Value)} at {Warning.Figure(peak.Time, 3)} s";
        if (link.AllowedTorque is { } allowed && peak.Value > allowed)
        {
            yield return Of(TorqueExceeded, "a link is overloaded", $"{finding}, and is allowed {Torque(allowed)}.");
        }

        double Use(Cylinder length) =>
            Math.Sqrt(3) * length.ShearStress(peak.Value) / length.Material.YieldStrength ?? 0;
        if (link.Shaft.MaxBy(Use) is { } weakest && Use(weakest) > 1)
        {
            yield return Of(Warning.YieldExceeded, "a shaft yields", $"{finding}. Its shear stress is then "
                + $"{Wording.Megapascals(weakest.ShearStress(peak.Value))}, with no notch, and {weakest.Material.Name} "
                + $"yields in shear at {Wording.Megapascals(weakest.ShearStress(peak.Value) / Use(weakest))}.");
        }
    }

    private IEnumerable<Warning> Slipping() => drive.Links.Where((_, index) => result.Run.Links[index].EndsSlipping)
        .Take(MostListed).Select(link => Of(StillSlipping, "a link still slips at the end",
            $"The link '{drive.NameOf(link)}' still slips when the run ends, so the masses beyond it do not follow the "
            + "motor. Lengthen the duration, or raise its slip torque."));

    // A long step damps a stiff link's ringing, which holds too little energy for the balance to show it.
    private Warning[] FixedStep() => drive.Integrator == DriveIntegrator.Rk4
        && result.Frequencies is [.., var highest] && drive.Step * highest * LeastStepsInPeriod > 1
        ?
        [
            Of(StepTooLong, "the fixed step is too long",
                $"The step is too long to follow the mode of {Warning.Figure(highest, 4)} Hz, so peaks may be missed. "
                + $"Keep solver.step below {Warning.Figure(1e3 / (LeastStepsInPeriod * highest), 2)} ms."),
        ]
        : [];

    private IEnumerable<Warning> Resonances(double margin) => result.Campbell.Crossings
        .Where(crossing => Campbell.Distance(crossing) <= margin).OrderBy(Campbell.Distance).Take(MostListed)
        .Select(crossing => Of(Resonance, "an order meets a natural frequency near the running speed",
            $"The order '{crossing.Excitation.Name}' meets mode {crossing.Mode}, of "
            + $"{Warning.Figure(crossing.Frequency, 4)} Hz, at {Rpm(crossing.Speed)}, and the motor runs at "
            + $"{Rpm(result.Campbell.RunningSpeed)}. Orders are not applied in the run, "
            + "so its torques leave this out."));

    private Warning[] Balance() => result.Run.Energy.Error <= GreatestImbalance ? [] :
    [
        Of(EnergyImbalance, "the energy does not balance",
            $"The energy is out of balance by {Warning.Percent(result.Run.Energy.Error)}, so the run is not accurate. "
            + $"Lower solver.{(drive.Integrator == DriveIntegrator.Rk4 ? "step" : "tolerance")}."),
    ];

    private Warning[] Estimate()
    {
        if (drive.Motor is not InductionMotor { Nameplate: { } plate } motor)
        {
            return [];
        }

        PlateFigure[] figures = plate.Compare(motor);
        PlateFigure worst = figures.MaxBy(figure => Math.Abs(figure.Error))!;
        string assumed = string.Join(", ", figures.Where(figure => figure.IsAssumed).Select(figure => figure.Name));
        return
        [
            Of(EstimatedConstants, "the motor's constants are estimated",
                "The motor's constants are estimated from its "
                + $"nameplate. They reproduce it to within {Warning.Percent(Math.Abs(worst.Error))}, worst in the "
                + $"{worst.Name}. {(assumed == "" ? "" : $"Typical values stand in for: {assumed}. ")}A nameplate says "
                + "little of the first cycles, so ask the maker for the constants before relying on the peaks."),
        ];
    }

    private IEnumerable<Warning> Tables()
    {
        IEnumerable<(string Name, Polyline? Line, int Mass, bool IsPassive)> tables = drive.Loads
            .Select(load =>
                ($"table of the load on '{drive.Masses[load.Mass].Name}'", load.BySpeed, load.Mass, load.IsPassive))
            .Append(("motor's curve", (drive.Motor as CurveMotor)?.Curve, drive.Rotor, false));
        foreach ((string name, Polyline? line, int mass, bool isPassive) in tables
            .Where(table => table.Line is not null))
        {
            Trace speed = result.Run.Masses[mass].Speed;
            (double high, double low) = isPassive ? (speed.Peak.Value, 0) : (speed.Greatest.Value, speed.Least.Value);
            double slack = Overrun * (line!.Last - line.First);
            if (high > line.Last + slack || low < line.First - slack)
            {
                yield return Beyond($"The {name} runs from {Rpm(line.First)} to {Rpm(line.Last)}, and is needed at "
                    + $"{Rpm(high > line.Last + slack ? high : low)}. The torque there is a guess; extend the table.");
            }
        }

        double current = result.Run.PeakMagnetisingCurrent;
        if (drive.Motor is InductionMotor { Saturation.Range: var range } && current > (1 + Overrun) * range)
        {
            yield return Beyond(
                $"The magnetising curve holds up to a peak of {Warning.Figure(range, 3)} A, and is needed "
                + $"at {Warning.Figure(current, 3)} A. It was carried on straight.");
        }
    }

    private IEnumerable<Warning> Stage(int link, CycloidResult stage)
    {
        const string Doubt = "a cycloid stage is in doubt";
        (string name, double solved) = (drive.NameOf(drive.Links[link]), 1e-3 * Math.Abs(stage.Stage.Load.Torque));
        double peak = result.PeakTorque(link);
        if (peak > solved || peak < solved / 4)
        {
            yield return Of(
                StageInDoubt, Doubt, $"The stage of '{name}' was solved at {Torque(solved)}, and carries up "
                + $"to {Torque(peak)}. Its stiffness and its stresses change with load; "
                + "set its torque just above that.");
        }

        foreach (Warning warning in stage.Warnings.DistinctBy(warning => warning.Code))
        {
            yield return Of(StageInDoubt, Doubt, $"In the stage of '{name}' ({warning.Code}): {warning.Message}");
        }
    }
}
