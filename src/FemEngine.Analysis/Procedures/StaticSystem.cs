using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Contact;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Nonlinear;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics.Direct;

namespace FemEngine.Analysis.Procedures;

/// <summary>
/// A model's stiffness under one set of supports. It serves every load case that shares them.
/// </summary>
internal sealed class StaticSystem : IDisposable
{
    private readonly FiniteElementModel model;
    private readonly IReadOnlyList<Support> supports;
    private readonly double[]? temperatures;
    private readonly ParallelOptions parallel;
    private readonly StiffnessSolver solver;
    private ContactSurfaces? surfaces;

    public StaticSystem(
        FiniteElementModel model, IReadOnlyList<Support> supports, double[]? temperatures, ParallelOptions parallel,
        IProgress<string>? progress)
    {
        (this.model, this.supports, this.temperatures, this.parallel) = (model, supports, temperatures, parallel);
        Dofs = new DofMap(model, Field.Displacement, supports);
        Motions = new FreeMotions(model, Dofs);
        solver = new StiffnessSolver(model, Dofs, Motions.Anchors, temperatures, parallel, progress);
    }

    public DofMap Dofs { get; }

    private FreeMotions Motions { get; }

    public bool Serves(IReadOnlyList<Support> others, double[]? otherTemperatures) =>
        (otherTemperatures == temperatures || model.HasConstantModuli)
        && others.Count == supports.Count
        && others.Zip(supports).All(pair => pair.First.Direction == pair.Second.Direction
            && pair.First.Orientation == pair.Second.Orientation
            && pair.First.Value == default == (pair.Second.Value == default)
            && pair.First.Nodes.AsSpan().SequenceEqual(pair.Second.Nodes));

    /// <param name="loads">On the unknowns.</param>
    /// <param name="prescribed">The dofs when every unknown is zero.</param>
    /// <returns>The dofs, the contact forces by dof if there are any, each contact's result, and the method.</returns>
    public (double[] Dofs, double[]? ContactForces, ContactResult[] Contacts, SolverReport Solver) Solve(
        double[] loads, double[] prescribed)
    {
        Motions.RefuseLoose(loads);
        if (model.Contacts.Count == 0)
        {
            (double[] unknowns, SolverReport report) = solver.Solve(loads);
            return (Dofs.ToDofs(unknowns, prescribed), null, [], report);
        }

        CholeskyFactor factor = solver.Factor(() => surfaces = new ContactSurfaces(model, isLargeDisplacement: false));

        // These contacts have no memory, so each load case starts from the drawn model.
        var contacts = new ContactTracker(surfaces!, Dofs.DofCount);
        contacts.Begin(new StaticStep());
        (ContactConstraints constraints, double[] none) = (contacts.Constraints, contacts.StartForces);
        try
        {
            ContactSolution solution =
                new ContactSolver(factor, FloatingModes.Rigid(Motions), constraints, constraints.Rows(Dofs), parallel)
                    .Solve(loads, constraints.Gaps(prescribed, null, none, pending: 0), none, held: []);
            double[] dofs = Dofs.ToDofs(solution.Unknowns, prescribed);
            contacts.Note(solution, dofs, null);
            return (dofs, constraints.NodalForces(solution.Forces), contacts.Accept(), SolverReport.Direct);
        }
        catch (IncrementFailedException failure)
        {
            throw new NoSolutionException(failure.Message, failure);
        }
    }

    public void Dispose() => solver.Dispose();
}
