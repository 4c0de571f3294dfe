using FemEngine.Numerics.Dense;

namespace FemEngine.Analysis.Contact;

/// <summary>
/// Solves a condensed problem as equations, for a given set of closed nodes and tethered free motions.
/// </summary>
internal sealed class ClosedSet(CondensedContact problem)
{
    // Two pairs may state the same condition; this much on the diagonal lets them share its force.
    private const double Redundancy = 1e-11;

    private int[] factored = [];
    private double[] factor = [];

    /// <summary>
    /// With springs k from the origin t0: C f + G t = -d on the closed nodes, and k (t - t0) = e + G' f. Eliminating f
    /// leaves (k I + G' C^-1 G)(t - t0) = e - G' C^-1 (d + G t0).
    /// </summary>
    public CondensedSolution Solve(int[] closed, double tether, double[] origin)
    {
        Factor(closed);
        (int size, int motions) = (closed.Length, problem.MotionCount);
        var columns = new double[size * (motions + 1)];
        Span<double> gaps = columns.AsSpan(size * motions);
        Gather(problem.Gaps, closed, gaps);
        for (int motion = 0; motion < motions; motion++)
        {
            Gather(problem.OpeningBy(motion), closed, Column(columns, motion));
            Vectors.AddScaled(origin[motion], Column(columns, motion), gaps);
        }

        double[] solved = [.. columns];
        DenseCholesky.Solve(factor, size, solved, motions + 1);
        double[] step = Step(columns, solved, tether);
        for (int motion = 0; motion < motions; motion++)
        {
            Vectors.AddScaled(step[motion], Column(solved, motion), Column(solved, motions));
        }

        var forces = new double[problem.NodeCount];
        for (int i = 0; i < size; i++)
        {
            forces[closed[i]] = -solved[motions * size + i];
        }

        Vectors.AddScaled(1, origin, step);
        return new CondensedSolution(forces, step);
    }

    private static void Gather(ReadOnlySpan<double> source, ReadOnlySpan<int> indices, Span<double> target)
    {
        for (int i = 0; i < indices.Length; i++)
        {
            target[i] = source[indices[i]];
        }
    }

    private Span<double> Column(double[] matrix, int column) =>
        matrix.AsSpan(column * factored.Length, factored.Length);

    private double[] Step(double[] columns, double[] solved, double tether)
    {
        int motions = problem.MotionCount;
        (double[] stiffness, double[] step) = (new double[motions * motions], new double[motions]);
        for (int column = 0; column < motions; column++)
        {
            for (int row = column; row < motions; row++)
            {
                stiffness[column * motions + row] = Vectors.Dot(Column(columns, row), Column(solved, column));
            }

            stiffness[column * motions + column] += tether + Redundancy * stiffness[column * motions + column];
            step[column] = problem.Drive[column] - Vectors.Dot(Column(columns, column), Column(solved, motions));
        }

        DenseCholesky.Factor(stiffness, motions);
        DenseCholesky.Solve(stiffness, motions, step);
        return step;
    }

    private void Factor(int[] closed)
    {
        if (closed.AsSpan().SequenceEqual(factored))
        {
            return;
        }

        int size = closed.Length;
        factor = factor.Length < size * size ? GC.AllocateUninitializedArray<double>(size * size) : factor;
        for (int i = 0; i < size; i++)
        {
            Span<double> column = factor.AsSpan(i * size + i, size - i);
            Gather(problem.ComplianceTo(closed[i]), closed.AsSpan(i), column);
            column[0] += Redundancy * (column[0] > 0 ? column[0] : problem.LargestCompliance);
        }

        DenseCholesky.Factor(factor.AsSpan(0, size * size), size);
        factored = closed;
    }
}
