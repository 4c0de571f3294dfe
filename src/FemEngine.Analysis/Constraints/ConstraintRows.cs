using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Constraints;

/// <summary>Terms that sum to zero. The first is the dof that the constraint is meant to govern.</summary>
/// <param name="Yields">Whether it gives way when that dof is already governed.</param>
internal sealed record ConstraintRow(string Name, Term[] Terms, bool Yields = false)
{
    /// <summary>Whether it is meant to govern a dof of some cell instead. Its greatest such term is near 1.</summary>
    public bool GovernsCell { get; init; }

    /// <summary>For a row on changes of the dofs, by how much they miss the constraint before the change.</summary>
    public double Violation { get; init; }
}

/// <summary>Writes a model's rigid parts, couplings, equations and ties as rows on the dofs of one field.</summary>
/// <param name="about">The dofs about which turning parts are linearised; none for the drawn model.</param>
internal sealed class ConstraintRows(FiniteElementModel model, DofLayout layout, double[]? about)
{
    private bool IsPlane => model.Mesh.Dimension == 2;

    /// <summary>A held coupling governs some of its own nodes, so it comes after the ties, which would yield.</summary>
    public IEnumerable<ConstraintRow> All(IEnumerable<int> heldNodes) =>
    [
        .. layout.Field == Field.Displacement ? model.RigidParts.SelectMany(Rigid) : [],
        .. model.Equations.Where(equation => layout.Belongs(equation.Terms[0].Dof.Direction)).Select(Stated),
        .. model.Ties.SelectMany(Tied),
        .. model.Couplings.Where(_ => layout.Field == Field.Displacement).SelectMany(part => Coupled(part, heldNodes)),
    ];

    private static IEnumerable<Term> Scaled(Term[] terms, double factor) =>
        terms.Select(term => term with { Coefficient = factor * term.Coefficient });

    // u = u0 + R r - r for a node's arm r. Along a direction d, a change is du . d = du0 . d + spin . (R r x d).
    private IEnumerable<ConstraintRow> Rigid(RigidPart part)
    {
        int turns = layout.IndexOf(new Dof(part.ReferenceNode, Dof.TurnX));
        var turn = new FiniteTurn(Moved(turns / 3));
        foreach (int node in part.Nodes.Distinct().Where(node => node != part.ReferenceNode))
        {
            Point3 location = model.Mesh.Location(node), arm = location - model.Mesh.Location(part.ReferenceNode);
            Axes axes = part.Orientation?.At(location) ?? Axes.Global;
            foreach (int axis in part.Directions)
            {
                Point3 direction = IsPlane ? axes[axis].InPlane : axes[axis];
                if (direction.Length > 1e-9)
                {
                    yield return new(part.Name,
                    [
                        .. DofLayout.Along(3 * node, direction),
                        .. DofLayout.Along(3 * part.ReferenceNode, -direction),
                        .. DofLayout.Along(turns, turn.Conjugate(direction.Cross(arm + turn.Swing(arm)))),
                    ])
                    { Violation = direction.Dot(Moved(node) - Moved(part.ReferenceNode) - turn.Swing(arm)) };
                }
            }
        }
    }

    // Every map of a model has room for the slips, so that one step's dofs serve the next.
    private IEnumerable<ConstraintRow> Coupled(DistributingCoupling coupling, IEnumerable<int> heldNodes)
    {
        CouplingPatches? patches = CouplingPatches.IsLarge(model, coupling)
            ? new(model.Mesh, coupling, layout, about)
            : null;
        return patches is not null && (about is not null || CouplingPatches.IsHeld(model, coupling, heldNodes))
            ? patches.Rows()
            : Distributing(coupling);
    }

    // The least-squares rigid motion of the nodes, whose arms from their centroid c were r and are y: sum w R r x y = 0
    // and u0 = sum w u + (R - I)(x0 - c). The turn about a line that holds every node stays free.
    private IEnumerable<ConstraintRow> Distributing(DistributingCoupling coupling)
    {
        (double total, int reference) = (coupling.Weights.Sum(), coupling.ReferenceNode);
        (int Node, double Weight)[] members =
            [.. coupling.Nodes.Zip(coupling.Weights, (node, weight) => (node, weight / total))];
        Point3 Sum(Func<int, Point3> value) =>
            members.Aggregate(default(Point3), (sum, member) => sum + member.Weight * value(member.Node));
        int turns = layout.IndexOf(new Dof(reference, Dof.TurnX));
        (Point3 centroid, Point3 drift, FiniteTurn turn) = (Sum(Location), Sum(Moved), new(Moved(turns / 3)));
        Point3 Arm(int node) => Location(node) - centroid;
        Point3 Turned(int node) => Arm(node) + turn.Swing(Arm(node));
        Point3 Departure(int node) => Moved(node) - drift - turn.Swing(Arm(node));
        foreach (Point3 axis in Enumerable.Range(0, model.Mesh.Dimension).Select(Point3.Axis))
        {
            yield return new(coupling.Name,
            [
                .. DofLayout.Along(3 * reference, axis),
                .. DofLayout.Along(turns, turn.Conjugate(axis.Cross(Turned(reference)))),
                .. members.SelectMany(member => DofLayout.Along(3 * member.Node, -member.Weight * axis)),
            ])
            { Violation = axis.Dot(Departure(reference)) };
        }

        foreach (Point3 axis in Enumerable.Range(0, 3).Skip(IsPlane ? 2 : 0).Select(Point3.Axis))
        {
            Point3 inertia = Sum(node => Turned(node).Cross(axis.Cross(Turned(node) + Departure(node))));
            if (inertia.Length > 1e-12 * Math.Pow(layout.Lever(turns), 2))
            {
                yield return new(coupling.Name,
                [
                    .. DofLayout.Along(turns, turn.Conjugate(inertia)).OrderBy(term => -Math.Abs(term.Coefficient)),
                    .. members.SelectMany(member =>
                        DofLayout.Along(3 * member.Node, -member.Weight * axis.Cross(Turned(member.Node)))),
                ])
                { Violation = -axis.Dot(Sum(node => Turned(node).Cross(Departure(node)))) };
            }
        }
    }

    private ConstraintRow Stated(Equation equation) => new(equation.Name,
    [
        .. equation.Terms.SelectMany(term => layout.Resolve(term.Dof) is { Length: > 0 } parts
            ? Scaled(parts, term.Coefficient)
            : throw new ModelException(
                $"{equation.Name} uses degree of freedom {term.Dof.Direction + 1} of " +
                $"{model.Describe(term.Dof.Node)}, which that node does not have")
            { Subject = equation.Name }),
    ]);

    private IEnumerable<ConstraintRow> Tied(TiedNode tie) => Enumerable.Range(0, layout.PerCellNode).Select(direction =>
        new ConstraintRow("a tie", Yields: true, Terms:
        [
            new(layout.PerNode * tie.Node + direction, 1),
            .. tie.Masters.Zip(tie.Weights, (master, weight) => new Term(layout.PerNode * master + direction, -weight)),
        ]));

    private Point3 Location(int node) => model.Mesh.Location(node);

    private Point3 Moved(int node) => about is null ? default : Point3.Read(about, node);
}
