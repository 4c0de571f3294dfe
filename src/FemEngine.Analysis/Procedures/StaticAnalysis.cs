using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Contact;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Numerics;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Procedures;

/// <summary>Finds the equilibrium of linear-elastic bodies that may touch without friction.</summary>
internal sealed class StaticAnalysis
{
    private readonly StructuralModel model;
    private readonly ParallelOptions parallel;
    private readonly DofMap dofs;
    private readonly Assembler assembler;

    private StaticAnalysis(StructuralModel model, ParallelOptions parallel)
    {
        (this.model, this.parallel) = (model, parallel);
        dofs = new DofMap(model);
        assembler = new Assembler(model, dofs);
    }

    public static StaticResult Solve(StructuralModel model, ParallelOptions parallel) =>
        new StaticAnalysis(model, parallel).Solve();

    private StaticResult Solve()
    {
        double[] loads = assembler.Loads();
        using CholeskyFactor factor = Prepare(out ContactConstraints contact, out FreeMotions motions);
        ContactSolution solution = new ContactSolver(factor, contact, motions, parallel).Solve(OnUnknowns(loads));
        double[] displacements = dofs.ToDofs(solution.Unknowns);
        if (!Array.TrueForAll(displacements, double.IsFinite))
        {
            throw new NoSolutionException("the displacements overflow; check the sizes of the loads and the moduli");
        }

        // Reactions come from the cells' stresses and not from the matrix, so their balance tests the whole solution.
        double[] reactions = assembler.InternalForces(displacements);
        Vectors.AddScaled(-1, loads, reactions);
        contact.DofRows.AddTransposedProduct(Array.ConvertAll(solution.Forces, force => -force), reactions);
        var forces = new ForceTally(model, dofs);
        return new StaticResult(
            model,
            displacements[..dofs.NodalDofCount],
            forces.Supports(reactions),
            forces.RigidParts(displacements, reactions),
            contact.Report(solution.Forces, solution.Gaps, displacements),
            forces.Total(loads),
            dofs.UnknownCount);
    }

    private CholeskyFactor Prepare(out ContactConstraints contact, out FreeMotions freeMotions)
    {
        (SymmetricMatrix? stiffness, CholeskyAnalysis? analysis) = (null, null);
        (FreeMotions? motions, ContactConstraints? constraints) = (null, null);
        Together(() => stiffness = assembler.EmptyStiffness(), () => motions = new FreeMotions(model, dofs));
        Together(() => analysis = CholeskyAnalysis.Of(stiffness!, parallel), () =>
        {
            assembler.AddStiffness(stiffness!, parallel.CancellationToken);
            constraints = new ContactConstraints(model, dofs);
        });
        Anchor(stiffness!, motions!.Anchors);
        (contact, freeMotions) = (constraints!, motions);
        return Factor(analysis!, stiffness!);
    }

    private void Together(params Action[] tasks) => Workers.For(tasks.Length, parallel, task => tasks[task]());

    private void Anchor(SymmetricMatrix stiffness, IReadOnlyList<int> anchors)
    {
        foreach (int anchor in anchors)
        {
            // A rigid part that touches no elastic cell has no stiffness of its own to match.
            double spring = stiffness.Diagonal(anchor) > 0
                ? stiffness.Diagonal(anchor)
                : model.ElasticBlocks.Max(block => block.Section.Material.YoungsModulus * block.Section.Thickness);
            stiffness.AddBlock([anchor], [spring]);
        }
    }

    private CholeskyFactor Factor(CholeskyAnalysis analysis, SymmetricMatrix stiffness)
    {
        try
        {
            return analysis.Factor(stiffness, parallel);
        }
        catch (NotPositiveDefiniteException failure)
        {
            (int dof, int nodal) = (dofs.DofOf(failure.Row), dofs.NodalDofCount);
            string place = dof < nodal
                ? model.Describe(dof / 2)
                : model.RigidParts[(dof - nodal) / DofMap.RigidPartDofs].Name;
            throw new NoSolutionException(
                $"{place} can move without straining anything; look for parts that are joined at one node only, " +
                "or whose moduli differ by many orders of magnitude", failure);
        }
    }

    private double[] OnUnknowns(double[] loads)
    {
        double[] net = [.. loads];
        if (dofs.Prescribed.ContainsAnyExcept(0.0))
        {
            Vectors.AddScaled(-1, assembler.InternalForces(dofs.Prescribed), net);
        }

        var reduced = new double[dofs.UnknownCount];
        dofs.Expansion.AddTransposedProduct(net, reduced);
        return reduced;
    }
}
