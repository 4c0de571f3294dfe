using FemEngine.Numerics.Multigrid;
using Triple = System.Runtime.Intrinsics.Vector256<double>;

namespace FemEngine.Numerics.Iterative;

/// <summary>How far an iteration on A x = b has come. r is the residual and M the preconditioner.</summary>
/// <param name="ErrorEnergy">r^T M^-1 r, which estimates the energy of the error.</param>
/// <param name="Energy">x^T A x.</param>
/// <param name="Residual">r, as the recurrence has it.</param>
internal readonly record struct Convergence(double ErrorEnergy, double Energy, Triple[] Residual);

/// <summary>Preconditioned conjugate gradients.</summary>
internal sealed class ConjugateGradients(BlockMatrix matrix, MultigridCycle preconditioner, NodeVectors vectors)
{
    /// <summary>It has stalled when this many iterations do not cut the energy of the error tenfold.</summary>
    private const int Patience = 150;

    private readonly Triple[] residual = new Triple[matrix.Count];
    private Triple[] direction = new Triple[matrix.Count];
    private Triple[] work = new Triple[matrix.Count];

    /// <summary>Over all solutions so far.</summary>
    public int Iterations { get; private set; }

    /// <param name="mostIterations">A limit on <see cref="Iterations"/>.</param>
    /// <returns>None if it stalls, breaks down or reaches the limit.</returns>
    public Triple[]? Solve(Triple[] b, Func<Convergence, bool> isDone, int mostIterations)
    {
        var x = new Triple[b.Length];
        vectors.Copy(b, residual);
        Array.Clear(direction);
        (double energy, double last, double goal, int deadline) = (0, 0, double.PositiveInfinity, Iterations);
        while (true)
        {
            preconditioner.Apply(residual, work);
            double error = vectors.Dot(residual, work);
            if (error >= 0 && isDone(new Convergence(error, energy, residual)))
            {
                return x;
            }

            if (error < goal)
            {
                (goal, deadline) = (error / 10, Iterations + Patience);
            }

            vectors.AddScaled(last > 0 ? error / last : 0, direction, work);
            (direction, work, last) = (work, direction, error);
            matrix.Multiply(direction, work);
            double step = error / vectors.Dot(direction, work);
            if (!(error > 0 && step > 0) || Iterations >= Math.Min(deadline, mostIterations))
            {
                return null;
            }

            vectors.AddScaled(step, direction, x);
            vectors.AddScaled(-step, work, residual);
            energy += step * error;
            Iterations++;
        }
    }
}
