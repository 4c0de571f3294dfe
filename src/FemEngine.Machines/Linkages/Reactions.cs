using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Linkages;

/// <summary>The forces in the joints and on the frame, from the multipliers of one instant.</summary>
internal sealed class Reactions
{
    private readonly Linkage linkage;
    private readonly Dynamics dynamics;
    private readonly (Pin Pin, int Row, Point2[] Forces)[] pins;
    private readonly (GearPair Pair, int Row, Bearing First, Bearing Second)[] gears;
    private readonly int[] slideRows;
    private readonly Point2[] toothForces;

    public Reactions(Linkage linkage, Dynamics dynamics)
    {
        (this.linkage, this.dynamics) = (linkage, dynamics);
        ConstraintSet set = dynamics.Constraints;
        pins = [.. set.Joints.OfType<Pin>().Select(pin => (pin, set.FirstRowOf(pin), new Point2[pin.Ends.Length]))];
        gears =
        [
            .. linkage.Gears.Select(pair => (pair, set.FirstRowOf(pair),
                BearingOf(pair.First, pair.Carrier), BearingOf(pair.Second, pair.Carrier))),
        ];
        slideRows = [.. linkage.Slides.Select(set.FirstRowOf)];
        toothForces = new Point2[gears.Length];
    }

    /// <summary>Minus the rate of the links' momentum: what their inertia puts on the frame.</summary>
    public Point2 ShakingForce { get; private set; }

    /// <summary>About the ground's origin.</summary>
    public double ShakingMoment { get; private set; }

    /// <summary>What a pin puts on one of its links.</summary>
    public Point2 PinForce(int pin, int end) => pins[pin].Forces[end];

    /// <summary>On the sliding link, to the left of the line's direction.</summary>
    public double NormalForce(int slide) => dynamics.Multipliers[slideRows[slide]];

    /// <summary>On the sliding link, about its sliding point. A slot has none.</summary>
    public double GuideMoment(int slide) => dynamics.Multipliers[slideRows[slide] + 1] * dynamics.Pose.Size;

    /// <summary>On the first gear, along the line of action.</summary>
    public Point2 ToothForce(int gear) => toothForces[gear];

    public void Update()
    {
        ReadOnlySpan<double> multipliers = dynamics.Multipliers;
        foreach ((_, int row, Point2[] forces) in pins)
        {
            forces[0] = default;
            for (int end = 1; end < forces.Length; end++)
            {
                forces[end] = new Point2(multipliers[row + 2 * end - 2], multipliers[row + 2 * end - 1]);
                forces[0] -= forces[end];
            }
        }

        // A mesh's multiplier puts only torques on the gears and the carrier. Its real force loads both bearings too.
        for (int i = 0; i < gears.Length; i++)
        {
            toothForces[i] = gears[i].Pair.ToothForce(dynamics.Pose, multipliers[gears[i].Row]);
            gears[i].First.Carry(toothForces[i]);
            gears[i].Second.Carry(-toothForces[i]);
        }

        FindShaking(dynamics.Pose);
    }

    private void FindShaking(Pose pose)
    {
        (ShakingForce, ShakingMoment) = (default, 0);
        for (int link = 0; link < linkage.Ground; link++)
        {
            Point2 force = -linkage.Links[link].Mass * pose.CentreAcceleration(link);
            ShakingForce += force;
            ShakingMoment += pose.Centre(link).Cross(force) - linkage.Links[link].Inertia * pose.SpinRate(link);
        }
    }

    private Bearing BearingOf(LinkPoint centre, int carrier)
    {
        (Pin pin, _, Point2[] forces) = Array.Find(pins, pin => pin.Pin.Name == centre.Name);
        int[] links = [.. pin.Links];
        return new Bearing(forces, Array.IndexOf(links, centre.Link), Array.IndexOf(links, carrier));
    }

    private sealed record Bearing(Point2[] Forces, int GearEnd, int CarrierEnd)
    {
        public void Carry(Point2 toothForce)
        {
            Forces[GearEnd] -= toothForce;
            Forces[CarrierEnd] += toothForce;
        }
    }
}
