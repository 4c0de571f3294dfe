using FemEngine.Analysis.Constraints;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Contact;

/// <param name="Forces">One for each contact node, as are the gaps.</param>
internal sealed record ContactSolution(double[] Unknowns, double[] Forces, double[] Gaps);

/// <summary>
/// Solves contact on a stiffness that is factored once. The bodies are condensed onto the contact nodes that may close;
/// if the answer then overlaps at any other node, that node joins them and the condensed problem is solved again.
/// </summary>
internal sealed class ContactSolver(
    CholeskyFactor stiffness,
    ContactConstraints constraints,
    double[] startingGaps,
    FreeMotions motions,
    ParallelOptions parallel)
{
    // The condensed problem is dense: at this size its matrix takes 1.2 GB.
    private const int MostCandidates = 12_000;

    public ContactSolution Solve(double[] loads)
    {
        if (constraints.Count == 0)
        {
            return new ContactSolution(Displace(loads), [], []);
        }

        double[] untouchedGaps = constraints.Gaps(startingGaps, Displace(loads));
        var forces = new double[constraints.Count];
        int[] candidates = [.. constraints.FirstToClose(startingGaps)];
        while (true)
        {
            CondensedContact problem = Condense(candidates, loads, untouchedGaps);
            CondensedSolution solution = FloatingBodies.Solve(problem, parallel.CancellationToken);
            for (int i = 0; i < candidates.Length; i++)
            {
                forces[candidates[i]] = solution.Forces[i];
            }

            double[] unknowns = Displace(loads, forces, solution.Travel);
            double[] gaps = constraints.Gaps(startingGaps, unknowns);
            int[] others = [.. Enumerable.Range(0, gaps.Length).Except(candidates)];
            if (!others.Any(node => gaps[node] < 0))
            {
                return solution.Unbalanced is { } unbalanced
                    ? throw new NoSolutionException(
                        $"{motions.Describe(unbalanced)}: the load drives it that way and no contact closes to stop it")
                    : new ContactSolution(unknowns, forces, gaps);
            }

            candidates =
                [.. candidates.Concat(others.Where(node => constraints.IsNearlyClosed(node, gaps[node]))).Order()];
        }
    }

    private CondensedContact Condense(int[] candidates, double[] loads, double[] untouchedGaps)
    {
        if (candidates.Length > MostCandidates)
        {
            throw new NoSolutionException(
                $"{candidates.Length} contact nodes may close, and the limit is {MostCandidates}; use a coarser mesh");
        }

        SparseMatrix rows = constraints.Rows.SelectRows(candidates);
        var opening = new double[motions.Count * candidates.Length];
        var drive = new double[motions.Count];
        motions.Modes.Multiply(loads, drive);
        for (int motion = 0; motion < motions.Count; motion++)
        {
            (double[] amounts, double[] shape) = (new double[motions.Count], new double[loads.Length]);
            amounts[motion] = 1;
            motions.Modes.AddTransposedProduct(amounts, shape);
            rows.Multiply(shape, opening.AsSpan(motion * candidates.Length, candidates.Length));
        }

        double[] gaps = Array.ConvertAll(candidates, node => untouchedGaps[node]);
        return new CondensedContact(
            stiffness.ProjectInverse(rows, parallel), gaps, opening, drive, Vectors.SumOfSizes(loads));
    }

    private double[] Displace(double[] loads, double[]? contactForces = null, double[]? travel = null)
    {
        double[] unknowns = [.. loads];
        constraints.Rows.AddTransposedProduct(contactForces ?? new double[constraints.Count], unknowns);
        stiffness.Solve(unknowns);
        motions.Modes.AddTransposedProduct(travel ?? new double[motions.Count], unknowns);
        return unknowns;
    }
}
