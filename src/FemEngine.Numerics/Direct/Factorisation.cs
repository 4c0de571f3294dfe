using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

/// <summary>What the threads of one factorisation share.</summary>
/// <param name="Diagonals">One block: the matrix's diagonal in the order of elimination, noted as it is met.</param>
internal sealed record Factorisation(
    SymmetricMatrix Matrix, FactorPanels Factor, UpdateLists Updates, FactorProgress Progress, PooledBlocks Diagonals)
{
    /// <summary>Fills a factor's panels.</summary>
    /// <exception cref="NotPositiveDefiniteException">A pivot failed.</exception>
    public static void Run(SymmetricMatrix matrix, FactorPanels factor, UpdateLists updates, ParallelOptions parallel)
    {
        using var diagonals = new PooledBlocks(matrix.Size);
        var job = new Factorisation(matrix, factor, updates, new FactorProgress(factor.Layout), diagonals);
        int threads = Workers.ThreadCount(parallel), claimed = 0;
        List<FactorTask> tasks = FactorSchedule.Plan(factor.Layout, updates, threads);

        // Tasks are claimed in order, so whatever a task waits for is already in some thread's hands.
        Workers.For(Math.Min(threads, tasks.Count), parallel, _ =>
        {
            try
            {
                using var workspace = new PooledBlocks(PanelFactoriser.WorkspaceLength);
                FactorKernels kernels = parallel is SolverOptions { Blas: { } blas }
                    ? new BlasKernels(blas, factor.Kernels)
                    : factor.Kernels;
                var factoriser = new PanelFactoriser(job, kernels, workspace);
                for (int task; (task = Interlocked.Increment(ref claimed) - 1) < tasks.Count;)
                {
                    factoriser.Run(tasks[task], parallel.CancellationToken);
                }
            }
            catch
            {
                job.Progress.Abandon();
                throw;
            }
        });

        if ((job.Progress.FailedColumn ?? RoundOffProbe.FirstLostPivot(factor, diagonals[0], parallel)) is int column)
        {
            throw new NotPositiveDefiniteException(factor.Layout.Unknowns[column]);
        }
    }
}
