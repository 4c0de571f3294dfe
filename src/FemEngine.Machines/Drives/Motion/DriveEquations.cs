using System.Runtime.CompilerServices;
using FemEngine.Machines.Drives.Motors;

namespace FemEngine.Machines.Drives.Motion;

/// <summary>
/// A drive as a system of equations that is smooth between events. The state is each body's speed, then each elastic
/// link's twist, then an induction motor's fluxes.
/// </summary>
internal sealed partial class DriveEquations
{
    private readonly Drive drive;
    private readonly DriveTree tree;
    private readonly Scales scales;
    private readonly Body[] bodies;
    private readonly Spring[] springs;
    private readonly AppliedLoad[] loads;
    private readonly Windings? windings;
    private readonly Piece? curve;
    private readonly int[] bodyOf;
    private readonly double[] gearing, drag, friction;

    // As of the last evaluation.
    private readonly double[] speeds, scratch;
    private readonly MassTorques[] torques;
    private double motorTorque;

    public DriveEquations(Drive drive)
    {
        (this.drive, tree) = (drive, new DriveTree(drive));
        (scales, bodyOf) = (new Scales(drive, tree), tree.BodyOf);
        springs =
        [
            .. from each in drive.Links.Index()
               where !each.Item.IsRigid
               select new Spring(each.Index, each.Item, tree, scales.Torque(each.Item.To, tree.Outer(each.Index)),
                   scales.Speed(each.Item.To)),
        ];
        loads = [.. drive.Loads.Select(load => new AppliedLoad(load))];
        HashSet<int> dragged =
        [
            .. drive.Links.Where(link => link is { IsLossy: true, IsRigid: false }).Select(link => link.From),
            .. loads.Where(load => load.IsPassive).Select(load => load.Mass),
        ];
        bodies =
        [
            .. tree.Bodies.Select((masses, index) => new Body(
                drive, tree, index, dragged.Contains, scales.Torque(masses[0], masses[0]), scales.Speed(masses[0]))),
        ];
        windings = drive.Motor is InductionMotor induction ? new Windings(induction) : null;
        curve = drive.Motor is CurveMotor plain ? new Piece(plain.Extended) : null;
        gearing = [.. bodyOf.Select((body, mass) => tree.Speed[mass] / tree.Speed[tree.Bodies[body][0]])];
        drag = [.. drive.Masses.Select(mass => mass.Damping)];
        friction = [.. drive.Masses.Select(mass => mass.Friction)];
        (speeds, torques, scratch) = (new double[gearing.Length], new MassTorques[gearing.Length], new double[Size]);
    }

    public int Size => FirstFlux + (windings?.Size ?? 0);

    public IReadOnlyList<Spring> Springs => springs;

    public bool HasEvents => curve is not null || loads.Any(load => load.HasSpeedTable)
        || springs.Any(spring => spring.Switches) || bodies.Any(body => body.CanStick);

    private int FirstFlux => bodies.Length + springs.Length;

    public Body BodyOf(int mass) => bodies[bodyOf[mass]];

    public double[] InitialState() =>
        [.. new double[bodies.Length], .. springs.Select(spring => spring.InitialTwist),
            .. new double[Size - FirstFlux]];

    public void Derivative(double time, ReadOnlySpan<double> state, Span<double> rate)
    {
        Gather(time, state, rate);
        for (int i = 0; i < bodies.Length; i++)
        {
            rate[i] = bodies[i].Acceleration(torques);
        }
    }

    /// <summary>Falls through zero when any mode has been overrun by its slack.</summary>
    public double Margin(double time, ReadOnlySpan<double> state)
    {
        bool isAnyHeld = Array.Exists(bodies, body => body.Direction == 0);
        if (isAnyHeld)
        {
            Gather(time, state, scratch);
        }
        else
        {
            FindSpeeds(state);
        }

        double least = curve?.Margin(speeds[drive.Rotor]) / (Scales.Slack * scales.Speed(drive.Rotor)) ?? 1e30;
        for (int i = 0; i < bodies.Length; i++)
        {
            least = bodies[i].CanStick ? Math.Min(least, bodies[i].Margin(torques, state[i])) : least;
        }

        for (int i = 0; i < springs.Length; i++)
        {
            Spring spring = springs[i];
            least = spring.Switches ? Math.Min(least, spring.Margin(state[bodies.Length + i], Rate(spring))) : least;
        }

        foreach (AppliedLoad load in loads)
        {
            least = load.HasSpeedTable
                ? Math.Min(least, load.Margin(SpeedOf(load)) / (Scales.Slack * scales.Speed(load.Mass)))
                : least;
        }

        return Math.Min(least, 1e30) + 1;
    }

    /// <summary>Puts every part in the mode that a state calls for, and moves the state onto its constraints.</summary>
    /// <returns>The next time at which a load or the supply has a corner, or else the end.</returns>
    public double Settle(double time, Span<double> state)
    {
        for (int i = 0; i < bodies.Length; i++)
        {
            bodies[i].Stop(ref state[i]);
        }

        FindSpeeds(state);
        for (int i = 0; i < springs.Length; i++)
        {
            springs[i].Settle(ref state[bodies.Length + i], Rate(springs[i]));
        }

        curve?.MoveTo(speeds[drive.Rotor]);
        double corner = drive.Motor is InductionMotor { Start.Time: var ramp } && ramp > time ? ramp : drive.Duration;
        foreach (AppliedLoad load in loads)
        {
            load.MoveTo(time, SpeedOf(load));
            corner = Math.Min(corner, load.NextCorner);
        }

        Gather(time, state, scratch);
        foreach (Body body in bodies)
        {
            body.Release(torques);
        }

        return Math.Min(corner, drive.Duration);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Rate(Spring spring) => speeds[spring.From] * spring.PerRatio - speeds[spring.To];

    private double SpeedOf(AppliedLoad load) => (load.IsPassive ? BodyOf(load.Mass).Direction : 1) * speeds[load.Mass];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindSpeeds(ReadOnlySpan<double> state)
    {
        for (int mass = 0; mass < speeds.Length; mass++)
        {
            int body = bodyOf[mass];
            double speed = speeds[mass] = bodies[body].Direction == 0 ? 0 : gearing[mass] * state[body];
            torques[mass] = new() { Active = -drag[mass] * speed };
        }
    }

    // Finds the torques on each mass, and the rates of all but the speeds.
    private void Gather(double time, ReadOnlySpan<double> state, Span<double> rate)
    {
        FindSpeeds(state);
        for (int i = 0; i < springs.Length; i++)
        {
            Spring spring = springs[i];
            double twisting = Rate(spring), torque = spring.Torque(state[bodies.Length + i], twisting);
            rate[bodies.Length + i] = spring.Grips ? twisting : 0;
            torques[spring.To].Active += torque;
            spring.React(torque, ref torques[spring.From]);
        }

        foreach (AppliedLoad load in loads)
        {
            double torque = load.Torque(time, SpeedOf(load));
            ref MassTorques on = ref torques[load.Mass];
            on.Active -= load.IsPassive ? 0 : torque;
            on.ForwardDrag += load.IsPassive ? torque : 0;
            on.BackwardDrag += load.IsPassive ? torque : 0;
        }

        double speed = speeds[drive.Rotor];
        motorTorque = windings?.Evaluate(time, speed, state[FirstFlux..], rate[FirstFlux..]) ?? curve![speed];
        torques[drive.Rotor].Active += motorTorque;
    }
}
