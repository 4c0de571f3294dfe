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
    private double[][] openings = [];
    private double[][] answers = [];
    private double[][]? stiffness;

    /// <summary>
    /// Friction's drag makes the equations unsymmetric. So the sizes x of the conditions' forces are found by GMRES
    /// from x = the symmetric equations' answer when the drag of x is one more load.
    /// </summary>
    public CondensedSolution Solve(Condition[] closed, Tether tether)
    {
        if (stiffness is null || !Matches(closed))
        {
            Factor(closed);
            CondenseMotions();
        }

        double[] gaps = Read(problem.GapsAfter(tether.Origin)), forces = new double[problem.RowCount];
        double[] drive = problem.Imbalance(forces, tether.Origin);
        (double[] sizes, double[] step) = Close(gaps, drive, tether);
        if (drags)
        {
            forces = Drag(MinimalResiduals.Solve(LessAnswerToDrag, sizes, 1e-13, mostIterations: 300)
                ?? throw new IncrementFailedException("friction jams the surfaces"));
            (sizes, step) = Close(
                Vectors.Sum(gaps, 1, Read(problem.Yielding(forces))), problem.Imbalance(forces, tether.Origin), tether);
        }

        for (int i = 0; i < sizes.Length; i++)
        {
            conditions[i].AddForce(sizes[i], forces);
        }

        return new CondensedSolution(forces, Vectors.Sum(tether.Origin, 1, step));

        double[] LessAnswerToDrag(double[] trial)
        {
            double[] drag = Drag(trial), push = Array.ConvertAll(problem.Opening, motion => Vectors.Dot(motion, drag));
            return Vectors.Sum(trial, -1, Close(Read(problem.Yielding(drag)), push, tether).Sizes);
        }
    }

    // With A the conditions' compliance: A x + G s = -d, and (k + S) s = e + G' x for the step s. Eliminating x leaves
    // (k + S + G' A^-1 G) s = e - G' A^-1 d.
    private (double[] Sizes, double[] Step) Close(double[] gaps, double[] drive, Tether tether)
    {
        double[] sizes = [.. gaps], step = [.. drive];
        SolveSymmetric(sizes);
        var tethered = new double[step.Length][];
        for (int motion = 0; motion < step.Length; motion++)
        {
            step[motion] -= Vectors.Dot(openings[motion], sizes);
            tethered[motion] = [.. stiffness![motion]];
            tethered[motion][motion] += tether.Stiffness + Redundancy * Math.Abs(tethered[motion][motion]);
        }

        DenseLu.Solve(tethered, step);
        for (int motion = 0; motion < step.Length; motion++)
        {
            Vectors.AddScaled(step[motion], answers[motion], sizes);
        }

        Vectors.Scale(-1, sizes);
        return (sizes, step);
    }

    private void CondenseMotions()
    {
        (openings, answers) = (Array.ConvertAll(problem.Opening, Read), Array.ConvertAll(problem.Opening, Read));
        Array.ForEach(answers, SolveSymmetric);
        stiffness = [.. problem.MotionStiffness.Select((own, motion) =>
            Vectors.Sum(own, 1, Array.ConvertAll(answers, answer => Vectors.Dot(openings[motion], answer))))];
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

    private double[] Drag(double[] sizes)
    {
        var forces = new double[problem.RowCount];
        for (int i = 0; i < sizes.Length; i++)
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
        (conditions, drags, stiffness, int size) = (closed, false, null, closed.Length);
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
