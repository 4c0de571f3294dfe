using FemEngine.Machines.Drives;
using FemEngine.Machines.Drives.Vibration;
using FemEngine.Reports;
using static FemEngine.Reports.Figures;
using static FemEngine.Runs.Drive.DriveFiles;

namespace FemEngine.Runs.Drive;

/// <summary>A drive's modes, resonances and reduction, for people to read.</summary>
internal static class VibrationTables
{
    private const int MostRows = 10;

    public static IEnumerable<ReportSection> Describe(DriveResult result)
    {
        if (result.Frequencies.Length > 0)
        {
            yield return Modes(result);
        }

        if (result.Frequencies.Length > 0 && result.Campbell.Excitations.Count > 0)
        {
            yield return Crossings(result.Campbell);
        }

        if (result.TwoMass is { } reduced)
        {
            yield return Reduction(result, reduced);
        }
    }

    private static ReportSection Modes(DriveResult result)
    {
        string[] Row(double frequency, int index) => result.Modes.ElementAtOrDefault(index) is { } mode
            ?
            [
                Given(index + 1), Rounded(frequency, 4), Fixed(100 * mode.DampingRatio, 1),
                result.Drive.NameOf(result.Drive.Links[mode.Link]),
            ]
            : [Given(index + 1), Rounded(frequency, 4), None, None];
        int count = result.Frequencies.Length;
        return new("Natural frequencies",
            new([new("mode"), new("Hz"), new("damping\n%"), new("mostly in", IsText: true)],
                [.. result.Frequencies.Take(MostRows).Select(Row)]),
            count > MostRows ? [$"The summary has all {count}."] : []);
    }

    private static ReportSection Crossings(Campbell campbell)
    {
        const string Title = "Campbell diagram";
        string[][] rows =
        [
            .. campbell.Crossings.OrderBy(Campbell.Distance).Take(MostRows).OrderBy(at => at.Speed).Select(at => new[]
            {
                at.Excitation.Name, Given(at.Mode), Rounded(at.Frequency, 4), Fixed(Rpm(at.Speed), 1),
                Fixed(100 * at.Separation, 1),
            }),
        ];
        string note = $"The motor runs at {Fixed(Rpm(campbell.RunningSpeed), 1)} rpm."
            + (campbell.Crossings.Count > MostRows
                ? $" These are the nearest of {campbell.Crossings.Count} crossings."
                : "");
        return rows.Length == 0
            ? new(Title, null, [$"No order meets a natural frequency below {Fixed(Rpm(campbell.TopSpeed), 0)} rpm."])
            : new(Title,
                new([new("order", IsText: true), new("mode"), new("Hz"), new("motor\nrpm"), new("from running\n%")],
                    rows),
                [note]);
    }

    private static ReportSection Reduction(DriveResult result, TwoMassResult reduced)
    {
        (Link link, string load) = (reduced.Drive.Links[0], result.Drive.Masses[reduced.Load].Name);
        string[] Row(string name, double two, double full, double? error) =>
            [name, Rounded(two, 4), Rounded(full, 4), Fixed(100 * error, 1)];
        return new("Reduced to two masses",
            new([new("", IsText: true), new("two masses"), new("full model"), new("error\n%")],
            [
                Row("lowest frequency, Hz", reduced.Frequency, reduced.FullFrequency, reduced.FrequencyError),
                Row($"peak torque at '{load}', N*m", reduced.PeakTorque, reduced.FullPeakTorque,
                    reduced.PeakTorqueError),
            ]),
            [
                $"{Rounded(reduced.Drive.Masses[0].Inertia, 4)} kg*m^2 at the motor and "
                    + $"{Rounded(reduced.Drive.Masses[1].Inertia, 4)} kg*m^2 at '{load}', joined by a ratio of "
                    + $"{Given(link.Ratio)} and {Rounded(link.Stiffness, 4)} N*m/rad.",
            ]);
    }
}
