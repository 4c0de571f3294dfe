using FemEngine.Analysis.Nonlinear;
using FemEngine.Numerics;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Iterative;

namespace FemEngine.Analysis.Contact.Condensed;

/// <summary>Solves a condensed problem as equations, for given conditions and tethered free motions.</summary>
internal sealed class ClosedSet(CondensedContact problem)
{
    // Two conditions may say the same; this much on the diagonal lets them share their force.
    private const double Redundancy = 1e-11;

    private Condition[] conditions = [];
    private bool drags;
    private double[] factor = [];
    private double[] added = [];
    private double[][]? answersToMotions;

    /// <summary>
    /// Let F(d) be the forces that close gaps d. With springs k from t0, f = F(d + G t0) + F(G)(t - t0), and balance
    /// is (k I + S - G' F(G))(t - t0) = e - S t0 + G' F(d + G t0).
    /// </summary>
    public CondensedSolution Solve(Condition[] closed, Tether tether)
    {
        if (answersToMotions is null || !Matches(closed))
        {
            Factor(closed);
            answersToMotions = Array.ConvertAll(problem.Opening, Closing);
        }

        double[] forces = Closing(problem.GapsAfter(tether.Origin));
        double[] step = problem.Imbalance(forces, tether.Origin);
        var stiffness = new double[step.Length][];
        for (int row = 0; row < step.Length; row++)
        {
            stiffness[row] = [.. problem.MotionStiffness[row]];
            for (int column = 0; column < step.Length; column++)
            {
                stiffness[row][column] -= Vectors.Dot(problem.Opening[row], answersToMotions[column]);
            }

            stiffness[row][row] += tether.Stiffness + Redundancy * Math.Abs(stiffness[row][row]);
        }

        DenseLu.Solve(stiffness, step);
        for (int motion = 0; motion < step.Length; motion++)
        {
            Vectors.AddScaled(step[motion], answersToMotions[motion], forces);
        }

        Vectors.AddScaled(1, tether.Origin, step);
        return new CondensedSolution(forces, step);
    }

    private bool Matches(Condition[] closed)
    {
        int same = 0;
        while (same < Math.Min(closed.Length, conditions.Length) && closed[same] == conditions[same])
        {
            same++;
        }

        return same == closed.Length && same == conditions.Length;
    }

    // Friction's drag makes the equations unsymmetric, and the factor of the rest preconditions them.
    private double[] Closing(double[] gaps)
    {
        double[] sizes = Read(gaps);
        Vectors.Scale(-1, sizes);
        sizes = !drags ? sizes : MinimalResiduals.Solve(WithDrag, sizes, 1e-13, mostIterations: 300)
            ?? throw new IncrementFailedException("friction jams the surfaces");
        SolveSymmetric(sizes);
        double[] forces = Drag(sizes);
        for (int i = 0; i < sizes.Length; i++)
        {
            conditions[i].AddForce(sizes[i], forces);
        }

        return forces;
    }

    // A second solve takes the redundancy out again wherever it was not needed.
    private void SolveSymmetric(double[] sizes)
    {
        DenseCholesky.Solve(factor, sizes.Length, sizes);
        var error = new double[sizes.Length];
        for (int i = 0; i < sizes.Length; i++)
        {
            error[i] = added[i] * sizes[i];
        }

        DenseCholesky.Solve(factor, sizes.Length, error);
        Vectors.AddScaled(1, error, sizes);
    }

    private double[] WithDrag(double[] gaps)
    {
        double[] sizes = [.. gaps];
        SolveSymmetric(sizes);
        return Vectors.Sum(gaps, 1, Read(problem.Yielding(Drag(sizes))));
    }

    private double[] Drag(double[] sizes)
    {
        var forces = new double[problem.RowCount];
        for (int i = 0; i < sizes.Length && drags; i++)
        {
            conditions[i].AddDrag(sizes[i], forces);
        }

        return forces;
    }

    private double[] Read(double[] rows)
    {
        var values = new double[conditions.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = conditions[i].Read(rows);
        }

        return values;
    }

    private void Factor(Condition[] closed)
    {
        (conditions, drags, answersToMotions, int size) = (closed, false, null, closed.Length);
        added = new double[size];
        factor = factor.Length < size * size ? GC.AllocateUninitializedArray<double>(size * size) : factor;
        for (double redundancy = Redundancy; ; redundancy *= 100)
        {
            try
            {
                Fill(redundancy);
                DenseCholesky.Factor(factor.AsSpan(0, size * size), size);
                return;
            }
            catch (NotPositiveDefiniteException) when (redundancy > 1e-8)
            {
                throw new IncrementFailedException("round-off has spoilt the contact equations");
            }
            catch (NotPositiveDefiniteException)
            {
                // The compliance of a slender part carries more round-off than the first share allows for.
            }
        }
    }

    private void Fill(double redundancy)
    {
        for (int i = 0, size = conditions.Length; i < size; i++)
        {
            (int row, (double first, double second), double slack, _) = conditions[i];
            ReadOnlySpan<double> own = problem.ComplianceTo(row),
            next = problem.ComplianceTo(second == 0 ? row : row + 1);
            Span<double> column = factor.AsSpan(i * size, size);
            for (int j = i; j < size; j++)
            {
                column[j] = first * conditions[j].Read(own) + (second == 0 ? 0 : second * conditions[j].Read(next));
            }

            added[i] = redundancy * Math.Max(column[i], 1e-3 * problem.LargestCompliance);
            column[i] += slack + problem.Softness[row] + added[i];
            drags |= conditions[i].Drag != default;
        }
    }
}
