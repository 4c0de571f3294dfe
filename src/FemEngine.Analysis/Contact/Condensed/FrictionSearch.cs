using FemEngine.Analysis.Nonlinear;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Contact.Condensed;

/// <summary>
/// Finds which nodes are open, stick and slip, and which way, by a semi-smooth Newton method. Each step changes every
/// node that breaks Coulomb's law. Friction has no energy to lower, so while their number does not fall the steps
/// change fewer and fewer of them, which ends any cycle.
/// </summary>
internal sealed class FrictionSearch
{
    private const int Patience = 3;

    private readonly CondensedContact problem;
    private readonly ClosedSet equations;
    private readonly FrictionNode[] nodes;
    private readonly CancellationToken cancellation;

    /// <param name="guess">The forces from which to start.</param>
    public FrictionSearch(
        CondensedContact problem, FrictionNode[] nodes, double[] guess, CancellationToken cancellation)
    {
        (this.problem, equations, this.nodes, this.cancellation) = (problem, new(problem), nodes, cancellation);
        Array.ForEach(nodes, node => node.StartFrom(guess));
    }

    /// <summary>
    /// Springs under which a loose body moves no further in a round than its contacts give. A longer move would reverse
    /// every slip, from which a search that starts from nothing may not recover.
    /// </summary>
    public double CautiousTether()
    {
        // The compliance between two neighbours is the surface's own, without that of the body behind it.
        Compliance all = problem.Compliance;
        double Local(FrictionNode a, FrictionNode b) =>
            all.Diagonal[a.Row] + all.Diagonal[b.Row] - 2 * all.Between(a.Row, b.Row);
        double[] local = [.. nodes.Zip(nodes.Skip(1), Local).Where(compliance => compliance > 0).Order()];
        return local.Length > 0 && Array.TrueForAll(nodes, node => node.IsOpen) ? 0.1 / local[local.Length / 2] : 0;
    }

    /// <summary>Starts from the states that the last call found.</summary>
    public CondensedSolution Solve(Tether tether)
    {
        if (Array.TrueForAll(nodes, node => node.IsOpen))
        {
            StartWithoutFriction(tether);
        }

        (int fewest, int idle, int quota) = (int.MaxValue, 0, int.MaxValue);
        for (int step = 0; step < (problem.MotionCount > 0 ? 80 : 300); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            List<Condition> conditions = [];
            Array.ForEach(nodes, node => node.AddConditions(conditions));
            CondensedSolution solution = equations.Solve([.. conditions], tether);
            FrictionNode[] wrong = Wrong(solution);
            if (wrong.Length == 0 && Array.TrueForAll(nodes, node => node.IsAligned))
            {
                return solution;
            }

            (fewest, idle, quota) = wrong.Length < fewest ? (wrong.Length, 0, int.MaxValue)
                : idle < Patience ? (fewest, idle + 1, quota)
                : (fewest, 0, quota > 1 ? (Math.Min(quota, wrong.Length) + 1) / 2 : 2 + step % 5);
            foreach (FrictionNode node in wrong.OrderByDescending(node => node.Fault).Take(quota))
            {
                node.Change();
            }
        }

        throw new IncrementFailedException("the surfaces do not settle between sticking and slipping");
    }

    private FrictionNode[] Wrong(CondensedSolution solution)
    {
        double[] gaps = Vectors.Sum(problem.GapsAfter(solution.Travel), 1, problem.Yielding(solution.Forces));
        var evidence = new FrictionNode.Evidence(problem, solution.Forces, gaps, problem.GapScale(solution));
        return Array.FindAll(nodes, node => node.Review(evidence));
    }

    // The search for smooth surfaces cannot fail, and its answer is nearly the closed set.
    private void StartWithoutFriction(Tether tether)
    {
        var gaps = new double[problem.RowCount];
        Array.Fill(gaps, 1e100);
        Array.ForEach(nodes, node => gaps[node.Row] = problem.Gaps[node.Row]);
        CondensedSolution smooth = new ActiveSetSearch(problem with { Gaps = gaps }, [], cancellation).Solve(tether);
        Array.ForEach(nodes, node => node.StartFrom(smooth.Forces));
        Array.ForEach(Wrong(smooth), node => node.Change());
    }
}
