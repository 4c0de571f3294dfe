using FemEngine.Machines.Linkages;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Runs.Linkage;

/// <summary>Everything that is recorded of a linkage's motion, in the units of its results.</summary>
internal sealed class LinkageTraces
{
    /// <summary>From N*mm to N*m or J, from mm/s to m/s, and so on.</summary>
    public const double Milli = 1e-3;

    private readonly Machines.Linkages.Linkage linkage;
    private readonly Simulation simulation;
    private readonly Dynamics dynamics;
    private readonly Reactions reactions;
    private readonly Pose pose;
    private readonly Trace[] all;

    public LinkageTraces(Machines.Linkages.Linkage linkage, Simulation simulation)
    {
        (this.linkage, this.simulation) = (linkage, simulation);
        (dynamics, reactions, pose) = (simulation.Dynamics, simulation.Reactions, simulation.Dynamics.Pose);
        Inputs = [.. linkage.Inputs.Select(OfInput)];
        Links = [.. linkage.Links[..^1].Select(OfLink)];
        Points =
            [.. linkage.Points.Select(ends => ends[0]).Where(point => point.Link != linkage.Ground).Select(OfPoint)];
        Joints = [.. linkage.Pins.Select(OfPin), .. linkage.Slides.Select(OfSlide), .. linkage.Gears.Select(OfGears)];
        Springs = [.. linkage.Loads.OfType<LinkSpring>().Select(OfSpring)];
        Shaking = new("shaking", "shaking",
        [
            .. Force(() => reactions.ShakingForce, Extremes.Range),
            new("moment", "Nm", Extremes.Peak, () => Milli * reactions.ShakingMoment),
        ]);
        Energy = OfEnergy();
        TraceGroup clock = new("", "", [new("time", "s", Extremes.None, () => dynamics.Time)]);
        Columns = [.. new[] { [clock], Links, Points, Inputs, Joints, Springs, [Shaking, Energy] }.SelectMany(
            groups => groups).SelectMany(group => group.Columns)];
        all = [.. Columns.Select(column => column.Trace)];
    }

    public TraceGroup[] Inputs { get; }

    public TraceGroup[] Links { get; }

    public TraceGroup[] Points { get; }

    public TraceGroup[] Joints { get; }

    public TraceGroup[] Springs { get; }

    public TraceGroup Shaking { get; }

    public TraceGroup Energy { get; }

    public (string Key, Trace Trace)[] Columns { get; }

    public void MakeRoom(int rows) => Array.ForEach(all, trace => trace.Rows = new double[rows]);

    public void Observe(int? row)
    {
        (double time, double position) = (dynamics.Time, dynamics.Inputs[0].Position);
        foreach (Trace trace in all)
        {
            trace.Observe(row, time, position);
        }
    }

    private static Trace[] Force(Func<Point2> force, Extremes ofComponents = Extremes.None) =>
    [
        new("force_x", "N", ofComponents, () => force().X),
        new("force_y", "N", ofComponents, () => force().Y),
        new("force", "N", Extremes.Peak, () => force().Length),
    ];

    private TraceGroup OfInput(Input input, int index) => new(input.Name, input.Name,
    [
        input.Turns
            ? new("torque", "Nm", Extremes.Peak, () => Milli * dynamics.Effort(index))
            : new("driving_force", "N", Extremes.Peak, () => dynamics.Effort(index)),
        new("power", "W", Extremes.Peak, () => Milli * dynamics.Effort(index) * dynamics.Inputs[index].Speed),
    ]);

    private TraceGroup OfLink(Link link, int index) => new(link.Name, link.Name,
    [
        new("angle", "deg", Extremes.Range, () => double.RadiansToDegrees(pose.Angle(index))),
        new("speed", "rpm", Extremes.Range, () => pose.Spin(index) * 60 / Math.Tau),
        new("acceleration", "rad_per_s2", Extremes.Peak, () => pose.SpinRate(index)),
    ]);

