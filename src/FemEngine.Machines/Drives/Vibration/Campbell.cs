namespace FemEngine.Machines.Drives.Vibration;

/// <summary>Something that shakes a drive a number of times in each turn of one mass.</summary>
internal sealed record Order(string Name, int Mass, double PerTurn);

/// <summary>An order's line in the diagram.</summary>
/// <param name="PerTurn">Of the rotor.</param>
internal sealed record Excitation(string Name, double PerTurn)
{
    public double FrequencyAt(double speed) => PerTurn * speed / Math.Tau;
}

/// <param name="Mode">Counted from 1.</param>
/// <param name="Speed">The rotor's.</param>
/// <param name="Separation">From the running speed, as a share of it; negative below it.</param>
internal sealed record Crossing(Excitation Excitation, int Mode, double Frequency, double Speed, double Separation);

/// <summary>Where the orders meet the natural frequencies, from rest to a little past full speed.</summary>
/// <param name="Crossings">By speed. If there are too many, those nearest to the running speed.</param>
internal sealed record Campbell(
    IReadOnlyList<Excitation> Excitations, double RunningSpeed, double TopSpeed, IReadOnlyList<Crossing> Crossings)
{
    public const int MostCrossings = 1000;

    private const double Overspeed = 1.2;

    public static Campbell Of(Drive drive, DriveTree tree, DriveStudy study, double[] frequencies, double runningSpeed)
    {
        Excitation[] excitations =
        [
            .. from order in drive.Links.SelectMany(link => MeshOrders(drive, link))
               from harmonic in Enumerable.Range(1, study.Harmonics)
               select new Excitation(
                   harmonic == 1 ? order.Name : $"{order.Name} x{harmonic}",
                   harmonic * order.PerTurn * tree.Speed[order.Mass]),
            .. study.Orders.Select(order => new Excitation(order.Name, order.PerTurn * tree.Speed[order.Mass])),
        ];
        double top = Math.Max(Overspeed, 1 + study.Margin) * Math.Max(runningSpeed, drive.Motor.FullSpeed);
        IEnumerable<Crossing> crossings = excitations.SelectMany(excitation => frequencies
            .Select((frequency, mode) => (frequency, mode, speed: Math.Tau * frequency / excitation.PerTurn))
            .TakeWhile(at => at.speed <= top)
            .Select(at => new Crossing(excitation, at.mode + 1, at.frequency, at.speed, at.speed / runningSpeed - 1))
            .OrderBy(Distance).Take(MostCrossings));
        return new(
            excitations, runningSpeed, top,
            [.. crossings.OrderBy(Distance).Take(MostCrossings).OrderBy(at => at.Speed)]);
    }

    public static double Distance(Crossing crossing) => Math.Abs(crossing.Separation);

    // With N ring pins, z lobes and n output pins, N ring pins and N n / z output pins pass in a turn of the crank.
    private static Order[] MeshOrders(Drive drive, Link link) => link switch
    {
        { Teeth: { } teeth } => [new($"{drive.NameOf(link)} mesh", link.From, teeth)],
        { Stage: { } stage } =>
        [
            new($"{drive.NameOf(link)} ring pins", link.From, stage.Ring.Count),
            new($"{drive.NameOf(link)} output pins", link.From,
                1.0 * stage.Ring.Count * stage.Output.Count / stage.Lobes),
        ],
        _ => [],
    };
}
