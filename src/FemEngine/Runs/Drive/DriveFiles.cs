using FemEngine.Formats.Tables;
using FemEngine.Machines.Drives;
using FemEngine.Machines.Drives.Motors;
using static System.FormattableString;

namespace FemEngine.Runs.Drive;

/// <summary>A drive's columns of numbers: its history, its mode shapes and its Campbell diagram.</summary>
internal static class DriveFiles
{
    public static double Rpm(double speed) => speed * 60 / Math.Tau;

    public static ResultTable[] Of(DriveResult result) =>
    [
        .. new[] { History(result), Shapes(result), Diagram(result) }.Where(table => table.Columns.Count > 1),
    ];

    private static ResultTable History(DriveResult result)
    {
        (var drive, var run) = (result.Drive, result.Run);
        return Table("history",
        [
            new("time_s", run.Times),
            new("motor torque_Nm", run.MotorTorque.History),
            .. drive.Motor is InductionMotor
                ? [new("motor current_A", run.Current.History)]
                : Array.Empty<TableColumn>(),
            .. drive.Masses.Zip(run.Masses, (mass, motion) =>
                new TableColumn($"{mass.Name} speed_rpm", Array.ConvertAll(motion.Speed.History, Rpm))),
            .. drive.Links.Zip(run.Links, (link, motion) =>
                new TableColumn($"{drive.NameOf(link)} torque_Nm", motion.Torque.History)),
        ]);
    }

    private static ResultTable Shapes(DriveResult result) => Table("modes",
    [
        new("mass", [.. result.Drive.Masses.Select((_, index) => (double)index)]),
        .. result.Modes.Select((mode, index) => new TableColumn(Invariant($"mode {index + 1}"), mode.Shape)),
    ]);

    // The lines are straight, so three speeds will do. Modes above every order are left out, but for the first.
    private static ResultTable Diagram(DriveResult result)
    {
        (var campbell, double[] frequencies) = (result.Campbell, result.Frequencies);
        double[] speeds = [0, campbell.RunningSpeed, campbell.TopSpeed];
        double highest = campbell.Excitations.Max(order => (double?)order.FrequencyAt(campbell.TopSpeed)) ?? -1;
        return Table("campbell",
        [
            new("speed_rpm", Array.ConvertAll(speeds, Rpm)),
            .. campbell.Excitations.Select(order =>
                new TableColumn($"{order.Name}_Hz", Array.ConvertAll(speeds, order.FrequencyAt))),
            .. frequencies.Take(highest < 0 ? 0 : frequencies.Count(frequency => frequency <= highest) + 1)
                .Select((frequency, mode) =>
                    new TableColumn(Invariant($"mode {mode + 1}_Hz"), Array.ConvertAll(speeds, _ => frequency))),
        ]);
    }

    // Users' names can make two keys alike, as a link named "motor" does.
    private static ResultTable Table(string name, TableColumn[] columns)
    {
        var taken = new HashSet<string>();
        string Unique(string key) => taken.Add(key) ? key : Unique($"other {key}");
        return new(name, Array.ConvertAll(columns, column => column with { Key = Unique(column.Key) }));
    }
}
