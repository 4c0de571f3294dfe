namespace FemEngine.Machines.Drives;

/// <summary>A drive's masses as a tree that grows from the rotor. Masses on rigid links form one body.</summary>
internal sealed class DriveTree
{
    private readonly Drive drive;
    private readonly List<int> order = [];
    private readonly List<List<int>> bodies = [];

    public DriveTree(Drive drive)
    {
        this.drive = drive;
        int count = drive.Masses.Count;
        (Inlet, BodyOf, Speed) = ([.. Enumerable.Repeat(-1, count)], new int[count], new double[count]);
        Inertia = [.. drive.Masses.Select(mass => mass.Inertia)];
        foreach (Link link in drive.Links)
        {
            double half = link.Shaft.Sum(length => length.Inertia) / 2;
            Inertia[link.From] += half / (link.Ratio * link.Ratio);
            Inertia[link.To] += half;
        }

        Grow();
        BodyInertia = [.. bodies.Select(body => body.Sum(ReferredInertia))];
    }

    /// <summary>The masses that the rotor reaches, each after its parent.</summary>
    public IReadOnlyList<int> Order => order;

    /// <summary>The masses of each body, in that order.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Bodies => bodies;

    /// <summary>The link from each mass towards the rotor; -1 for the rotor.</summary>
    public int[] Inlet { get; }

    public int[] BodyOf { get; }

    /// <summary>Of each mass, over the rotor's, when nothing twists.</summary>
    public double[] Speed { get; }

    /// <summary>Of each mass, with half that of each shaft on it.</summary>
    public double[] Inertia { get; }

    /// <summary>Referred to the rotor.</summary>
    public double[] BodyInertia { get; }

    public int Parent(int mass) => drive.Links[Inlet[mass]].Other(mass);

    /// <summary>The end of a link that is further from the rotor.</summary>
    public int Outer(int link) => drive.Links[link] is var ends && Inlet[ends.To] == link ? ends.To : ends.From;

    public double ReferredInertia(int mass) => Inertia[mass] * Speed[mass] * Speed[mass];

    /// <summary>What refers a link's stiffness or damping to the rotor.</summary>
    public double Referral(Link link) => Speed[link.To] * Speed[link.To];

    /// <summary>Of an elastic link, however it was given.</summary>
    public double Damping(Link link)
    {
        double inertia = 1 / (1 / BodyInertia[BodyOf[link.From]] + 1 / BodyInertia[BodyOf[link.To]]) / Referral(link);
        return link.Damping + 2 * link.DampingRatio * Math.Sqrt(link.Stiffness * inertia);
    }

    private void Grow()
    {
        ILookup<int, int> linksAt = drive.Links
            .SelectMany((link, index) => new[] { (Mass: link.From, index), (Mass: link.To, index) })
            .ToLookup(end => end.Mass, end => end.index);
        Speed[drive.Rotor] = 1;
        order.Add(drive.Rotor);
        bodies.Add([drive.Rotor]);
        for (int next = 0; next < order.Count; next++)
        {
            foreach (int index in linksAt[order[next]])
            {
                Reach(order[next], index);
            }
        }
    }

    private void Reach(int parent, int index)
    {
        Link link = drive.Links[index];
        int mass = link.Other(parent);
        if (mass == drive.Rotor || Inlet[mass] >= 0)
        {
            return;
        }

        if (!link.IsRigid)
        {
            bodies.Add([]);
        }

        Inlet[mass] = index;
        Speed[mass] = mass == link.To ? Speed[parent] / link.Ratio : Speed[parent] * link.Ratio;
        BodyOf[mass] = link.IsRigid ? BodyOf[parent] : bodies.Count - 1;
        bodies[BodyOf[mass]].Add(mass);
        order.Add(mass);
    }
}
