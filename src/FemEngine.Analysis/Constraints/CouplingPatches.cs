using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Constraints;

/// <summary>
/// A large distributing coupling whose reference node is not free to follow it. Its six rows would then join every node
/// to every other in the stiffness, so they are summed patch by patch, through six dofs of each patch's own: its slips.
/// </summary>
internal sealed class CouplingPatches
{
    private const int SlipsOfPatch = 6;

    // Below this many nodes, joining them all costs little.
    private const int LeastNodes = 200;

    private readonly DistributingCoupling coupling;
    private readonly List<Member[]> patches = [];
    private readonly int turns;
    private readonly int firstSlip;
    private readonly FiniteTurn turn;

    /// <summary>Adds the slips to the layout.</summary>
    /// <param name="about">The dofs about which the coupling is linearised; none for the drawn model.</param>
    public CouplingPatches(Mesh mesh, DistributingCoupling coupling, DofLayout layout, double[]? about)
    {
        Point3 Moved(int node) => about is null ? default : Point3.Read(about, node);
        (this.coupling, turns) = (coupling, layout.IndexOf(new Dof(coupling.ReferenceNode, Dof.TurnX)));
        turn = new FiniteTurn(Moved(turns / 3));
        double largest = coupling.Weights.Max(Math.Abs);
        Member[] members = [.. coupling.Nodes.Zip(coupling.Weights, (node, weight) =>
        {
            Point3 arm = mesh.Location(node) - mesh.Location(coupling.ReferenceNode), swing = turn.Swing(arm);
            return new Member(node, weight / largest, arm + swing, Moved(node) - Moved(coupling.ReferenceNode) - swing);
        }).Where(member => Math.Abs(member.Weight) > 1e-12)];

        // The dofs of one patch are then about as many as the slips of all.
        Halve(members, most: 2 * Math.Sqrt(members.Length));
        firstSlip = layout.AddSlips(coupling.ReferenceNode, SlipsOfPatch * patches.Count);
    }

    public static bool IsLarge(FiniteElementModel model, DistributingCoupling coupling) =>
        model.Mesh.Dimension == 3 && coupling.Nodes.Length >= LeastNodes;

    public static bool IsHeld(FiniteElementModel model, DistributingCoupling coupling, IEnumerable<int> heldNodes) =>
        heldNodes.Concat(model.Springs.SelectMany(spring => spring.Ends).Select(end => end.Node))
            .Concat(model.Equations.SelectMany(equation => equation.Terms).Select(term => term.Dof.Node))
            .Contains(coupling.ReferenceNode);

    // With e a node's departure from the reference node's rigid motion, the coupling is sum w e = 0 and
    // sum w r x e = 0. A patch's slips are its parts of those sums, with r from its own centre, over its reach.
    public IEnumerable<ConstraintRow> Rows()
    {
        (Point3 drift, Point3 twist) = (default, default);
        List<Term>[] totals = [.. Enumerable.Range(0, SlipsOfPatch).Select(_ => new List<Term>())];
        foreach ((int index, Member[] patch) in patches.Index())
        {
            int slips = firstSlip + SlipsOfPatch * index;
            Point3 centre = patch.Aggregate(default(Point3), (sum, member) => sum + member.Arm / patch.Length);
            double reach = patch.Max(member => member.Arm.DistanceTo(centre)) is > 0 and var far ? far : 1;
            double weight = patch.Max(member => Math.Abs(member.Weight));
            for (int i = 0; i < 3; i++)
            {
                Point3 axis = Point3.Axis(i);
                yield return Slip(slips + i, patch, member => member.Weight / weight * axis);
                yield return Slip(slips + 3 + i, patch,
                    member => member.Weight / (weight * reach) * axis.Cross(member.Arm - centre));
                totals[i].Add(new Term(slips + i, weight));
                totals[3 + i].Add(new Term(slips + 3 + i, weight * reach));
                totals[3 + i].AddRange(DofLayout.Along(slips, weight * axis.Cross(centre)));
            }

            foreach (Member member in patch)
            {
                drift += member.Weight * member.Departure;
                twist += member.Weight * member.Arm.Cross(member.Departure);
            }
        }

        foreach ((int i, List<Term> total) in totals.Index())
        {
            yield return new(coupling.Name, [.. total.OrderByDescending(term => Math.Abs(term.Coefficient))])
            { Violation = (i < 3 ? drift : twist)[i % 3] };
        }
    }

    // slip = sum d . e, where e = u - u0 - turn x arm.
    private ConstraintRow Slip(int slip, Member[] patch, Func<Member, Point3> directionOf)
    {
        int reference = coupling.ReferenceNode;
        List<Term> terms = [new(slip, -1)];
        (Point3 force, Point3 moment) = (default, default);
        foreach (Member member in patch)
        {
            Point3 direction = directionOf(member);
            terms.AddRange(DofLayout.Along(3 * member.Node, direction));
            force += direction;
            moment += (member.Arm + member.Departure).Cross(direction);
        }

        terms.AddRange(DofLayout.Along(3 * reference, -force));
        terms.AddRange(DofLayout.Along(turns, -turn.Conjugate(moment)));
        return new(coupling.Name, [.. terms]) { GovernsCell = true };
    }

    private void Halve(Member[] members, double most)
    {
        if (members.Length <= most)
        {
            patches.Add(members);
            return;
        }

        int longest = Enumerable.Range(0, 3).MaxBy(axis =>
            members.Max(member => member.Arm[axis]) - members.Min(member => member.Arm[axis]));
        Member[] sorted = [.. members.OrderBy(member => member.Arm[longest])];
        Halve(sorted[..(sorted.Length / 2)], most);
        Halve(sorted[(sorted.Length / 2)..], most);
    }

    // The arm is from the reference node, and has turned with it.
    private readonly record struct Member(int Node, double Weight, Point3 Arm, Point3 Departure);
}
