using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Nonlinear;

/// <param name="IsStable">Whether the tangent there is positive definite.</param>
/// <param name="Scale">The sum of the sizes of the forces that the increment had to balance.</param>
internal sealed record Converged(
    Configuration State, DofMap Dofs, Linearisation Forces, int Iterations, bool IsStable, double Scale);

/// <summary>Newton's method on one increment of a step.</summary>
/// <param name="straight">The step's dof map on the undeformed model.</param>
/// <param name="anchoredDofs">Dofs that nothing resists or drives.</param>
internal sealed class NewtonSolver(
    FiniteElementModel model, DofMap straight, int[] anchoredDofs, ParallelOptions parallel)
{
    private const int MostIterations = 40;
    private const double Balanced = 1e-9;
    private const double Still = 1e-10;

    // An iterative solve that stalls gives a small correction too, which must not pass for convergence.
    private const double NearlyBalanced = 1e-4;

    private TangentSolver? solver;

    /// <param name="step">Cut short at the increment's end.</param>
    /// <param name="targets">The values of the dof map's givens there.</param>
    /// <param name="extraLoads">By dof.</param>
    /// <exception cref="IncrementFailedException">It did not converge.</exception>
    public Converged Solve(
        StaticStep step, Configuration old, double[]? temperatures, double[] targets, double[] extraLoads)
    {
        var trial = new Configuration([.. old.Dofs], temperatures, Configuration.NewPoints(model));
        (List<double> moves, double scale) = ([], 0);
        while (true)
        {
            // A rigid part's constraints turn with it.
            DofMap dofs = step.IsLargeDisplacement && model.RigidParts.Count + model.Couplings.Count > 0
                ? new DofMap(model, Field.Displacement, step.Supports, trial.Dofs)
                : straight;
            double[] lag = dofs.Lag(targets, trial.Dofs);
            Linearisation Linearise(TangentKind kind, SymmetricMatrix matrix) =>
                new(model, dofs, step, (old, trial), lag, kind, matrix, parallel.CancellationToken);
            solver = solver?.Dofs == dofs ? solver : new TangentSolver(model, dofs, anchoredDofs, parallel);
            Linearisation forces = Linearise(TangentKind.Consistent, solver.Tangent);
            double[] unbalanced = [.. forces.Loads];
            Vectors.AddScaled(1, extraLoads, unbalanced);
            Vectors.AddScaled(-1, forces.Inner, unbalanced);
            Vectors.AddScaled(-1, forces.LagForces, unbalanced);
            double[] correction = dofs.OnUnknowns(unbalanced);
            double residual = Vectors.SumOfSizes(correction);
            scale = Math.Max(moves.Count == 0 ? residual : scale, Vectors.SumOfSizes(forces.Inner));
            correction = solver.Solve(
                correction, step.IsLargeDisplacement ? matrix => Linearise(TangentKind.Elastic, matrix) : null);
            double[] move = dofs.ToDofs(correction, lag);
            double size = Reach(dofs, move), reach = Math.Max(Reach(dofs, trial.Dofs), Reach(dofs, old.Dofs));
            bool isStill = size <= Still * reach && (solver.IsStable || residual <= NearlyBalanced * scale);
            if (isStill || (residual <= Balanced * scale && size <= 1e-7 * reach))
            {
                return new Converged(trial, dofs, forces, Math.Max(moves.Count, 1), solver.IsStable, scale);
            }

            moves.Add(size);
            if (!double.IsFinite(size) || moves.Count > MostIterations || (moves.Count > 8 && size > moves[^4]))
            {
                throw new IncrementFailedException($"the iteration does not converge, worst at {Worst(dofs, move)}");
            }

            Vectors.AddScaled(1, move, trial.Dofs);
        }
    }

    private static double Reach(DofMap dofs, double[] motion) =>
        Enumerable.Range(0, motion.Length).Max(dof => Math.Abs(motion[dof]) * dofs.Layout.Lever(dof));

    private string Worst(DofMap dofs, double[] move) =>
        model.Describe(dofs.Layout.DofAt(Enumerable.Range(0, move.Length).MaxBy(dof => Math.Abs(move[dof]))).Node);
}
