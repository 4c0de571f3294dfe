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
    private const double FlopsPerEdgeToDissect = 30_000;

    private readonly FactorLayout layout;
    private readonly UpdateLists updates;

    private CholeskyAnalysis(SymmetricPattern pattern, EliminationTree tree, OrderingMethod ordering)
    {
        layout = new FactorLayout(pattern, Supernodes.Of(tree));
        updates = new UpdateLists(layout);
        (FactorEntries, Flops, Ordering) = (tree.Entries, tree.Flops, ordering);
        MemoryBudget.Require(FactorBytes, $"the direct solver's factor of {pattern.Size} unknowns");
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
        Graph whole = Graph.Of(pattern.Pattern);
        (int[] order, OrderingMethod chosen) = ordering == OrderingMethod.Natural
            ? ([.. Enumerable.Range(0, whole.Count)], ordering)
            : OrderByCorners(whole, pattern.Pattern.Hosts, ordering, parallel);
        parallel.CancellationToken.ThrowIfCancellationRequested();
        return new CholeskyAnalysis(pattern.Pattern, new EliminationTree(whole, order), chosen);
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
            Factorisation.Run(matrix, panels, updates, parallel);
            return new CholeskyFactor(panels, parallel);
        }
        catch
        {
            panels.Dispose();
            throw;
        }
    }

    private static (int[] Order, OrderingMethod Method) OrderByCorners(
        Graph whole, NodeHosts hosts, OrderingMethod asked, ParallelOptions parallel)
    {
        var corners = new CornerGraph(whole, hosts);
        Graph graph = corners.Graph;
        EliminationTree Order(OrderingMethod method) => new(graph, method == OrderingMethod.MinimumDegree
            ? FillOrdering.MinimumDegree(graph, parallel)
            : FillOrdering.NestedDissection(graph, parallel));

        OrderingMethod chosen = asked == OrderingMethod.Automatic ? OrderingMethod.MinimumDegree : asked;
        EliminationTree tree = Order(chosen);

        // Flops go roughly as the square of the nodes for each corner.
        double flops = tree.Flops * Math.Pow((double)whole.Count / Math.Max(1, graph.Count), 2);
        if (asked == OrderingMethod.Automatic && flops > FlopsPerEdgeToDissect * (graph.Starts[^1] + graph.Count))
        {
            EliminationTree dissected = Order(OrderingMethod.NestedDissection);
            if (dissected.Flops < tree.Flops)
            {
                (tree, chosen) = (dissected, OrderingMethod.NestedDissection);
            }
        }

        return (corners.Expand(tree.Order), chosen);
    }
}
