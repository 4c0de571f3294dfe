using FemEngine.Analysis.Nonlinear;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Iterative;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Contact.Condensed;

/// <summary>Solves a condensed problem as equations, for given conditions and tethered free motions.</summary>
internal sealed class ClosedSet(CondensedContact problem)
{
    private readonly ConditionMatrix matrix = new(problem);
    private Condition[] conditions = [];
    private bool drags;
    private SparseMatrix openings = SparseMatrix.OfRows([], 0);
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
            (conditions, drags, stiffness) = (closed, Array.Exists(closed, one => one.Drag != default), null);
            matrix.Factor(closed);
            CondenseMotions();
        }

        double[] gaps = Read(problem.GapsAfter(tether.Origin)), forces = new double[problem.RowCount];
        double[] drive = problem.Imbalance(forces, tether.Origin);
        DenseLuFactor<double> motions = Tethered(tether);
        (double[] sizes, double[] step) = Close(gaps, drive, motions);
        if (drags)
        {
            forces = Drag(MinimalResiduals.Solve(LessAnswerToDrag, sizes, 1e-13, mostIterations: 300)
                ?? throw new IncrementFailedException("friction jams the surfaces"));
            (sizes, step) = Close(
                Vectors.Sum(gaps, 1, Read(problem.Yielding(forces))), problem.Imbalance(forces, tether.Origin),
                motions);
        }

        for (int i = 0; i < sizes.Length; i++)
        {
            conditions[i].AddForce(sizes[i], forces);
        }

        return new CondensedSolution(forces, Vectors.Sum(tether.Origin, 1, step));

        double[] LessAnswerToDrag(double[] trial)
        {
            double[] drag = Drag(trial), push = Array.ConvertAll(problem.Opening, motion => Vectors.Dot(motion, drag));
            return Vectors.Sum(trial, -1, Close(Read(problem.Yielding(drag)), push, motions).Sizes);
        }
    }

    // With A the conditions' compliance: A x + G s = -d, and (k + S) s = e + G' x for the step s. Eliminating x leaves
    // (k + S + G' A^-1 G) s = e - G' A^-1 d.
    private (double[] Sizes, double[] Step) Close(double[] gaps, double[] drive, DenseLuFactor<double> motions)
    {
        double[] sizes = [.. gaps], step = [.. drive];
        matrix.Solve(sizes);
        Vectors.AddScaled(-1, Opened(sizes), step);
        motions.Solve(step);
        for (int motion = 0; motion < step.Length; motion++)
        {
            Vectors.AddScaled(step[motion], answers[motion], sizes);
        }

        Vectors.Scale(-1, sizes);
        return (sizes, step);
    }

    private DenseLuFactor<double> Tethered(Tether tether)
    {
        double[][] rows = Array.ConvertAll(stiffness!, double[] (row) => [.. row]);
        for (int motion = 0; motion < rows.Length; motion++)
        {
            rows[motion][motion] += tether.Stiffness + ConditionMatrix.Redundancy * Math.Abs(rows[motion][motion]);
        }

        return DenseLuFactor<double>.Of(rows) ?? throw IncrementFailedException.ContactRoundOff();
    }

    private void CondenseMotions()
    {
        double[][] read = Array.ConvertAll(problem.Opening, Read);
        var all = new double[read.Length * conditions.Length];
        for (int motion = 0; motion < read.Length; motion++)
        {
            read[motion].CopyTo(all, motion * conditions.Length);
        }

        matrix.Solve(all, read.Length);
        openings = SparseMatrix.OfRows(read, conditions.Length);
        answers = [.. read.Select((own, motion) => all.AsSpan(motion * own.Length, own.Length).ToArray())];
        double[][] columns = Array.ConvertAll(answers, Opened);
        stiffness = [.. problem.MotionStiffness.Select((own, motion) =>
            Vectors.Sum(own, 1, Array.ConvertAll(columns, column => column[motion])))];
    }

    // G' x. A body's motion opens only its own contacts, so G is sparse.
    private double[] Opened(double[] sizes)
    {
        var pushes = new double[openings.RowCount];
        openings.Multiply(sizes, pushes);
        return pushes;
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
}
