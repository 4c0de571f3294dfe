using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Ordering;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Numerics.Direct;

/// <summary>The part of P A P^T = L L^T that depends only on A's pattern. It serves any number of factors.</summary>
internal sealed class CholeskyAnalysis
{
    /// <summary>
    /// Dissection takes a time in proportion to the graph's edges, and saves a part of the flops. This many flops an
    /// edge is about where it pays.
    /// </summary>
    private const double FlopsPerEdgeToDissect = 20_000;

    private readonly FactorLayout layout;
    private readonly UpdateLists updates;

    private CholeskyAnalysis(SymmetricPattern pattern, EliminationTree tree, OrderingMethod ordering)
    {
        layout = new FactorLayout(pattern, Supernodes.Of(tree));
        updates = new UpdateLists(layout);
        (FactorEntries, Flops, Ordering) = (tree.Entries, tree.Flops, ordering);
    }

    /// <summary>The entries of L, without the zeros that pad its panels.</summary>
    public long FactorEntries { get; }

    /// <summary>The sum of the squares of L's column counts.</summary>
    public double Flops { get; }

    /// <summary>The memory that a factor's values take, padding included.</summary>
    public long FactorBytes => layout.PanelLengths().Sum(length => (long)length) * sizeof(double);

    /// <summary>The method that gave the order; never <see cref="OrderingMethod.Automatic"/>.</summary>
    public OrderingMethod Ordering { get; }

    public static CholeskyAnalysis Of(
        SymmetricMatrix pattern, ParallelOptions parallel, OrderingMethod ordering = OrderingMethod.Automatic)
    {
        Graph graph = Graph.Of(pattern.Pattern);
        OrderingMethod method = ordering == OrderingMethod.Automatic ? OrderingMethod.MinimumDegree : ordering;
        EliminationTree tree = Order(graph, method, parallel);
        if (ordering == OrderingMethod.Automatic && tree.Flops > FlopsPerEdgeToDissect * (graph.Adjacent.Length + graph.Count))
        {
            EliminationTree dissected = Order(graph, OrderingMethod.NestedDissection, parallel);
            if (dissected.Flops < tree.Flops)
            {
                (tree, method) = (dissected, OrderingMethod.NestedDissection);
            }
        }

        parallel.CancellationToken.ThrowIfCancellationRequested();
        return new CholeskyAnalysis(pattern.Pattern, tree, method);
    }

    /// <summary>Factors a matrix of the analysed pattern. The bits do not depend on the number of threads.</summary>
    /// <exception cref="NotPositiveDefiniteException">A pivot failed.</exception>
    public CholeskyFactor Factor(
        SymmetricMatrix matrix, ParallelOptions parallel, VectorWidth vectorWidth = VectorWidth.Automatic)
    {
        if (!layout.Pattern.Matches(matrix.Pattern))
        {
            throw new ArgumentException("The matrix has another pattern than the one analysed.", nameof(matrix));
        }

        var panels = new FactorPanels(layout, PanelKernels.For(vectorWidth));
        try
        {
            int? failed = Eliminate(matrix, panels, parallel) ?? RoundOffProbe.FirstLostPivot(matrix, panels);
            return failed is int column
                ? throw new NotPositiveDefiniteException(layout.Unknowns[column])
                : new CholeskyFactor(panels);
        }
        catch
        {
            panels.Dispose();
            throw;
        }
    }

    private static EliminationTree Order(Graph graph, OrderingMethod method, ParallelOptions parallel) =>
        new(graph, method switch
        {
            OrderingMethod.MinimumDegree => FillOrdering.MinimumDegree(graph, parallel),
            OrderingMethod.NestedDissection => FillOrdering.NestedDissection(graph, parallel),
            OrderingMethod.Natural => [.. Enumerable.Range(0, graph.Count)],
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        });

    /// <returns>The first column whose pivot failed, if any.</returns>
    private int? Eliminate(SymmetricMatrix matrix, FactorPanels panels, ParallelOptions parallel)
    {
        int threads = Workers.ThreadCount(parallel);
        List<FactorTask> tasks = FactorSchedule.Plan(layout, updates, threads);
        threads = Math.Min(threads, tasks.Count);
        var progress = new FactorProgress(layout);
        using var workspaces = new PooledBlocks([.. Enumerable.Repeat(PanelFactoriser.WorkspaceLength, threads)]);
        int claimed = 0;

        // Tasks are claimed in order, so whatever a task waits for is already in some thread's hands.
        Workers.For(threads, parallel, worker =>
        {
            try
            {
                var factoriser = new PanelFactoriser(matrix, panels, updates, progress, worker, workspaces);
                for (int task; (task = Interlocked.Increment(ref claimed) - 1) < tasks.Count;)
                {
                    factoriser.Run(tasks[task], parallel.CancellationToken);
                }
            }
            catch
            {
                progress.Abandon();
                throw;
            }
        });
        return progress.FailedColumn;
    }
}
