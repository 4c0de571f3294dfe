using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Constraints;

/// <summary>One value that a support gives to one node.</summary>
/// <param name="Support">Its place in the step's list.</param>
/// <param name="Terms">The global dofs whose sum is held.</param>
internal readonly record struct Given(int Support, int Node, Term[] Terms)
{
    public double ValueIn(double[]? dofs) => Terms.Sum(term => term.Coefficient * dofs?[term.Column] ?? 0);
}

/// <summary>
/// Expresses every dof of one field through the unknowns that are solved for and the values that supports give:
/// dofs = expansion * unknowns + lifting * givens. Every unknown of the displacement field is a length.
/// </summary>
internal sealed class DofMap
{
    private const int MostNodesInOwnOrder = 2000;

    private readonly FiniteElementModel model;
    private readonly List<Given> givens = [];
    private readonly List<ConstraintRow> conditionsOnGivens = [];
    private readonly List<int> dofOfUnknown = [];
    private readonly int[] unknownOfDof;
    private readonly SparseMatrix lifting;

    /// <param name="about">Dofs at which parts have turned. The map is then of changes from there.</param>
    public DofMap(FiniteElementModel model, Field field, IReadOnlyList<Support> supports, double[]? about = null)
    {
        (this.model, Layout) = (model, new DofLayout(model, field));
        List<ConstraintRow> constraints =
            [.. new ConstraintRows(model, Layout, about).All(supports.SelectMany(s => s.Nodes)).Select(Activated)];
        var elimination = new Elimination(Layout);
        foreach (int dof in field == Field.Displacement ? model.Springs.SelectMany(SpringStates.DofsOf) : [])
        {
            Layout.Activate(dof);
        }

        TurningParts = field != Field.Displacement ? [] :
        [
            .. model.RigidParts.Select(part => (part.ReferenceNode, part.Nodes)),
            .. model.Couplings.Where(_ => about is not null).Select(part => (part.ReferenceNode, part.Nodes)),
        ];

        foreach (ConstraintRow row in supports.SelectMany(Rows).Concat(constraints.Select(WithViolation)))
        {
            if (row.Terms.Length > 0 && !(row.Yields && elimination.IsDependent(row.Terms[0].Column))
                && elimination.Impose(row.Terms, row.GovernsCell) is { Length: > 0 } condition && !row.Yields
                && about is null)
            {
                conditionsOnGivens.Add(row with { Terms = condition });
            }
        }

        unknownOfDof = NumberUnknowns(elimination);
        (Expansion, lifting) = Expand(elimination);
    }

    public DofLayout Layout { get; }

    public int DofCount => Layout.Count;

    public int UnknownCount => dofOfUnknown.Count;

    public SparseMatrix Expansion { get; }

    public IReadOnlyList<Given> Givens => givens;

    /// <summary>The rigid parts, and in a map of changes the couplings, whose turning may meet stiffness.</summary>
    public IReadOnlyList<(int ReferenceNode, int[] Nodes)> TurningParts { get; }

    /// <summary>The dof that an unknown stands for.</summary>
    public int DofOf(int unknown) => dofOfUnknown[unknown];

    /// <summary>The unknown that stands for a dof, or -1 if the dof is inactive or follows others.</summary>
    public int UnknownOf(int dof) => unknownOfDof[dof];

    /// <summary>The dofs when every unknown is zero.</summary>
    /// <param name="supports">Those that the map was made for, or others on the same dofs.</param>
    /// <param name="last">The dofs that the last step left; none for zero.</param>
    public double[] Prescribed(IReadOnlyList<Support> supports, double time, double[]? last = null) =>
        Lift(GivenValues(supports, time, last));

    /// <summary>The same for a map of changes, which leaves the constraints missed by as much as they are.</summary>
    public double[] PrescribedChange(IReadOnlyList<Support> supports, double time) =>
        Lift(GivenValues(supports, time, null), violations: 0);

    /// <summary>The value of each of <see cref="Givens"/>.</summary>
    public double[] GivenValues(IReadOnlyList<Support> supports, double time, double[]? last)
    {
        double[] values = [.. givens.Select(given => supports[given.Support].KeepsLastValue
            ? given.ValueIn(last)
            : supports[given.Support].Value.At(time))];
        conditionsOnGivens.ForEach(condition => Check(condition, supports, values));
        return values;
    }

    /// <summary>
    /// The change, with no change of an unknown, that brings some dofs to the givens and constraints.
    /// </summary>
    public double[] Lag(double[] targets, double[] dofs) =>
        Lift([.. givens.Select((given, i) => targets[i] - given.ValueIn(dofs))]);

    public double[] ToDofs(ReadOnlySpan<double> unknowns, ReadOnlySpan<double> prescribed = default)
    {
        var dofs = new double[DofCount];
        Expansion.Multiply(unknowns, dofs);
        for (int dof = 0; dof < prescribed.Length; dof++)
        {
            dofs[dof] += prescribed[dof];
        }

        return dofs;
    }

    /// <summary>What forces on the dofs amount to on the unknowns.</summary>
    public double[] OnUnknowns(ReadOnlySpan<double> forces) => Transposed(Expansion, forces);

