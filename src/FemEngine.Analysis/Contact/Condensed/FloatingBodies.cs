using FemEngine.Analysis.Nonlinear;
using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Contact.Condensed;

/// <summary>
/// Finds where bodies that only contact holds come to rest, by the proximal point method. Each round tethers the free
/// motions with weak springs to where the last round left them, until the springs carry nothing. So no spring is in the
/// answer, a body crosses any starting gap, and a motion that nothing drives or resists stays where it began.
/// </summary>
internal static class FloatingBodies
{
    // The springs' stiffness, relative to the softest contact node's.
    private const double FirstTether = 1e-4;
    private const double WeakestTether = 1e-11;
    private const int MostSetbacks = 6;

    // Leftover force, relative to all the forces. A round part that spins freely stalls between these two.
    private const double Balanced = 1e-12;
    private const double NearlyBalanced = 1e-7;

    /// <param name="search">Solves the problem under a tether.</param>
    /// <param name="firstStiffness">The least that the first round's springs have.</param>
    public static CondensedSolution Solve(
        CondensedContact problem, Func<Tether, CondensedSolution> search, double firstStiffness = 0)
    {
        if (problem.RowCount > 0 && !(problem.LargestCompliance > 0))
        {
            throw new NoSolutionException("both sides of every contact are held where they face each other, so its " +
                "pressure is not defined; check that each contact names the faces that meet");
        }

        double softest = problem.RowCount > 0 ? 1 / problem.LargestCompliance
            : problem.MotionStiffness.Select(row => Vectors.LargestSize(row)).FirstOrDefault(size => size > 0, 1);
        var travel = new double[problem.MotionCount];
        (double tether, double lastLeftover, double scale) =
            (Math.Max(FirstTether, firstStiffness / softest), double.PositiveInfinity, 0);
        for (int setbacks = 0; ;)
        {
            double[] forces;
            try
            {
                (forces, travel, _) = search(new Tether(tether * softest, travel));
            }
            catch (IncrementFailedException) when (travel.Length > 0 && setbacks++ < MostSetbacks)
            {
                // Friction that feeds on itself may leave no solution nearby. Short rounds creep on to the next one.
                (tether, lastLeftover) = (100 * tether, double.PositiveInfinity);
                continue;
            }

            double[] imbalance = problem.Imbalance(forces, travel);
            double leftover = Vectors.SumOfSizes(imbalance);
            scale = Math.Max(scale, problem.LoadSize + Vectors.SumOfSizes(forces));
            bool stalled = !(leftover < 0.1 * lastLeftover);
            if (leftover <= (stalled ? NearlyBalanced : Balanced) * scale)
            {
                return new CondensedSolution(forces, travel);
            }

            if (stalled && (tether /= setbacks > 0 ? 2 : 10) < WeakestTether)
            {
                return new CondensedSolution(forces, travel, imbalance);
            }

            lastLeftover = leftover;
        }
    }
}
