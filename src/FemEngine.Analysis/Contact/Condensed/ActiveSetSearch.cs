using FemEngine.Analysis.Nonlinear;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Contact.Condensed;

/// <summary>
/// Finds which nodes are closed when the free motions are tethered. That minimises a strictly convex energy over forces
/// that are not negative. A bold step closes every overlapping node and opens every one that pulls; if it does not
/// lower the energy, a Lawson-Hanson step does. So no set comes twice, and the search ends.
/// </summary>
/// <param name="guess">The forces from which to start.</param>
internal sealed class ActiveSetSearch(CondensedContact problem, double[] guess, CancellationToken cancellation)
{
    // An overlap below this share of the terms that make up a gap is round-off.
    private const double RoundOff = 1e-11;

    private readonly ClosedSet equations = new(problem);
    private int[] closed = [.. Enumerable.Range(0, guess.Length).Where(node => guess[node] > 0)];

    /// <summary>Starts from the closed set that the last call found.</summary>
    public CondensedSolution Solve(Tether springs)
    {
        Trial best = OpenAllThatPull(closed, springs);
        for (int step = 0; best.Overlapping.Length > 0; step++)
        {
            if (step > 100 + 10 * problem.RowCount)
            {
                throw new IncrementFailedException($"the contact set did not settle in {step} steps");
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

    private Trial OpenAllThatPull(int[] nodes, Tether springs)
    {
        while (true)
        {
            CondensedSolution solution = Close(nodes, springs);
            int[] pushing = Array.FindAll(nodes, node => solution.Forces[node] > 0);
            if (pushing.Length == nodes.Length)
            {
                return Judge(nodes, solution, springs);
            }

            nodes = pushing;
        }
    }

    // Moves the forces toward each new solution only as far as keeps them positive, and opens the node that stops them.
    private Trial CloseDeepest(Trial start, Tether springs)
    {
        double[] forces = [.. start.Solution.Forces];
        int[] nodes = [.. start.Closed.Append(start.Overlapping[0]).Order()];
        while (true)
        {
            CondensedSolution solution = Close(nodes, springs);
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

    // The energy is f'(d + G t0) + f'C f/2 + (t - t0)'(k + S)(t - t0)/2, and its gradient is the gaps.
    private Trial Judge(int[] nodes, CondensedSolution solution, Tether springs)
    {
        (double[] gaps, double scale) = (problem.Yielding(solution.Forces), problem.GapScale(solution));
        double[] stretch = Vectors.Sum(solution.Travel, -1, springs.Origin);
        double energy = Vectors.Dot(solution.Forces, Vectors.Sum(problem.GapsAfter(springs.Origin), 0.5, gaps));
        for (int motion = 0; motion < stretch.Length; motion++)
        {
            double pull = springs.Stiffness * stretch[motion] + Vectors.Dot(problem.MotionStiffness[motion], stretch);
            energy += pull * stretch[motion] / 2;
        }

        Vectors.AddScaled(1, problem.GapsAfter(solution.Travel), gaps);
        IEnumerable<int> overlapping = Enumerable.Range(0, gaps.Length)
            .Where(node => solution.Forces[node] == 0 && gaps[node] < -RoundOff * scale);
        return new Trial(nodes, solution, energy, [.. overlapping.OrderBy(node => gaps[node])]);
    }

    private CondensedSolution Close(int[] nodes, Tether springs)
    {
        cancellation.ThrowIfCancellationRequested();
        return equations.Solve(Array.ConvertAll(nodes, Condition.On), springs);
    }

    /// <param name="Overlapping">Open nodes whose gap is negative, deepest first.</param>
    private sealed record Trial(int[] Closed, CondensedSolution Solution, double Energy, int[] Overlapping);
}
