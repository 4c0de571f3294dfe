namespace FemEngine.Machines.Drives.Vibration;

/// <summary>
/// A drive as two masses on one spring. The links from the rotor to one mass, the load, act in series, so their
/// compliances add. Each other mass is shared between the two ends by how far along that compliance it stands.
/// </summary>
internal sealed class TwoMassReduction
{
    private readonly Drive full;
    private readonly DriveTree tree;

    // The masses after the rotor on the way to the load, and the share of each mass that goes to the load's end.
    private readonly List<int> path = [];
    private readonly double[] share;

    /// <param name="load">Not in the rotor's body. The default is the greatest in inertia times compliance.</param>
    public TwoMassReduction(Drive full, DriveTree tree, int? load)
    {
        (this.full, this.tree) = (full, tree);
        double[] compliance = Along(_ => true);
        Load = load ?? tree.Order.MaxBy(mass => compliance[mass] * tree.ReferredInertia(mass));
        for (int mass = Load; mass != full.Rotor; mass = tree.Parent(mass))
        {
            path.Add(mass);
        }

        share = Array.ConvertAll(Along(path.ToHashSet().Contains), part => part / compliance[Load]);
        Drive = full with
        {
            Masses = [End("motor side", 0), End("load side", 1)],
            Links = [Spring(1 / compliance[Load])],
            Rotor = 0,
            Loads = [.. full.Loads.Select(Moved)],
            Integrator = DriveIntegrator.Auto,
        };
    }

    public int Load { get; }

    /// <summary>Its first mass turns with the rotor, and its second with the load.</summary>
    public Drive Drive { get; }

    /// <summary>The full model's torque where it reaches the load, given that of the link there.</summary>
    public double AtLoad(double linkTorque) => full.Links[tree.Inlet[Load]] is var link && link.To == Load
        ? linkTorque
        : linkTorque / link.Ratio * link.ReverseEfficiency;

    private Link Inlet(int mass) => full.Links[tree.Inlet[mass]];

    private int Side(int mass) => share[mass] < 0.5 ? 0 : 1;

    private double Gearing(int mass, int side) => tree.Speed[mass] / (side == 0 ? 1 : tree.Speed[Load]);

    // The referred compliance from the rotor to each mass, counting only the links into some masses.
    private double[] Along(Func<int, bool> counts)
    {
        var sums = new double[full.Masses.Count];
        foreach (int mass in tree.Order.Skip(1))
        {
            Link link = Inlet(mass);
            sums[mass] = sums[tree.Parent(mass)] + (counts(mass) ? 1 / (link.Stiffness * tree.Referral(link)) : 0);
        }

        return sums;
    }

    private Mass End(string name, int side)
    {
        double Sum(Func<Mass, double> value, int power) => tree.Order.Where(mass => Side(mass) == side)
            .Sum(mass => value(full.Masses[mass]) * Math.Pow(Gearing(mass, side), power));
        double inertia = tree.Order.Sum(mass =>
            (side == 0 ? 1 - share[mass] : share[mass]) * tree.Inertia[mass] * Math.Pow(Gearing(mass, side), 2));
        return new(name, inertia)
        {
            Friction = Sum(mass => mass.Friction, 1),
            Breakaway = Sum(mass => mass.Breakaway ?? mass.Friction, 1),
            Damping = Sum(mass => mass.Damping, 2),
        };
    }

    // Each spring takes the share k / k_i of the twist, so the same loss needs c = sum of c_i (k / k_i)^2.
    private Link Spring(double referredStiffness)
    {
        Link[] springs = [.. path.Select(Inlet).Where(link => !link.IsRigid)];
        double Play(Link link) => link.Backlash / Gearing(link.To, 1);
        double speed = tree.Speed[Load], backlash = springs.Sum(Play);
        double damping = springs.Sum(link =>
            tree.Damping(link) / tree.Referral(link) * Math.Pow(referredStiffness / link.Stiffness, 2));
        return new(0, 1, referredStiffness / (speed * speed), damping / (speed * speed), 1 / speed)
        {
            Efficiency = path.Aggregate(1.0, (all, mass) => all * Inlet(mass).EfficiencyOutOf(tree.Parent(mass))),
            ReverseEfficiency = path.Aggregate(1.0, (all, mass) => all * Inlet(mass).EfficiencyOutOf(mass)),
            Backlash = backlash,
            InitialGap = backlash > 0 ? springs.Sum(link => link.InitialGap * Play(link)) / backlash : 0,
            SlipTorque = springs.Min(link => link.SlipTorque * Gearing(link.To, 1)),
        };
    }

    private Load Moved(Load load) =>
        load with { Mass = Side(load.Mass), Gearing = load.Gearing * Gearing(load.Mass, Side(load.Mass)) };
}