    private TraceGroup OfPoint(LinkPoint point) => new(point.Name, point.Name,
    [
        new("x", "mm", Extremes.Range, () => pose.PlaceOf(point).X),
        new("y", "mm", Extremes.Range, () => pose.PlaceOf(point).Y),
        new("velocity_x", "m_per_s", Extremes.None, () => Milli * pose.VelocityOf(point).X),
        new("velocity_y", "m_per_s", Extremes.None, () => Milli * pose.VelocityOf(point).Y),
        new("speed", "m_per_s", Extremes.Peak, () => Milli * pose.VelocityOf(point).Length),
        new("acceleration_x", "m_per_s2", Extremes.None, () => Milli * pose.AccelerationOf(point).X),
        new("acceleration_y", "m_per_s2", Extremes.None, () => Milli * pose.AccelerationOf(point).Y),
        new("acceleration", "m_per_s2", Extremes.Peak, () => Milli * pose.AccelerationOf(point).Length),
    ]);

    private TraceGroup Side(Joint joint, int link, Trace[] traces) =>
        new(linkage.Links[link].Name, $"{joint.Name} on {linkage.Links[link].Name}", traces);

    private TraceGroup OfPin(Pin pin, int index) => new(pin.Name, pin.Name, [])
    {
        Type = "revolute",
        Sides = [.. pin.Ends.Select((end, i) => Side(pin, end.Link, Force(() => reactions.PinForce(index, i))))],
    };

    private TraceGroup OfSlide(Slide slide, int index)
    {
        Trace force = new("force", "N", Extremes.Peak, () => reactions.NormalForce(index));
        Trace moment = new("moment", "Nm", Extremes.Peak, () => Milli * reactions.GuideMoment(index));
        return new(slide.Name, slide.Name,
        [
            new("position", "mm", Extremes.Range, () => slide.Travel.Value(pose)),
            new("speed", "m_per_s", Extremes.Peak, () => Milli * slide.Travel.Motion(pose).Speed),
            new("acceleration", "m_per_s2", Extremes.Peak, () => Milli * slide.Travel.Motion(pose).Acceleration),
        ])
        {
            Type = slide.IsSlot ? "slot" : "sliding",
            Sides = [Side(slide, slide.Point.Link, slide.IsSlot ? [force] : [force, moment])],
        };
    }

    private TraceGroup OfGears(GearPair pair, int index) => new(pair.Name, pair.Name,
    [
        new("tangential_force", "N", Extremes.Peak,
            () => Math.Sign(pair.PitchShare) * (pose.PlaceOf(pair.Second) - pose.PlaceOf(pair.First))
                .Unit.Cross(reactions.ToothForce(index))),
    ])
    {
        Type = "gear",
        Sides = [Side(pair, pair.First.Link, Force(() => reactions.ToothForce(index)))],
    };

    private TraceGroup OfSpring(LinkSpring spring) => new(spring.Name, spring.Name,
    [
        new("length", "mm", Extremes.Range, () => spring.Length(pose)),
        new("tension", "N", Extremes.Range, () => spring.Tension(pose)),
    ]);

    private TraceGroup OfEnergy()
    {
        (double Kinetic, double Potential)? start = null;
        (double Kinetic, double Potential) Start() => start ??= (dynamics.KineticEnergy, dynamics.Loads.Stored);
        double Potential() => dynamics.Loads.Stored - Start().Potential;
        double InputWork() => Enumerable.Range(0, linkage.Inputs.Length).Sum(simulation.Work);
        Trace Joules(string quantity, Func<double> read) => new(quantity, "J", Extremes.Peak, () => Milli * read());
        return new("energy", "",
        [
            Joules("kinetic_energy", () => dynamics.KineticEnergy),
            Joules("potential_energy", Potential),
            Joules("input_work", InputWork),
            Joules("load_work", () => simulation.LoadWork),
            Joules("damping_loss", () => simulation.DampingLoss),
            Joules("imbalance", () => InputWork() + simulation.LoadWork - simulation.DampingLoss - Potential()
                - (dynamics.KineticEnergy - Start().Kinetic)),
        ]);
    }
}