    /// <summary>
    /// What they amount to on each of <see cref="Givens"/>. For the residual, these are the reactions.
    /// </summary>
    public double[] OnGivens(ReadOnlySpan<double> forces) => Transposed(lifting, forces)[..^1];

    private static double[] Transposed(SparseMatrix matrix, ReadOnlySpan<double> forces)
    {
        var sums = new double[matrix.ColumnCount];
        matrix.AddTransposedProduct(forces, sums);
        return sums;
    }

    // One more column, after the givens, holds a 1 by which the constraints' violations enter.
    private double[] Lift(double[] values, double violations = 1)
    {
        var dofs = new double[DofCount];
        lifting.Multiply([.. values, violations], dofs);
        return dofs;
    }

    private ConstraintRow WithViolation(ConstraintRow row) => row.Violation == 0
        ? row
        : row with { Terms = [.. row.Terms, new Term(DofCount + givens.Count, row.Violation)] };

    private ConstraintRow Activated(ConstraintRow row) => row with
    {
        Terms = Array.FindAll(row.Terms, term => term.Coefficient != 0 && Layout.Activate(term.Column)),
    };

    private IEnumerable<ConstraintRow> Rows(Support support, int index)
    {
        foreach (int node in Layout.Belongs(support.Direction) ? support.Nodes : [])
        {
            Term[] terms = Array.FindAll(
                Layout.Resolve(new Dof(node, support.Direction), support.Orientation), term =>
                    Layout.IsActive(term.Column));
            if (terms.Length > 0)
            {
                givens.Add(new Given(index, node, terms));
                yield return new(support.Name, [.. terms, new Term(DofCount + givens.Count - 1, -1)]);
            }
            else if (Layout.IsInCell(node) && (support.Value.Value != 0 || support.Value.Base != 0))
            {
                throw new ModelException(
                    $"the support {support.Name} moves degree of freedom {support.Direction + 1} of " +
                    $"{model.Describe(node)}, which that node does not have; move it through a rigid part")
                { Subject = support.Name };
            }
        }
    }

    private void Check(ConstraintRow condition, IReadOnlyList<Support> supports, double[] values)
    {
        double[] parts = Array.ConvertAll(condition.Terms, term => term.Coefficient * values[term.Column - DofCount]);
        if (Math.Abs(parts.Sum()) > 1e-6 * parts.Max(Math.Abs) && Math.Abs(parts.Sum()) > 1e-9 * values.Max(Math.Abs))
        {
            Given[] parties = Array.ConvertAll(condition.Terms, term => givens[term.Column - DofCount]);
            string[] names =
                [.. parties.Select(given => supports[given.Support].Name).Append(condition.Name).Distinct()];
            throw new ModelException($"{string.Join(" and ", names.Take(4))} ask for different values at " +
                $"{model.Describe(parties[0].Node)}; hold each degree of freedom in one way only")
            { Subject = condition.Name };
        }
    }

    private int[] NumberUnknowns(Elimination elimination)
    {
        var unknowns = new int[DofCount];
        Array.Fill(unknowns, -1);
        dofOfUnknown.Capacity = DofCount;

        // A mesher's own order is often scattered, and would make every sweep of a large matrix miss the cache.
        Mesh mesh = model.Mesh;
        var isNumbered = new bool[mesh.NodeCount];
        for (int block = 0; block < mesh.Blocks.Count && mesh.NodeCount > MostNodesInOwnOrder; block++)
        {
            CellBlock cells = mesh.Blocks[block];
            foreach (int cell in mesh.Patches().CellsOf(block))
            {
                foreach (int node in cells.Nodes(cell))
                {
                    Number(Layout.PerNode * node, isNumbered[node] ? 0 : Layout.PerNode);
                    isNumbered[node] = true;
                }
            }
        }

        Number(0, DofCount);
        return unknowns;

        void Number(int first, int count)
        {
            for (int dof = first; dof < first + count; dof++)
            {
                if (unknowns[dof] < 0 && Layout.IsActive(dof) && !elimination.IsDependent(dof))
                {
                    unknowns[dof] = dofOfUnknown.Count;
                    dofOfUnknown.Add(dof);
                }
            }
        }
    }

    private (SparseMatrix Expansion, SparseMatrix Lifting) Expand(Elimination elimination)
    {
        SparseMatrixBuilder onUnknowns = new(UnknownCount, capacity: DofCount), onGivens = new(givens.Count + 1);
        for (int dof = 0; dof < DofCount; dof++)
        {
            if (unknownOfDof[dof] >= 0)
            {
                onUnknowns.Add(unknownOfDof[dof], 1 / Layout.Lever(dof));
            }

            foreach ((int column, double coefficient) in elimination.IsDependent(dof)
                ? elimination.Expression(dof)
                : [])
            {
                if (column < DofCount)
                {
                    onUnknowns.Add(unknownOfDof[column], coefficient / Layout.Lever(column));
                }
                else
                {
                    onGivens.Add(column - DofCount, coefficient);
                }
            }

            onUnknowns.EndRow();
            onGivens.EndRow();
        }

        return (onUnknowns.Build(), onGivens.Build());
    }
}
