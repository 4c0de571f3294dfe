using FemEngine.Analysis.Contact.Mortar;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Contact;

/// <summary>A model's contact pairs: how they start, and how they are paired once the model has moved.</summary>
internal sealed class ContactSurfaces
{
    // Surfaces are tied where they start within this share of a facet's size.
    private const double TieReach = 0.5;

    private readonly ContactPair[] pairs;
    private readonly Dictionary<int, StartingGap>[] starts;
    private readonly MortarPairing[] drawn;
    private readonly HashSet<int> exchanged = [];

    /// <exception cref="ModelException">A pair cannot work.</exception>
    public ContactSurfaces(FiniteElementModel model, bool isLargeDisplacement)
    {
        Model = model;
        HashSet<int> rigid = [.. model.RigidParts
            .Where(part => part.Directions.Length >= model.Mesh.Dimension).SelectMany(part => part.Nodes)];
        bool IsRigid(Facet[] facets) => facets.Length > 0
            && Array.TrueForAll(facets, facet => Array.TrueForAll(model.Mesh.Nodes(facet), rigid.Contains));

        // A rigid slave would put more conditions on a coarser master than it has dofs.
        pairs = [.. model.Contacts
            .Select(pair => pair.SlaveNodes.Length == 0 && IsRigid(pair.Slave) && !IsRigid(pair.Master)
            ? pair with { Slave = pair.Master, Master = pair.Slave }
            : pair)];
        Array.ForEach(pairs, Check);
        drawn = Pair(null, new MortarPairing?[pairs.Length], _ => true)!;
        starts = new Dictionary<int, StartingGap>[pairs.Length];
        for (int i = 0; i < pairs.Length; i++)
        {
            ContactPair pair = pairs[i];
            starts[i] = Drawn[i].Nodes.ToDictionary(node => node.Node, node => Start(pair, node));
            if (pair.Law.IsTied ? !starts[i].Values.Any(start => start.IsNear)
                : starts[i].Count == 0 && !pair.SlidesFar && !isLargeDisplacement)
            {
                throw Fault(pair, pair.Law.IsTied
                    ? $"the surfaces of the tied contact {pair.Name} are nowhere together"
                    : $"the surfaces of the contact {pair.Name} do not face each other");
            }
        }
    }

    public FiniteElementModel Model { get; }

    /// <summary>One for each pair.</summary>
    public IReadOnlyList<MortarPairing> Drawn => drawn;

    /// <summary>Whether the traction is interpolated on the side that the model calls the master.</summary>
    public bool IsSwapped(int pair) => pairs[pair].Slave != Model.Contacts[pair].Slave;

    public StartingGap StartOf(int pair, int node) =>
        starts[pair].GetValueOrDefault(node) ?? new(-pairs[pair].Interference, 0, IsNear: false);

    /// <summary>Pairs some of the surfaces anew, and keeps the present pairings of the others.</summary>
    /// <param name="displacements">None for the model as drawn.</param>
    public MortarPairing?[] Pair(double[]? displacements, IReadOnlyList<MortarPairing?> present, Predicate<int> renews)
    {
        FiniteElementModel placed = displacements is null ? Model : Model.MovedBy(displacements);
        Dictionary<Facet[], MasterSurface> masters = [];
        MortarPairing?[] pairings = [.. present];
        for (int i = 0; i < pairs.Length; i++)
        {
            if (renews(i))
            {
                Facet[] master = pairs[i].Master;
                masters[master] = masters.GetValueOrDefault(master) ?? new MasterSurface(placed, master);
                pairings[i] = new MortarPairing(
                    placed, displacements, pairs[i], masters[master], present[i]?.Foci ?? new Dictionary<int, Focus>());
            }
        }

        return pairings;
    }

    /// <summary>Makes a pair's master its slave, unless that has been tried. Returns whether it did.</summary>
    public bool Exchange(int pair)
    {
        if (pairs[pair].SlaveNodes.Length > 0 || !exchanged.Add(pair))
        {
            return false;
        }

        pairs[pair] = pairs[pair] with { Slave = pairs[pair].Master, Master = pairs[pair].Slave };
        drawn[pair] = Pair(null, new MortarPairing?[pairs.Length], other => other == pair)[pair]!;
        starts[pair] = drawn[pair].Nodes.ToDictionary(node => node.Node, node => Start(pairs[pair], node));
        return true;
    }

    /// <summary>
    /// A pairing with the foci that a state of equilibrium needs; itself if it has them, and then with its
    /// <see cref="FocusSearch.MasterDip"/>.
    /// </summary>
    /// <param name="near">The pair's points that may touch somewhere on their facets.</param>
    public (MortarPairing Pairing, double MasterDip) Focused(
        int pair, MortarPairing pairing, List<(ContactPoint, ContactState)> near, FiniteElementModel moved,
        Func<Facet, double> flow)
    {
        // A given clearance says that the surfaces are parallel, whatever the mesh has.
        if (near.Count == 0 || pairs[pair].Clearance is not null)
        {
            return (pairing, 0);
        }

        var search = new FocusSearch(moved, pairs[pair], near, pairs[pair].Slave.Concat(pairs[pair].Master).Max(flow));
        if (search.Revise(pairing.Foci) is not { } foci)
        {
            return (pairing, pairs[pair].MayChangeSides ? search.MasterDip() : 0);
        }

        FiniteElementModel placed = pairing.Displacements is null ? Model : Model.MovedBy(pairing.Displacements);
        var master = new MasterSurface(placed, pairs[pair].Master);
        return (new(placed, pairing.Displacements, pairs[pair], master, foci), 0);
    }

    private static void Check(ContactPair pair)
    {
        if (pair.Master.Length == 0 || pair.Slave.Length + pair.SlaveNodes.Length == 0)
        {
            throw Fault(pair, $"a surface of the contact {pair.Name} is empty");
        }
    }

    private static ModelException Fault(ContactPair pair, string message) => new(message) { Subject = pair.Name };

    private StartingGap Start(ContactPair pair, MortarNode node)
    {
        double gap = (pair.Clearance ?? node.Gap) - pair.Interference;
        bool isNear = gap < TieReach * Math.Pow(node.Measure, 1.0 / (Model.Mesh.Dimension - 1));

        // A tie keeps the gap that is drawn, and takes up only one that is asked for.
        gap = pair.Law.IsTied && isNear ? (pair.Clearance ?? 0) - pair.Interference : gap;
        return new(gap - node.Gap, Math.Max(-gap, 0), isNear);
    }
}
