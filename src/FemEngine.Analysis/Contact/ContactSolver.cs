using FemEngine.Analysis.Contact.Condensed;
using FemEngine.Analysis.Nonlinear;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Contact;

/// <param name="Forces">One for each row, as are the gaps and slips.</param>
/// <param name="Straining">The unknowns without the travel of the free motions.</param>
internal sealed record ContactSolution(double[] Unknowns, double[] Forces, double[] Gaps, double[] Straining);

/// <summary>
/// Solves contact on a stiffness that is factored once. The bodies are condensed onto the contact points that may
/// close; if the answer then overlaps at any other, that one joins them and the condensed problem is solved again.
/// </summary>
/// <param name="rows">The constraints' on the unknowns.</param>
internal sealed class ContactSolver(
    CholeskyFactor stiffness, FloatingModes modes, ContactConstraints constraints, SparseMatrix rows,
    ParallelOptions parallel)
{
    private List<ContactPoint> candidates = [];
    private int[] chosen = [];
    private Compliance compliance = Compliance.Whole([], 0, parallel);
    private double[][] opening = Array.ConvertAll(modes.Shapes, _ => Array.Empty<double>());

    public ContactConstraints Constraints => constraints;

    /// <param name="startingGaps">When no unknown moves.</param>
    /// <param name="guess">The forces from which to start.</param>
    /// <param name="held">The mixes of free motions that are not to move.</param>
    /// <param name="idle">Whether the loads are taken not to push a free motion.</param>
    /// <exception cref="IncrementFailedException">There is no equilibrium, or none was found.</exception>
    public ContactSolution Solve(
        double[] loads, double[] startingGaps, double[] guess, double[][] held, Predicate<int>? idle = null)
    {
        double[] untouched = Grown(startingGaps, Strain(loads, new double[guess.Length]));
        double[] drive =
            [.. modes.Shapes.Select((shape, motion) => idle?.Invoke(motion) == true ? 0 : Vectors.Dot(shape, loads))];
        List<ContactPoint> wanted = constraints.FirstToClose(startingGaps, guess);
        if (candidates.Count == 0 || !wanted.Where(point => guess[point.Row] > 0).All(IsCandidate))
        {
            Condense(wanted);
        }

        while (true)
        {
            var problem = new CondensedContact(
                compliance, new double[chosen.Length], Pick(untouched), opening, modes.Holding(held), drive,
                Vectors.SumOfSizes(loads));
            CondensedSolution solution =
                SurfaceLaws.Solve(problem, candidates, Pick(guess), parallel.CancellationToken);
            var forces = new double[guess.Length];
            for (int i = 0; i < chosen.Length; i++)
            {
                forces[chosen[i]] = solution.Forces[i];
            }

            double[] straining = Strain(loads, forces);
            double[] unknowns =
                drive.Length == 0
                    ? straining
                    : Vectors.Sum(straining, 1, MotionMixes.Shape(solution.Travel, modes.Shapes));
            double[] gaps = Grown(startingGaps, unknowns);
            if (!constraints.Points.Exists(point => ContactConstraints.Clear(point, gaps) < 0 && !IsCandidate(point)))
            {
                return solution.Unbalanced is { } unbalanced
                    ? throw new IncrementFailedException(Runaway(unbalanced, forces)) { IsExplained = true }
                    : Centred(new ContactSolution(unknowns, forces, gaps, straining), startingGaps, held);
            }

            guess = forces;
            Condense(constraints.Points.FindAll(point =>
                IsCandidate(point) || ContactConstraints.IsNearlyClosed(point, ContactConstraints.Clear(point, gaps))));
        }
    }

    // Along a motion that nothing drives or resists, a body keeps its mean place, wherever its anchor is.
    private ContactSolution Centred(ContactSolution solution, double[] startingGaps, double[][] held)
    {
        int[] acting = [.. candidates.Where(point => point.Law.IsTied || solution.Forces[point.Row] > 0)
            .SelectMany(point => Enumerable.Range(Array.BinarySearch(chosen, point.Row), 1 + point.Tangents))];
        double[][] neutral = held.Length > 0 ? held : MotionMixes.Level(
            Array.ConvertAll(opening, column => Array.ConvertAll(acting, row => column[row])), slope: 1e-6);
        if (neutral.Length == 0)
        {
            return solution;
        }

        double[][] shapes = Array.ConvertAll(neutral, mix => MotionMixes.Shape(mix, modes.Shapes));
        double[] drift = MotionMixes.Along(shapes, solution.Straining);
        double[] unknowns = Vectors.Sum(solution.Unknowns, -1, drift), gaps = Grown(startingGaps, unknowns);
        double noise = 1e-2 * Vectors.LargestSize(drift);
        return constraints.Points.Exists(point =>
            solution.Forces[point.Row] == 0 && ContactConstraints.Clear(point, gaps) < -noise)
            ? solution
            : solution with
            {
                Unknowns = unknowns,
                Gaps = gaps,
                Straining = Vectors.Sum(solution.Straining, -1, drift)
            };
    }

    private bool IsCandidate(ContactPoint point) => Array.BinarySearch(chosen, point.Row) >= 0;

    private double[] Pick(double[] byRow) => Array.ConvertAll(chosen, row => byRow[row]);

    private string Runaway(double[] unbalanced, double[] forces) =>
        $"{modes.Free.Describe(unbalanced)}: the load drives it that way and " +
        (candidates.Exists(point => point.Law.Friction > 0 && forces[point.Row] > 0)
            ? "friction cannot hold it"
            : "no contact closes to stop it");

    private void Condense(List<ContactPoint> points)
    {
        (candidates, chosen) =
            (points, [.. points.SelectMany(point => Enumerable.Range(point.Row, 1 + point.Tangents))]);
        SparseMatrix selected = rows.SelectRows(chosen);
        compliance = Compliance.Of(stiffness, selected, points, parallel);
        opening = Array.ConvertAll(modes.Shapes, shape =>
        {
            var column = new double[chosen.Length];
            selected.Multiply(shape, column);
            return column;
        });
    }

    private double[] Strain(double[] loads, double[] forces)
    {
        double[] unknowns = [.. loads];
        rows.AddTransposedProduct(forces, unknowns);
        stiffness.Solve(unknowns);
        return unknowns;
    }

    private double[] Grown(double[] gaps, double[] unknowns)
    {
        var grown = new double[gaps.Length];
        rows.Multiply(unknowns, grown);
        Vectors.AddScaled(1, gaps, grown);
        return grown;
    }
}
