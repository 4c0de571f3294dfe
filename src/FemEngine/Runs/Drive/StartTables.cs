using FemEngine.Machines.Drives;
using FemEngine.Machines.Drives.Motion;
using FemEngine.Machines.Drives.Motors;
using FemEngine.Reports;
using static FemEngine.Reports.Figures;
using static FemEngine.Runs.Drive.DriveFiles;

namespace FemEngine.Runs.Drive;

/// <summary>A drive's run, for people to read.</summary>
internal static class StartTables
{
    private const int MostLinks = 16;

    public static IEnumerable<ReportSection> Describe(DriveResult result)
    {
        yield return Motor(result);
        if (result.Drive.Motor is InductionMotor { Nameplate: { } plate } motor)
        {
            yield return Estimate(plate, motor);
        }

        if (result.Drive.Links.Count > 0)
        {
            yield return Links(result);
        }

        yield return Energy(result.Run.Energy);
    }

    /// <summary>What is supplied, and then where it goes.</summary>
    public static (string Key, string Name, double Joules)[] Energies(EnergyBalance energy) =>
    [
        ("supplied", "supplied", energy[Flow.Supply]),
        ("copper_loss", "lost in the windings", energy[Flow.Copper]),
        ("magnetic", "stored in the field", energy.Stored.Magnetic),
        ("kinetic", "kinetic", energy.Stored.Kinetic),
        ("strain", "stored in twist", energy.Stored.Strain),
        ("damping_loss", "lost in damping and slip", energy[Flow.Damping]),
        ("gear_loss", "lost in gears and belts", energy[Flow.Meshes]),
        ("friction_loss", "lost in friction", energy[Flow.Friction]),
        ("load_work", "work on the loads", energy[Flow.Loads]),
    ];

    private static ReportSection Motor(DriveResult result)
    {
        Transient run = result.Run;
        string[][] rows =
        [
            ["peak torque", Rounded(run.MotorTorque.Peak.Value, 4), "N*m"],
            [$"time to 95 % of {Given(Rpm(result.Drive.Motor.FullSpeed))} rpm", Rounded(run.RunUpTime, 4), "s"],
            ["final speed", Fixed(Rpm(run.Masses[result.Drive.Rotor].Speed.Final), 1), "rpm"],
            ["final torque", Fixed(run.MotorTorque.Final, Decimals(run.MotorTorque.Peak.Value, 4)), "N*m"],
            ["peak current", Rounded(run.Current.Peak.Value, 4), "A"],
            ["final current, r.m.s.", Rounded(run.Current.Final / Math.Sqrt(2), 4), "A"],
        ];
        ReportColumn[] columns = [new("", IsText: true), new("value"), new("unit", IsText: true)];
        return new("Motor", new(columns, result.Drive.Motor is InductionMotor ? rows : rows[..^2]), []);
    }

    private static ReportSection Estimate(Nameplate plate, InductionMotor motor)
    {
        PlateFigure[] figures = plate.Compare(motor);
        string[][] rows =
        [
            .. figures.Select(figure => new[]
            {
                figure.IsRatio ? $"{figure.Name} / rated" : figure.Name,
                Rounded(figure.Stated) + (figure.IsAssumed ? "*" : " "), Rounded(figure.Model),
                Fixed(100 * figure.Error, 1),
            }),
        ];
        return new("Constants estimated from the nameplate",
            new([new("", IsText: true), new("plate "), new("model"), new("error\n%")], rows),
            [
                .. figures.Any(figure => figure.IsAssumed) ? ["* Assumed."] : Array.Empty<string>(),
                $"In ohms: stator {Ohms(motor.StatorResistance, motor.StatorLeakage)}, cages "
                    + $"{Ohms(motor.RotorResistance, motor.RotorLeakage)} and "
                    + $"{Ohms(motor.SecondCage?.Resistance, motor.SecondCage?.Leakage)}, magnetising "
                    + $"j{Rounded(motor.MagnetisingReactance)}.",
            ]);
    }

    private static string Ohms(double? resistance, double? leakage) => $"{Rounded(resistance)} + j{Rounded(leakage)}";

    private static ReportSection Links(DriveResult result)
    {
        int count = result.Drive.Links.Count;
        int[] shown =
        [
            .. Enumerable.Range(0, count).OrderBy(link => result.SafetyFactor(link) ?? double.MaxValue)
                .ThenByDescending(result.PeakTorque).Take(MostLinks).Order(),
        ];
        (string Heading, Func<int, string> Cell)[] all =
        [
            ("peak\nN*m", link => Rounded(result.PeakTorque(link), 4)),
            ("at\ns", link => Fixed(result.Run.Links[link].Torque.Peak.Time, 3)),
            ("final\nN*m", link => Fixed(result.Run.Links[link].Torque.Final, Decimals(result.PeakTorque(link), 4))),
            ("dynamic\nfactor", link => Fixed(result.DynamicFactor(link), 2)),
            ("impacts", link => result.Drive.Links[link].Backlash > 0 ? Given(result.Run.Links[link].Impacts) : None),
            ("shear\nMPa", link => Rounded(result.ShearStress(link))),
            ("safety\nfactor", link => SafetyFactor(result.SafetyFactor(link))),
        ];
        var columns = Array.FindAll(all, column => shown.Any(link => column.Cell(link) != None));
        string Name(int link) => result.Drive.NameOf(result.Drive.Links[link]);
        return new(
            count > MostLinks ? $"The {MostLinks} most loaded of {count} links" : "Links",
            new(
                [new("link", IsText: true), .. columns.Select(column => new ReportColumn(column.Heading))],
                [.. shown.Select(link => columns.Select(column => column.Cell(link)).Prepend(Name(link)).ToArray())]),
            [
                "Torques are on the 'to' side. The dynamic factor is the peak over that of the same drive made rigid.",
                .. shown.Where(link => result.Run.Links[link].HasSlipped).Select(link => $"'{Name(link)}' slips."),
            ]);
    }

    private static ReportSection Energy(EnergyBalance energy)
    {
        var terms = Array.FindAll(Energies(energy), term => term.Joules != 0 || term.Key == "supplied");
        int decimals = Decimals(terms.Max(term => Math.Abs(term.Joules)), 5);
        return new("Energy",
            new([new("", IsText: true), new("J")],
                [.. terms.Select(term => new[] { term.Name, Fixed(term.Joules, decimals) })]),
            [$"The error of the balance is {Percent(energy.Error)}."]);
    }
}
