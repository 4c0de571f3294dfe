using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Multigrid;
using FemEngine.Numerics.Sparse;
using Triple = System.Runtime.Intrinsics.Vector256<double>;

namespace FemEngine.Numerics.Iterative;

/// <param name="Residual">|b - A x| / |b|, computed afresh from x.</param>
internal sealed record IterativeSolution(double[] Unknowns, int Iterations, double Residual);

/// <summary>Solves with an elastic stiffness by conjugate gradients and multigrid. It keeps its own copy.</summary>
internal sealed class MultigridSolver : IDisposable
{
    /// <summary>On the residual and on the error in the energy norm, both relative.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>
    /// In a slender part round-off keeps the true residual well above the tolerance, as it does a direct solver's.
    /// </summary>
    private const double LargestTrueResidual = 1e-6;

    /// <summary>See <see cref="IsRegular"/>.</summary>
    private const double ProbeEnergy = 1e-5;

    private readonly NodeBlocks blocks;
    private readonly BlockMatrix matrix;
    private readonly MultigridCycle cycle;
    private readonly NodeVectors vectors;
    private readonly ConjugateGradients gradients;
    private bool? isRegular;

    /// <exception cref="NotPositiveDefiniteException">The coarsest level is singular.</exception>
    public MultigridSolver(SymmetricMatrix stiffness, NodeBlocks blocks, ParallelOptions parallel)
    {
        (this.blocks, matrix) = (blocks, blocks.Convert(stiffness, new Crew(parallel)));
        (cycle, vectors) = (new MultigridCycle(matrix, blocks), new NodeVectors(matrix.Crew));
        gradients = new ConjugateGradients(matrix, cycle, vectors);
    }

    /// <summary>Over all solutions so far, with those of the test for a mechanism.</summary>
    public int Iterations => gradients.Iterations;

    /// <param name="mostIterations">A limit on <see cref="Iterations"/>.</param>
    /// <returns>None if the stiffness is singular, or no accurate solution is reached.</returns>
    public IterativeSolution? Solve(double[] loads, int mostIterations) =>
        matrix.Crew.During(() => (isRegular ??= IsRegular(mostIterations)) ? Iterate(loads, mostIterations) : null);

    public void Dispose() => cycle.Dispose();

    private IterativeSolution? Iterate(double[] loads, int mostIterations)
    {
        // Scaling keeps the squares in range.
        (double scale, int before, int[] order) = (Vectors.LargestSize(loads), Iterations, matrix.Order.Nodes);
        var unknowns = new double[loads.Length];
        if (scale == 0)
        {
            return new IterativeSolution(unknowns, 0, 0);
        }

        Func<int, double> scaled = unknown => loads[unknown] / scale;
        Triple[] b = Array.ConvertAll(order, block => blocks.Gather(block, scaled));
        double squares = vectors.Dot(b, b);
        bool IsDone(Convergence state) => state.ErrorEnergy <= Tolerance * Tolerance * state.Energy
            && vectors.Dot(state.Residual, state.Residual) <= Tolerance * Tolerance * squares;
        if (gradients.Solve(b, IsDone, mostIterations) is not { } x)
        {
            return null;
        }

        for (int row = 0; row < x.Length; row++)
        {
            blocks.Scatter(order[row], scale * x[row], unknowns);
        }

        double residual = Math.Sqrt(ResidualSquares(b, x) / squares);
        return residual <= LargestTrueResidual ? new IterativeSolution(unknowns, Iterations - before, residual) : null;
    }

    /// <summary>
    /// Iteration converges on a mechanism that the loads do not drive, and leaves it anywhere. Random forces w drive
    /// every mechanism v, and no iteration changes v^T r = v^T w. So the error's energy stays above
    /// (v^T w)^2 / v^T M v, which is about 1 or more, and below the probe's limit about once in a thousand.
    /// </summary>
    private bool IsRegular(int mostIterations)
    {
        Triple[] forces = matrix.RandomForces();
        return gradients.Solve(forces, state => state.ErrorEnergy <= ProbeEnergy, mostIterations) is not null;
    }

    private double ResidualSquares(Triple[] b, Triple[] x)
    {
        var product = new Triple[b.Length];
        matrix.Multiply(x, product);
        vectors.AddScaled(-1, b, product);
        return vectors.Dot(product, product);
    }
}
