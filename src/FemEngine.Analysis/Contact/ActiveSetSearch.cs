using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Contact;

/// <summary>
/// Finds which nodes are closed when the free motions are tethered. That minimises a strictly convex energy over forces
/// that are not negative. A bold step closes every overlapping node and opens every one that pulls; if it does not
/// lower the energy, a Lawson-Hanson step does. So no set comes twice, and the search ends.
/// </summary>
internal sealed class ActiveSetSearch(CondensedContact problem, CancellationToken cancellation)
{
    // An overlap below this share of the terms that make up a gap is round-off.
    private const double RoundOff = 1e-11;

    private readonly ClosedSet equations = new(problem);
    private int[] closed = [];

    /// <summary>Starts from the closed set that the last call found.</summary>
    public CondensedSolution Solve(double tether, double[] origin)
    {
        var springs = new Springs(tether, origin);
        Trial best = OpenAllThatPull(closed, springs);
        for (int step = 0; best.Overlapping.Length > 0; step++)
        {
            if (step > 100 + 10 * problem.NodeCount)
            {
                throw new NoSolutionException($"the contact set did not settle in {step} steps");
            }

            Trial next = OpenAllThatPull([.. best.Closed.Concat(best.Overlapping).Order()], springs);
            next = next.Energy < best.Energy ? next : CloseDeepest(best, springs);
            if (next.Closed.AsSpan().SequenceEqual(best.Closed))
            {
                // Closing the deepest overlap made it pull, which only round-off can do.
                break;
            }

            best = next;
        }

        closed = best.Closed;
        return best.Solution;
    }

    private Trial OpenAllThatPull(int[] nodes, Springs springs)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            CondensedSolution solution = equations.Solve(nodes, springs.Tether, springs.Origin);
            int[] pushing = Array.FindAll(nodes, node => solution.Forces[node] > 0);
            if (pushing.Length == nodes.Length)
            {
                return Judge(nodes, solution, springs);
            }

            nodes = pushing;
        }
    }

    // Moves the forces toward each new solution only as far as keeps them positive, and opens the node that stops them.
    private Trial CloseDeepest(Trial start, Springs springs)
    {
        double[] forces = [.. start.Solution.Forces];
        int[] nodes = [.. start.Closed.Append(start.Overlapping[0]).Order()];
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            CondensedSolution solution = equations.Solve(nodes, springs.Tether, springs.Origin);
            int[] pulling = Array.FindAll(nodes, node => !(solution.Forces[node] > 0));
            if (pulling.Length == 0)
            {
                return Judge(nodes, solution, springs);
            }

            int blocking = pulling.MinBy(Reach);
            double reach = Reach(blocking);
            Array.ForEach(nodes, node => forces[node] += reach * (solution.Forces[node] - forces[node]));
            nodes = Array.FindAll(nodes, node => node != blocking);

            double Reach(int node) => forces[node] > 0 ? forces[node] / (forces[node] - solution.Forces[node]) : 0;
        }
    }

    // The energy is f'(d + G t0) + f'C f/2 + k |t - t0|^2/2, and its gradient is the gaps.
    private Trial Judge(int[] nodes, CondensedSolution solution, Springs springs)
    {
        var gaps = new double[problem.NodeCount];
        foreach (int node in nodes)
        {
            Vectors.AddScaled(solution.Forces[node], problem.ComplianceTo(node), gaps);
        }

        double scale =
            problem.LargestCompliance * Vectors.SumOfSizes(solution.Forces) + Vectors.SumOfSizes(solution.Travel);
        double energy = Vectors.Dot(solution.Forces, gaps) / 2 + Vectors.Dot(solution.Forces, problem.Gaps);
        Vectors.AddScaled(1, problem.Gaps, gaps);
        for (int motion = 0; motion < problem.MotionCount; motion++)
        {
            double stretch = solution.Travel[motion] - springs.Origin[motion];
            energy += springs.Origin[motion] * Vectors.Dot(solution.Forces, problem.OpeningBy(motion));
            energy += springs.Tether * stretch * stretch / 2;
            Vectors.AddScaled(solution.Travel[motion], problem.OpeningBy(motion), gaps);
        }

        IEnumerable<int> overlapping = Enumerable.Range(0, gaps.Length)
            .Where(node => solution.Forces[node] == 0 && gaps[node] < -RoundOff * scale);
        return new Trial(nodes, solution, energy, [.. overlapping.OrderBy(node => gaps[node])]);
    }

    private sealed record Springs(double Tether, double[] Origin);

    /// <param name="Overlapping">Open nodes whose gap is negative, deepest first.</param>
    private sealed record Trial(int[] Closed, CondensedSolution Solution, double Energy, int[] Overlapping);
}
