using System.Runtime.CompilerServices;

namespace FemEngine.Machines.Drives.Motion;

/// <summary>
/// Masses that turn as one, on rigid links. Its speed is that of the first. A mesh's loss is dry friction that grows
/// with the torque, so a body can be held at rest by its gears, its bearings and its passive loads together.
/// </summary>
internal sealed class Body
{
    private const int MostIterations = 64;

    private readonly Member[] members;
    private readonly Member? only;
    private readonly double torqueSlack, speedSlack, perInertia;

    /// <param name="drags">Whether a passive load or an elastic mesh drags on a mass.</param>
    /// <param name="torque">Typical of this body; so too the speed.</param>
    public Body(Drive drive, DriveTree tree, int index, Func<int, bool> drags, double torque, double speed)
    {
        IReadOnlyList<int> masses = tree.Bodies[index];
        Dictionary<int, int> places = masses.Index().ToDictionary(each => each.Item, each => each.Index);
        members = [.. masses.Select(mass => new Member(drive, tree, mass, masses[0], places))];
        CanStick = masses.Any(drags) || members.Any(each => each.Breakaway > 0 || each.Outward * each.Inward < 1);
        (torqueSlack, speedSlack) = (Scales.Slack * torque, Scales.Slack * speed);
        (only, perInertia) = (members is [var single] ? single : null, 1 / members[0].Inertia);
        Direction = CanStick ? 0 : 1;
    }

    public bool CanStick { get; }

    public bool HasRigidLinks => only is null;

    /// <summary>
    /// 1 while it turns forwards, -1 backwards, and 0 while it is held. Always 1 if nothing can hold it.
    /// </summary>
    public int Direction { get; private set; }

    /// <summary>How often it has come to rest.</summary>
    public int Stops { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Acceleration(MassTorques[] torques) =>
        Direction == 0 ? 0
        : only is not null ? -only.Resistance(torques, Direction, only.Friction) * perInertia
        : GearedAcceleration(torques);

    /// <summary>In slacks; not negative for as long as the body keeps its direction, or stays held.</summary>
    public double Margin(MassTorques[] torques, double speed) => Direction == 0
        ? Math.Min(Need(torques, 0, 1), -Need(torques, 0, -1)) / torqueSlack
        : Direction * speed / speedSlack;

    /// <summary>Holds the body if it has come to rest.</summary>
    public void Stop(ref double speed)
    {
        Stops += Direction * speed < 0 && CanStick ? 1 : 0;
        if (CanStick && (Direction == 0 || Direction * speed < 0))
        {
            (Direction, speed) = (0, 0);
        }
    }

    /// <summary>Frees the body if what holds it is overcome.</summary>
    public void Release(MassTorques[] torques)
    {
        if (Direction == 0)
        {
            Direction = Need(torques, 0, 1) < 0 ? 1 : Need(torques, 0, -1) > 0 ? -1 : 0;
        }
    }

    /// <summary>Gives the rigid links' torques.</summary>
    /// <returns>The power lost in them.</returns>
    public double Report(MassTorques[] torques, double speed, Span<double> linkTorques)
    {
        Acceleration(torques);

        // At rest, statics cannot say how the frictions share the holding; each is taken to be used equally.
        double weight = 1, loss = 0;
        if (Direction == 0)
        {
            (double forwards, double backwards) = (Need(torques, 0, 1), Need(torques, 0, -1));
            weight = forwards > backwards ? Math.Clamp(forwards / (forwards - backwards), 0, 1) : 1;
        }

        foreach (Member member in members.AsSpan(1))
        {
            linkTorques[member.Link] = weight * member.LinkTorque;
            loss += (member.Taken - member.Need * member.StepUp) * members[member.Parent].Gearing * speed;
        }

        if (weight < 1)
        {
            Need(torques, 0, 1);
            foreach (Member member in members.AsSpan(1))
            {
                linkTorques[member.Link] += (1 - weight) * member.LinkTorque;
            }
        }

        return loss;
    }

    // The torque needed is piecewise linear in the acceleration, and bends one way only, so Newton's method ends.
    private double GearedAcceleration(MassTorques[] torques)
    {
        double acceleration = 0, lastSlope = 0;
        for (int i = 0; i < MostIterations; i++)
        {
            double need = Need(torques, acceleration, Direction), slope = members[0].NeedSlope;
            if (slope == lastSlope)
            {
                break;
            }

            (acceleration, lastSlope) = (acceleration - need / slope, slope);
        }

        return acceleration;
    }

    // The further torque on the first mass that would give the body an acceleration, were it turning one way.
    private double Need(MassTorques[] torques, double acceleration, int direction)
    {
        foreach (Member member in members)
        {
            member.NeedSlope = member.Inertia * member.Gearing;
            member.Need = member.NeedSlope * acceleration
                + member.Resistance(torques, direction, Direction == 0 ? member.Breakaway : member.Friction);
        }

        for (int i = members.Length - 1; i > 0; i--)
        {
            Member member = members[i];
            double factor = member.StepUp * (direction * member.Need > 0 ? 1 / member.Outward : member.Inward);
            member.Taken = factor * member.Need;
            members[member.Parent].Need += member.Taken;
            members[member.Parent].NeedSlope += factor * member.NeedSlope;
        }

        return members[0].Need;
    }

    private sealed class Member
    {
        public readonly int Link, Parent;
        public readonly double Inertia, Friction, Breakaway;

        /// <summary>Its speed over the body's, and over its parent's.</summary>
        public readonly double Gearing, StepUp;

        /// <summary>The efficiency of its link while its parent drives it, and while it drives its parent.</summary>
        public readonly double Outward = 1, Inward = 1;

        /// <summary>The torque that it and those beyond it need, and what that takes from its parent.</summary>
        public double Need, NeedSlope, Taken;

        private readonly int mass;
        private readonly bool isToEnd;

        public Member(Drive drive, DriveTree tree, int mass, int first, Dictionary<int, int> places)
        {
            (this.mass, Inertia, Gearing) = (mass, tree.Inertia[mass], tree.Speed[mass] / tree.Speed[first]);
            Friction = drive.Masses[mass].Friction;
            Breakaway = drive.Masses[mass].Breakaway ?? Friction;
            if (mass != first)
            {
                (Link link, int parent) = (drive.Links[tree.Inlet[mass]], tree.Parent(mass));
                (Link, Parent, StepUp) = (tree.Inlet[mass], places[parent], tree.Speed[mass] / tree.Speed[parent]);
                (Outward, Inward, isToEnd) =
                    (link.EfficiencyOutOf(parent), link.EfficiencyOutOf(mass), link.To == mass);
            }
        }

        public double LinkTorque => isToEnd ? Need : -Taken;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Resistance(MassTorques[] torques, int direction, double friction)
        {
            ref MassTorques on = ref torques[mass];
            return (direction > 0 ? friction + on.ForwardDrag : -friction - on.BackwardDrag) - on.Active;
        }
    }
}
