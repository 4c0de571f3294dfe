using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Procedures;

/// <summary>Finds the equilibrium of linear-elastic bodies in one static step after another.</summary>
internal sealed class StaticAnalysis(
    FiniteElementModel model, ParallelOptions parallel, IProgress<string>? progress = null) : IDisposable
{
    private StaticSystem? system;
    private double[]? lastDofs;

    /// <summary>Solves a lone step, without the checks of <see cref="ModelChecks"/>.</summary>
    public static Frame Solve(FiniteElementModel model, StaticStep step, ParallelOptions parallel)
    {
        using var analysis = new StaticAnalysis(model, parallel);
        return analysis.Solve(step, 0, step.Temperatures);
    }

    /// <param name="temperatures">By node; none for the initial ones.</param>
    public Frame Solve(StaticStep step, int stepIndex, double[]? temperatures)
    {
        if (system?.Serves(step.Supports, temperatures) != true)
        {
            Dispose();
            system = new StaticSystem(model, step.Supports, temperatures, parallel, progress);
        }

        DofMap dofs = system.Dofs;
        double[] loads = new LoadVector(model, dofs.Layout, step, temperatures).Build();
        double[] prescribed = dofs.Prescribed(step.Supports, step.Period, lastDofs);
        double[] driving = [.. loads];
        if (temperatures is not null || model.InitialStress is not null || prescribed.AsSpan().ContainsAnyExcept(0.0))
        {
            Vectors.AddScaled(-1, new InternalForces(model, prescribed, temperatures, parallel).Total, driving);
        }

        (lastDofs, double[]? contactForces, ContactResult[] contacts, SolverReport solver) =
            system.Solve(dofs.OnUnknowns(driving), prescribed);
        if (!Array.TrueForAll(lastDofs, double.IsFinite))
        {
            throw new NoSolutionException("the displacements overflow; check the sizes of the loads and the moduli");
        }

        // Reactions come from the cells' stresses and not from the matrix, so their balance tests the whole solution.
        var inner = new InternalForces(model, lastDofs, temperatures, parallel);
        var deformation = new Deformation(model, dofs.Layout, lastDofs, temperatures);
        Equilibrium equilibrium = new ForceTally(model, dofs, step.Supports)
            .Balance(loads, inner.Total, inner.OfSprings, Vectors.SumOfSizes(driving), contactForces);
        equilibrium = equilibrium with { Contacts = contacts };
        return new Frame(stepIndex, 1, step.Period, EndsStep: true)
        {
            Deformation = deformation,
            Equilibrium = equilibrium,
            Solver = solver,
            Warnings = [.. StaticWarnings.Of(deformation, equilibrium, inner)],
        };
    }

    /// <summary>Frees the solver. A later step makes a new one.</summary>
    public void Dispose()
    {
        system?.Dispose();
        system = null;
    }
}
