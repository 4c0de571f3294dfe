using FemEngine.Analysis.Contact.Condensed;
using FemEngine.Analysis.Contact.Mortar;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Contact;

/// <summary>Closed contact points as linear springs, one for each row that is held.</summary>
internal sealed class ContactSprings
{
    // Against the cells beside it, a spring this many times as stiff stands for hard contact.
    private const double Hard = 1e4;

    private readonly ContactConstraints constraints;
    private readonly List<(ContactPoint Point, int Axis, double Stiffness)> held = [];

    private ContactSprings(
        FiniteElementModel model, ContactConstraints constraints, double[] forces, Predicate<int> acts, bool areBraces)
    {
        this.constraints = constraints;
        double[] moduli = [.. model.Contacts.Select(pair => Modulus(model, pair))];
        Dictionary<(MortarNode, int), (ContactPoint, double)> soft = [];
        foreach (ContactPoint point in constraints.Points.Where(point => acts(point.Pair)))
        {
            double shear = new Point2(
                point.Tangents > 0 ? forces[point.Row + 1] : 0, point.Tangents > 1 ? forces[point.Row + 2] : 0).Length;
            ContactStatus status = FrictionNode.StatusOf(point.Law, forces[point.Row], shear);
            int tangents = areBraces && status == ContactStatus.Slipping ? 0 : point.Tangents;
            for (int axis = 0; axis <= tangents && status != ContactStatus.Open; axis++)
            {
                double hardest = (areBraces ? 1 : Hard) * moduli[point.Pair] * point.Node.WholeArea / point.Length;
                double softness = axis == 0 ? point.Tangent(forces[point.Row]).Softness : point.StickSoftness;
                held.Add((point, axis, Math.Min(hardest, 1 / softness)));
                if (1 / softness < hardest)
                {
                    soft[(point.Node, axis)] = (point, 1 / (softness * point.Node.Area));
                }
            }
        }

        Springs =
        [
            .. held.Select(row => new Spring(0, row.Stiffness, Ends(row.Point, row.Axis, 1))),
            .. areBraces ? [] : BetweenNeighbours(soft),
        ];
    }

    public IReadOnlyList<Spring> Springs { get; }

    /// <summary>About the Young's modulus of a pair's softest material.</summary>
    public static double Modulus(FiniteElementModel model, ContactPair pair) => pair.Slave.Concat(pair.Master)
        .Select(facet => facet.Block).Distinct()
        .Min(block => 3 * model.Sections[block]?.Material.Elasticity?.At(0).ShearModulus) ?? 1;

    /// <summary>For a small motion about a state, in which nothing opens or closes, and all friction sticks.</summary>
    /// <param name="acts">Whether a pair takes part.</param>
    public static ContactSprings Frozen(
        FiniteElementModel model, ContactConstraints constraints, double[] forces, Predicate<int> acts) =>
        new(model, constraints, forces, acts, areBraces: false);

    /// <summary>
    /// For a tangent that is not positive without its contacts, as of a block that platens crush. They act on one
    /// correction only, so they change no equilibrium.
    /// </summary>
    public static ContactSprings Braces(FiniteElementModel model, ContactConstraints constraints, double[] forces) =>
        new(model, constraints, forces, _ => true, areBraces: true);

    public bool HoldsTheSameAs(ContactSprings other) =>
        constraints == other.constraints && held.SequenceEqual(other.held);

    /// <summary>The nodal forces that leave the springs slack once a correction has closed their rows.</summary>
    public double[] Pull(double[] gaps, double[] forces)
    {
        var pulls = new double[gaps.Length];
        foreach ((ContactPoint point, int axis, double stiffness) in held)
        {
            int row = point.Row + axis;
            (double overlap, double softness) = axis == 0 ? point.Tangent(forces[row]) : (0, point.StickSoftness);
            pulls[row] = -stiffness * (gaps[row] + overlap + softness * forces[row]);
        }

        return constraints.NodalForces(pulls);
    }

    private static (int Node, Point3 Direction)[] Ends(ContactPoint point, int axis, double sign) => Array.ConvertAll(
        point.Node.Row(axis),
        end => (end.Node, sign * (point.Dimension == 3 ? end.Direction : end.Direction.InPlane)));

    // A soft layer resists at every point, and a node's mean evens out some of a gap or slip that varies. To the next
    // order that energy is k M (a - b)^2 / 2, for neighbours' means a and b; M integrates their shapes' product.
    private IEnumerable<Spring> BetweenNeighbours(
        Dictionary<(MortarNode, int), (ContactPoint Point, double PerArea)> soft)
    {
        var shared =
            from pairing in constraints.Pairings.OfType<MortarPairing>()
            from piece in pairing.Pieces
            from first in Enumerable.Range(0, piece.Corners.Length)
            from second in Enumerable.Range(0, piece.Corners.Length)
            let owners = (First: pairing.Owner(piece, first), Second: pairing.Owner(piece, second))
            where owners.First < owners.Second
            group piece.Corners[first].OnSlave[second] by (pairing.Nodes[owners.First], pairing.Nodes[owners.Second]);
        foreach (((MortarNode one, MortarNode other), double area) in shared.Select(at => (at.Key, at.Sum())))
        {
            for (int axis = 0; axis < 3; axis++)
            {
                if (soft.TryGetValue((one, axis), out var first) && soft.TryGetValue((other, axis), out var second)
                    && area > 0 && one.Axis(axis).Dot(other.Axis(axis)) > 0.9)
                {
                    yield return new(0, area * Math.Min(first.PerArea, second.PerArea),
                    [
                        .. Ends(first.Point, axis, 1).Concat(Ends(second.Point, axis, -1))
                            .GroupBy(end => end.Node, end => end.Direction)
                            .Select(ends => (ends.Key, ends.Aggregate((sum, next) => sum + next))),
                    ]);
                }
            }
        }
    }
}
