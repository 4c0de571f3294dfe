using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Iterative;
using FemEngine.Numerics.Multigrid;
using FemEngine.Numerics.Sparse;
using static System.FormattableString;

namespace FemEngine.Analysis.Procedures;

/// <summary>
/// Assembles a linear stiffness and solves with it, directly or by iteration, whichever promises to be quicker and to
/// fit in memory. The direct solver takes over if iteration fails.
/// </summary>
/// <param name="anchors">Those of <see cref="FreeMotions"/>.</param>
internal sealed class StiffnessSolver(
    FiniteElementModel model, DofMap dofs, IReadOnlyList<int> anchors, double[]? temperatures, ParallelOptions parallel,
    IProgress<string>? progress) : IDisposable
{
    /// <summary>Below this a factor takes no time worth saving.</summary>
    private const int LeastUnknownsToIterate = 50_000;

    /// <summary>For one solution, when no factor is worth making instead.</summary>
    private const int MostIterations = 3000;

    /// <summary>The value of an entry of the stiffness, and its share of the pattern.</summary>
    private const double BytesPerEntry = 10;

    private readonly SolverMethod? forced =
        model.Contacts.Count > 0 ? SolverMethod.Direct : (parallel as SolverOptions)?.Method;

    private CholeskyFactor? factor;
    private MultigridSolver? multigrid;
    private bool fellBack;

    /// <summary>None unless iteration was chosen for its speed.</summary>
    private SolverCosts? costs;

    /// <param name="meanwhile">Other work, to be done while the factor is first prepared.</param>
    public CholeskyFactor Factor(Action? meanwhile = null)
    {
        if (factor is null)
        {
            Prepare(SolverMethod.Direct, meanwhile);
        }

        return factor!;
    }

    /// <param name="loads">On the unknowns.</param>
    public (double[] Unknowns, SolverReport Report) Solve(double[] loads)
    {
        if (factor is null && multigrid is null)
        {
            Prepare(forced);
        }

        // Loads that overflow are left to the caller's check.
        if (multigrid is not null && !Array.TrueForAll(loads, double.IsFinite))
        {
            return (loads, SolverReport.Direct);
        }

        if (multigrid?.Solve(loads, IterationLimit(multigrid.Iterations)) is { } solution)
        {
            var report = new SolverReport(SolverMethod.Iterative, solution.Iterations, solution.Residual);
            progress?.Report($"Solver: {report.Description}");
            return (solution.Unknowns, report);
        }

        int spent = factor is null ? FallBack() : 0;
        double[] unknowns = [.. loads];
        factor!.Solve(unknowns);
        return (unknowns, new SolverReport(SolverMethod.Direct, spent) { FellBack = fellBack });
    }

    public void Dispose()
    {
        factor?.Dispose();
        multigrid?.Dispose();
    }

    /// <summary>Over all load cases, iteration may take twice as long as a factor that is sure to fit.</summary>
    private int IterationLimit(int spent) => costs is not null && MemoryBudget.Fits(2 * costs.FactorBytes)
        ? (int)Math.Min(2 * costs.IterationsPerFactor, spent + MostIterations)
        : spent + MostIterations;

    /// <returns>The iterations that were spent.</returns>
    private int FallBack()
    {
        int spent = multigrid?.Iterations ?? 0;
        multigrid?.Dispose();
        (multigrid, fellBack) = (null, true);
        progress?.Report(Invariant($"The iterative solver gives up after {spent} iterations"));
        try
        {
            Prepare(SolverMethod.Direct);
            return spent;
        }
        catch (NotEnoughMemoryException refusal)
        {
            throw new NoSolutionException(
                Invariant($"the iterative solver gave up after {spent} iterations (look for parts that are barely ") +
                "held, very thin or flat elements, or a Poisson's ratio near 0.5), and " + refusal.Message, refusal);
        }
    }

    /// <summary>Makes the factor or the multigrid solver; or neither, if the latter proves singular.</summary>
    private void Prepare(SolverMethod? method, Action? meanwhile = null)
    {
        RefuseTooLarge();
        var assembler = new Assembler(model, dofs);
        SymmetricMatrix stiffness = assembler.EmptyMatrix();
        (CholeskyAnalysis? analysis, NodeBlocks? blocks) = (null, null);
        Action[] tasks =
        [
            () => assembler.AddStiffness(stiffness, temperatures, parallel),
            () => (analysis, blocks) = Choose(stiffness, method),
            () => meanwhile?.Invoke(),
        ];
        Workers.For(tasks.Length, parallel, task => tasks[task]());
        Assembler.Anchor(stiffness, anchors);
        string name = blocks is null ? "direct" : "iterative";
        progress?.Report(Invariant($"Solving for {stiffness.Size} unknowns with the {name} solver"));
        try
        {
            factor = analysis?.Factor(stiffness, parallel);
            multigrid = blocks is null ? null : new MultigridSolver(stiffness, blocks, parallel);
        }
        catch (NotPositiveDefiniteException failure) when (analysis is not null)
        {
            throw Mechanisms.Explain(model, dofs, failure);
        }
        catch (NotPositiveDefiniteException)
        {
            // The direct solver will say where.
            multigrid = null;
        }
    }

    /// <returns>What one of the two solvers needs of the pattern.</returns>
    private (CholeskyAnalysis?, NodeBlocks?) Choose(SymmetricMatrix pattern, SolverMethod? method)
    {
        NodeBlocks? blocks = null;
        bool iterates = method == SolverMethod.Iterative && pattern.Size > 0;
        if (method is null && model.Mesh.Dimension == 3 && pattern.Size >= LeastUnknownsToIterate)
        {
            blocks = BlocksOf(pattern);
            costs = SolverCosts.Of(blocks.Fronts, pattern.Entries.Length) is { FavoursIteration: true } cheap
                ? cheap
                : null;
            iterates = costs is not null;
        }

        double bytes = SolverCosts.IterativeBytesPerEntry * pattern.Entries.Length;
        try
        {
            if (!iterates)
            {
                return (CholeskyAnalysis.Of(pattern, parallel), null);
            }
        }
        catch (NotEnoughMemoryException) when (method is null && MemoryBudget.Fits(bytes))
        {
            // Iteration may be slower, but it fits.
        }

        MemoryBudget.Require(bytes, Invariant($"the iterative solver for {pattern.Size} unknowns"));
        return (null, blocks ?? BlocksOf(pattern));
    }

    private NodeBlocks BlocksOf(SymmetricMatrix pattern) => new(pattern.Pattern, new ElasticUnknowns(model.Mesh, dofs));

    /// <summary>Judges from the mesh alone, so that not even the pattern is made.</summary>
    private void RefuseTooLarge()
    {
        // A fit to the lower triangles of solid meshes, to about a quarter.
        Mesh mesh = model.Mesh;
        double nodesPerCell = mesh.Blocks.Sum(block => (double)block.Connectivity.Length) / Math.Max(1, mesh.CellCount);
        double entries = 0.46 * mesh.Dimension * mesh.Dimension * nodesPerCell * dofs.UnknownCount;
        if (!MemoryBudget.Fits(BytesPerEntry * entries))
        {
            MemoryBudget.Require((BytesPerEntry + SolverCosts.IterativeBytesPerEntry) * entries,
                Invariant($"solving for {dofs.UnknownCount} unknowns, even by iteration,"));
        }
    }
}
