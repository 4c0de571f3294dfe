using FemEngine.Analysis.Contact.Condensed;
using FemEngine.Analysis.Nonlinear;

namespace FemEngine.Analysis.Contact;

/// <summary>Solves a condensed problem under its points' laws, by Newton's method where those are curved.</summary>
internal static class SurfaceLaws
{
    /// <param name="hard">The problem without the surfaces' own softness.</param>
    /// <param name="points">Those whose rows it has, in order.</param>
    /// <param name="forces">Those from which to start.</param>
    public static CondensedSolution Solve(
        CondensedContact hard, List<ContactPoint> points, double[] forces, CancellationToken cancellation)
    {
        for (int iteration = 0; iteration < 60; iteration++)
        {
            (double[] softness, double[] gaps) = (new double[hard.RowCount], [.. hard.Gaps]);
            List<FrictionNode> nodes = [];
            int row = 0;
            foreach (ContactPoint point in points)
            {
                (double overlap, softness[row]) = point.Tangent(forces[row]);
                gaps[row] += overlap;
                softness.AsSpan(row + 1, point.Tangents).Fill(point.StickSoftness);
                nodes.Add(new FrictionNode(row, point.Tangents, point.Law));
                row += 1 + point.Tangents;
            }

            var problem = new CondensedContact(
                hard.Compliance, softness, gaps, hard.Opening, hard.MotionStiffness, hard.Drive, hard.LoadSize);
            FrictionSearch? rough = row > points.Count ? new(problem, [.. nodes], forces, cancellation) : null;
            CondensedSolution solution = rough is null
                ? FloatingBodies.Solve(problem, new ActiveSetSearch(problem, forces, cancellation).Solve)
                : FloatingBodies.Solve(problem, rough.Solve, rough.CautiousTether());
            if (solution.Unbalanced is not null || AreOnCurves(points, forces, solution.Forces))
            {
                return solution;
            }

            forces = solution.Forces;
        }

        throw new IncrementFailedException("the contact pressures do not settle on their law");
    }

    private static bool AreOnCurves(List<ContactPoint> points, double[] before, double[] after)
    {
        int row = 0;
        foreach (ContactPoint point in points)
        {
            ((double used, double usedSlope), (double due, double dueSlope)) =
                (point.Tangent(before[row]), point.Tangent(after[row]));
            double miss = due - used + (dueSlope - usedSlope) * after[row];
            if (Math.Abs(miss) > 1e-11 * (Math.Abs(due) + Math.Abs(dueSlope * after[row])))
            {
                return false;
            }

            row += 1 + point.Tangents;
        }

        return true;
    }
}
