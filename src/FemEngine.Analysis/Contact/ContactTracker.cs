using FemEngine.Analysis.Contact.Mortar;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Contact;

/// <summary>Follows a model's contacts through increments: how they are paired, and the state of each point.</summary>
internal sealed class ContactTracker(ContactSurfaces surfaces, int dofCount)
{
    private readonly FiniteElementModel model = surfaces.Model;
    private Dictionary<int, ContactState>[] accepted = NoStates(surfaces);
    private Dictionary<int, ContactState>[] latest = NoStates(surfaces);
    private ContactConstraints? acceptedConstraints;
    private ContactConstraints? constraints;
    private ContactLaw[] laws = [];
    private bool isLargeDisplacement;

    public ContactSurfaces Surfaces => surfaces;

    public ContactConstraints Constraints => constraints ?? throw new InvalidOperationException("No step has begun.");

    /// <summary>The forces at the increment's start, by row.</summary>
    public double[] StartForces => Forces(accepted);

    /// <summary>Those of the last trial.</summary>
    public double[] LatestForces => Forces(latest);

    /// <summary>Whether the last check found a master sunk in, which an exchange of sides could not mend.</summary>
    public bool HasSunkMaster { get; private set; }

    public bool HasFriction => Array.Exists(laws, law => law is { Friction: > 0, IsTied: false, IsOff: false });

    /// <summary>The springs that stand for the contacts in a small motion about the accepted state.</summary>
    /// <param name="step">That of the motion, which may take pairs away.</param>
    public IReadOnlyList<Spring> Joints(Step step)
    {
        bool Acts(int pair) => step.ContactLaws.GetValueOrDefault(model.Contacts[pair].Name)?.IsOff != true;
        return ContactSprings.Frozen(model, Constraints, StartForces, Acts).Springs;
    }

    /// <summary>
    /// Those of a model before any step, which only its tied contacts have; none if it has no contact.
    /// </summary>
    public static IReadOnlyList<Spring>? JointsAsDrawn(FiniteElementModel model, Step step)
    {
        if (model.Contacts.Count == 0)
        {
            return null;
        }

        var tracker =
            new ContactTracker(new ContactSurfaces(model, isLargeDisplacement: true), 3 * model.Mesh.NodeCount);
        tracker.Begin(new StaticStep());
        return tracker.Joints(step);
    }

    /// <summary>Takes up a step's laws. The surfaces stay paired as they were.</summary>
    public void Begin(StaticStep step)
    {
        ContactLaw[] next = [.. model.Contacts.Select(pair => step.ContactLaws.GetValueOrDefault(pair.Name, pair.Law))];
        if (constraints is null || !next.SequenceEqual(laws))
        {
            MortarPairing?[] pairings =
                [.. next.Select((law, pair) => law.IsOff ? null : constraints?.Pairings[pair] ?? surfaces.Drawn[pair])];
            (laws, constraints) = (next, new ContactConstraints(surfaces, pairings, next, dofCount));
        }

        (acceptedConstraints, isLargeDisplacement) = (constraints, step.IsLargeDisplacement);
    }

    /// <summary>Forgets the trials since the last accepted state.</summary>
    public void Restart() => (constraints, latest) = (acceptedConstraints, accepted);

    /// <summary>Pairs anew the surfaces that have moved too far.</summary>
    /// <param name="allowance">The share of a facet's size by which touching ones may move.</param>
    public void Follow(double[] dofs, double allowance)
    {
        bool[] stale = [.. Constraints.Pairings.Select((pairing, pair) =>
            (isLargeDisplacement || model.Contacts[pair].SlidesFar) && pairing is not null && pairing.IsStale(
                dofs, node => latest[pair].GetValueOrDefault(node)?.Status > ContactStatus.Open, allowance,
                isLargeDisplacement))];
        if (stale.Contains(true))
        {
            MortarPairing?[] pairings = surfaces.Pair([.. dofs], Constraints.Pairings, pair => stale[pair]);
            constraints = new ContactConstraints(surfaces, pairings, laws, dofCount);
        }
    }

