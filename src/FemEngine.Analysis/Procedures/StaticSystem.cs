using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Contact;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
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
    private ContactConstraints? contact;

    public StaticSystem(
        FiniteElementModel model, IReadOnlyList<Support> supports, double[]? temperatures, ParallelOptions parallel)
    {
        (this.model, this.supports, this.temperatures, this.parallel) = (model, supports, temperatures, parallel);
        Dofs = new DofMap(model, Field.Displacement, supports);
        Motions = new FreeMotions(model, Dofs);
    }

    public DofMap Dofs { get; }

    public ContactConstraints Contact => contact ??= new ContactConstraints(model, Dofs);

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
    public ContactSolution Solve(double[] loads, double[] prescribed)
    {
        Motions.RefuseLoose(loads);
        factor ??= Factor();
        return new ContactSolver(factor, Contact, Contact.StartingGaps(prescribed), Motions, parallel).Solve(loads);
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
            () => assembler.AddStiffness(stiffness, temperatures, parallel.CancellationToken),
            () => (analysis, _) = (CholeskyAnalysis.Of(stiffness, parallel), Contact),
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
