using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Nonlinear;

/// <param name="IsStable">Whether the tangent there is positive definite.</param>
/// <param name="Scale">The sum of the sizes of the forces that the increment had to balance.</param>
internal sealed record Converged(
    Configuration State, DofMap Dofs, Linearisation Forces, int Iterations, bool IsStable, double Scale)
{
    /// <summary>By dof; none without contact.</summary>
    public double[]? ContactForces { get; init; }
}

/// <summary>Newton's method on one increment of a step.</summary>
/// <param name="straight">The step's dof map on the undeformed model.</param>
/// <param name="contact">None if the model has no contact.</param>
internal sealed class NewtonSolver(
    FiniteElementModel model, DofMap straight, LooseMotions loose, ContactCorrector? contact, ParallelOptions parallel)
    : IDisposable
{
    private const int MostIterations = 40;
    private const double Balanced = 1e-9;

    // A round part that spins freely in its contacts is balanced no better than this.
    private const double BalancedInContact = 5e-7;
    private const double Still = 1e-10;

    // An iterative solve that stalls gives a small correction too, which must not pass for convergence.
    private const double NearlyBalanced = 1e-4;

    // Once yielding under a contact has proved hard, this share is kept of a move that has made the balance worse.
    private const double Kept = 0.3;

    private TangentSolver? solver;

    /// <param name="step">Cut short at the increment's end.</param>
    /// <param name="targets">The values of the dof map's givens there.</param>
    /// <param name="extraLoads">By dof.</param>
    /// <exception cref="IncrementFailedException">It did not converge.</exception>
    public Converged Solve(
        StaticStep step, Configuration old, double[]? temperatures, double[] targets, double[] extraLoads)
    {
        bool isLinear = Linearisation.IsLinear(model, step);
        var trial = new Configuration([.. old.Dofs], temperatures, isLinear ? null : Configuration.NewPoints(model));
        (List<double> moves, double scale, int iterations) = ([], 0, 1);
        (double[] Move, double Residual, int Retreats) last = ([], 0, 0);
        while (true)
        {
            // A rigid part's constraints turn with it.
            DofMap dofs = step.IsLargeDisplacement && model.RigidParts.Count + model.Couplings.Count > 0
                ? new DofMap(model, Field.Displacement, step.Supports, trial.Dofs)
                : straight;
            contact?.Follow(trial.Dofs, moves.Count);
            double[] lag = dofs.Lag(targets, trial.Dofs);
            Linearisation Linearise(TangentKind kind, SymmetricMatrix? matrix) =>
                new(model, dofs, step, (old, trial), lag, kind, matrix, parallel);
            if (solver?.Dofs != dofs || solver.Braces != contact?.Braces)
            {
                solver?.Dispose();
                solver = new TangentSolver(model, dofs, loose, contact?.Braces, parallel);
            }

            bool keepsFactor = isLinear && solver.IsStable;
            Linearisation forces = Linearise(TangentKind.Consistent, keepsFactor ? null : solver.Tangent);
            if (!keepsFactor && solver.TryFactor() is { } failure)
            {
                if (contact?.StartBracing() == true)
                {
                    continue;
                }

                // At small displacement such a tangent can only mean collapse, unless contact has yet to close.
                solver.FactorElastic(step.IsLargeDisplacement || contact is { Braces: null }
                    ? matrix => Linearise(TangentKind.Elastic, matrix)
                    : throw failure);
            }

            double[] applied = Vectors.Sum(forces.Loads, 1, extraLoads);
            double[] unbalanced = Vectors.Sum(applied, -1, forces.Inner);
            Vectors.AddScaled(-1, forces.LagForces, unbalanced);
            (double[] move, double size, double[]? contactForces) =
                contact?.Correct(solver, unbalanced, applied, (old.Dofs, trial.Dofs), lag)
                ?? Correct(solver, unbalanced, lag);
            double residual = Vectors.SumOfSizes(
                dofs.OnUnknowns(contactForces is null ? unbalanced : Vectors.Sum(unbalanced, 1, contactForces)));
            scale = Math.Max(moves.Count == 0 ? Math.Max(residual, scale) : scale, Vectors.SumOfSizes(forces.Inner));
            double reach = Math.Max(dofs.Layout.Reach(trial.Dofs), dofs.Layout.Reach(old.Dofs));
            bool isStill = size <= Still * reach && (solver.IsStable || residual <= NearlyBalanced * scale);
            bool hasStalled = contact is not null && moves.Count > 0 && size > moves[^1] / 2;
            if (isStill || (residual <= (hasStalled ? BalancedInContact : Balanced) * scale && size <= 1e-7 * reach))
            {
                iterations = Math.Max(iterations, moves.Count);
                if (contact?.Refocus(trial) == true)
                {
                    moves.Clear();
                    continue;
                }

                return new Converged(trial, dofs, forces, iterations, solver.IsStable, scale)
                { ContactForces = contactForces };
            }

            if (moves.Count > 1 && residual > last.Residual && last.Retreats < 3
                && contact?.Braces is not null && !model.HasLinearLaws)
            {
                Vectors.AddScaled((Kept - 1) * Math.Pow(Kept, last.Retreats++), last.Move, trial.Dofs);
                continue;
            }

            last = (move, residual, 0);
            moves.Add(size);
            if (!double.IsFinite(size) || moves.Count > MostIterations || (moves.Count > 8 && size > moves[^4]))
            {
                throw new IncrementFailedException($"the iteration does not converge, worst at {Worst(dofs, move)}");
            }

            Vectors.AddScaled(1, move, trial.Dofs);
        }
    }

    public void Dispose() => solver?.Dispose();

    private static Correction Correct(TangentSolver tangent, double[] unbalanced, double[] lag)
    {
        double[] move = tangent.Dofs.ToDofs(tangent.Solve(tangent.Dofs.OnUnknowns(unbalanced)), lag);
        return new Correction(move, tangent.Dofs.Layout.Reach(move));
    }

    private string Worst(DofMap dofs, double[] move) =>
        model.Describe(dofs.Layout.DofAt(Enumerable.Range(0, move.Length).MaxBy(dof => Math.Abs(move[dof]))).Node);
}