    /// <summary>
    /// Narrows the conditions that have let a part of the slave sink in, and exchanges the sides of a pair whose master
    /// has. Returns whether anything changed.
    /// </summary>
    /// <param name="dofs">A state of equilibrium.</param>
    /// <param name="flow">The plastic strain beside a facet.</param>
    /// <param name="tolerated">The share of a slave facet by which a master may sink in.</param>
    public bool Refocus(double[] dofs, Func<Facet, double> flow, double tolerated)
    {
        FiniteElementModel moved = model.MovedBy(dofs);
        ILookup<int, (ContactPoint, ContactState)> near = Constraints.Points
            .Select(point => (Point: point, State: latest[point.Pair][point.Node.Node]))
            .Where(at => !at.Point.Law.IsTied && at.State.Gap + at.Point.Tangent(0).Overlap < at.Point.Length / 2)
            .ToLookup(at => at.Point.Pair);
        MortarPairing?[] pairings = [.. Constraints.Pairings];
        HasSunkMaster = false;
        foreach (int pair in near.Select(group => group.Key))
        {
            (pairings[pair], double dip) = surfaces.Focused(pair, pairings[pair]!, [.. near[pair]], moved, flow);
            if (dip > tolerated && surfaces.Exchange(pair))
            {
                pairings[pair] = StartAfresh(pair, pairings[pair]!);
            }
            else
            {
                HasSunkMaster |= dip > tolerated;
            }
        }

        bool changes = !pairings.SequenceEqual(Constraints.Pairings);
        constraints = changes ? new ContactConstraints(surfaces, pairings, laws, dofCount) : constraints;
        return changes;
    }

    /// <summary>Records a trial's outcome.</summary>
    /// <param name="start">The dofs at the increment's start; none for the undeformed model.</param>
    public void Note(ContactSolution solution, double[] dofs, double[]? start)
    {
        latest = NoStates(surfaces);
        foreach (ContactPoint point in Constraints.Points)
        {
            int node = point.Node.Node;
            Point3 position = model.Mesh.Location(node) + (isLargeDisplacement ? Point3.Read(dofs, node) : default);
            ContactState state = point.State(
                position, solution.Forces, solution.Gaps[point.Row], point.Node.Slide(dofs, start),
                accepted[point.Pair].GetValueOrDefault(node));
            double drift = point.Node.Slide(dofs, Constraints.Pairings[point.Pair]!.Displacements).Length;
            latest[point.Pair][node] = state with { Drift = drift };
        }
    }

    /// <summary>Makes the last trial the start of the next increment, and reports it.</summary>
    public ContactResult[] Accept()
    {
        (accepted, acceptedConstraints) = (latest, constraints);
        return [.. Constraints.Pairings.Select((pairing, pair) => ContactReport.Of(
            model.Contacts[pair].Name, pairing, pairing?.Nodes.ConvertAll(node => latest[pair][node.Node]) ?? [],
            surfaces.IsSwapped(pair)))];
    }

    private static Dictionary<int, ContactState>[] NoStates(ContactSurfaces surfaces) =>
        [.. surfaces.Drawn.Select(_ => new Dictionary<int, ContactState>())];

    // The states belong to the old slave's nodes, and so does the pairing to which a failed increment would return.
    private MortarPairing StartAfresh(int pair, MortarPairing old)
    {
        MortarPairing Renewed(MortarPairing pairing) =>
            surfaces.Pair(pairing.Displacements, new MortarPairing?[laws.Length], other => other == pair)[pair]!;

        MortarPairing?[] before = [.. acceptedConstraints!.Pairings];
        (before[pair], accepted[pair], latest[pair]) = (Renewed(before[pair]!), [], []);
        acceptedConstraints = new ContactConstraints(surfaces, before, laws, dofCount);
        return Renewed(old);
    }

    private double[] Forces(Dictionary<int, ContactState>[] states)
    {
        var forces = new double[Constraints.RowCount];
        foreach (ContactPoint point in Constraints.Points)
        {
            if (states[point.Pair].TryGetValue(point.Node.Node, out ContactState? state))
            {
                point.Carry(state, forces);
            }
        }

        return forces;
    }
}
