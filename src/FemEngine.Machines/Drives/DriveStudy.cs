using FemEngine.Machines.Drives.Motion;
using FemEngine.Machines.Drives.Vibration;

namespace FemEngine.Machines.Drives;

/// <summary>What is wanted of a drive besides its peaks.</summary>
internal sealed record DriveStudy
{
    private const int UsualRows = 2000, MostRows = 1_000_000, UsualValues = 1_000_000, MostValues = 20_000_000;
    private const double UsualInterval = 1e-3;

    /// <summary>How many of the lowest modes have their shapes found.</summary>
    public int Modes { get; init; } = 10;

    /// <summary>Besides those of the meshes.</summary>
    public IReadOnlyList<Order> Orders { get; init; } = [];

    /// <summary>How many multiples of each mesh's order count.</summary>
    public int Harmonics { get; init; } = 2;

    /// <summary>A crossing within this share of the running speed is a resonance.</summary>
    public double Margin { get; init; } = 0.05;

    /// <summary>The mass that is the second of the two-mass reduction.</summary>
    public int? ReducedTo { get; init; }

    /// <summary>Between the rows of the history.</summary>
    public double? Interval { get; init; }

    public IEnumerable<DesignFault> Faults(Drive drive)
    {
        if (ReducedTo is { } load && new DriveTree(drive).BodyOf[load] == 0)
        {
            yield return new("two_mass.load", "this mass turns as one with the rotor; name one beyond an elastic link");
        }

        foreach (DesignFault fault in DriveSimulation.TooManySteps(drive))
        {
            yield return fault;
        }

        int most = Math.Min(MostRows, MostValues / Channels.Count(drive));
        if (drive.Duration / Interval > most)
        {
            yield return new(
                "history.interval", $"this drive's history may have at most {most} rows; make this longer");
        }
    }

    /// <summary>The times of the history's rows. The usual interval is 1, 2 or 5 times a power of ten.</summary>
    public double[] Times(Drive drive)
    {
        int most = Math.Min(10 * UsualRows, UsualValues / Channels.Count(drive));
        double rough = Math.Max(Math.Min(UsualInterval, drive.Duration / UsualRows), drive.Duration / most);
        double decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double interval = Interval ?? decade * (rough / decade) switch
        {
            < 1.001 => 1,
            < 2.001 => 2,
            < 5.001 => 5,
            _ => 10,
        };
        int rows = Math.Max(1, (int)Math.Ceiling(drive.Duration / interval - 1e-6));
        return [.. Enumerable.Range(0, rows).Select(row => row * interval), drive.Duration];
    }
}
