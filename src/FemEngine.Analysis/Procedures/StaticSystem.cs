using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Contact;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Nonlinear;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Procedures;

/// <summary>
/// A model's factored stiffness under one set of supports. It serves every load case that shares them.
/// </summary>
internal sealed class StaticSystem : IDisposable
{
    private readonly FiniteElementModel model;
    private readonly IReadOnlyList<Support> supports;
    private readonly double[]? temperatures;
    private readonly ParallelOptions parallel;
    private CholeskyFactor? factor;
    private ContactSurfaces? surfaces;

    public StaticSystem(
        FiniteElementModel model, IReadOnlyList<Support> supports, double[]? temperatures, ParallelOptions parallel)
    {
        (this.model, this.supports, this.temperatures, this.parallel) = (model, supports, temperatures, parallel);
        Dofs = new DofMap(model, Field.Displacement, supports);
        Motions = new FreeMotions(model, Dofs);
    }

    public DofMap Dofs { get; }

    private FreeMotions Motions { get; }

    public bool Serves(IReadOnlyList<Support> others, double[]? otherTemperatures) =>
        (otherTemperatures == temperatures
            || model.Sections.All(section => section?.Material.Elasticity?.Constants.IsConstant ?? true))
        && others.Count == supports.Count
        && others.Zip(supports).All(pair => pair.First.Direction == pair.Second.Direction
            && pair.First.Orientation == pair.Second.Orientation
            && pair.First.Value == default == (pair.Second.Value == default)
            && pair.First.Nodes.AsSpan().SequenceEqual(pair.Second.Nodes));

    /// <param name="loads">On the unknowns.</param>
    /// <param name="prescribed">The dofs when every unknown is zero.</param>
    /// <returns>The dofs, the contact forces by dof if there are any, and each contact's result.</returns>
    public (double[] Dofs, double[]? ContactForces, ContactResult[] Contacts) Solve(double[] loads, double[] prescribed)
    {
        Motions.RefuseLoose(loads);
        factor ??= Factor();
        if (surfaces is null)
        {
            double[] unknowns = [.. loads];
            factor.Solve(unknowns);
            return (Dofs.ToDofs(unknowns, prescribed), null, []);
        }

        // These contacts have no memory, so each load case starts from the drawn model.
        var contacts = new ContactTracker(surfaces, Dofs.DofCount);
        contacts.Begin(new StaticStep());
        (ContactConstraints constraints, double[] none) = (contacts.Constraints, contacts.StartForces);
        try
        {
            ContactSolution solution =
                new ContactSolver(factor, FloatingModes.Rigid(Motions), constraints, constraints.Rows(Dofs), parallel)
                    .Solve(loads, constraints.Gaps(prescribed, null, none, pending: 0), none, held: []);
            double[] dofs = Dofs.ToDofs(solution.Unknowns, prescribed);
            contacts.Note(solution, dofs, null);
            return (dofs, constraints.NodalForces(solution.Forces), contacts.Accept());
        }
        catch (IncrementFailedException failure)
        {
            throw new NoSolutionException(failure.Message, failure);
        }
    }

    public void Dispose() => factor?.Dispose();

    /// <summary>Says in an engineer's words what a failed pivot means.</summary>
    public static NoSolutionException Mechanism(
        FiniteElementModel model, DofMap dofs, NotPositiveDefiniteException failure)
    {
        Dof dof = dofs.Layout.DofAt(dofs.DofOf(failure.Row));
        bool mayHourglass =
            model.Sections.Any(section => section?.Element is { Formulation: Formulation.Reduced } or { Name: "C3D6" });
        return new NoSolutionException(
            $"{model.Describe(dof.Node)} can {(dof.Direction < Dof.TurnX ? "move in" : "turn about")} " +
            $"{"xyz"[dof.Direction % 3]} without straining anything; look for parts that are joined at one node only" +
            (model.Mesh.Dimension == 3 ? " or along one edge" : "") +
            (mayHourglass ? ", for a single row of reduced-integration elements" : "") +
            ", or for moduli that differ by many orders of magnitude", failure);
    }

    private CholeskyFactor Factor()
    {
        var assembler = new Assembler(model, Dofs);
        SymmetricMatrix stiffness = assembler.EmptyMatrix();
        CholeskyAnalysis? analysis = null;
        Action[] tasks =
        [
            () => assembler.AddStiffness(stiffness, temperatures, parallel),
            () => analysis = CholeskyAnalysis.Of(stiffness, parallel),
            () => surfaces = model.Contacts.Count > 0 ? new ContactSurfaces(model, isLargeDisplacement: false) : null,
        ];
        Workers.For(tasks.Length, parallel, task => tasks[task]());
        Assembler.Anchor(stiffness, Motions.Anchors);
        try
        {
            return analysis!.Factor(stiffness, parallel);
        }
        catch (NotPositiveDefiniteException failure)
        {
            throw Mechanism(model, Dofs, failure);
        }
    }
}
