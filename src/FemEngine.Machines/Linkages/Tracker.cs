using FemEngine.Numerics.Dense;

namespace FemEngine.Machines.Linkages;

/// <summary>
/// Follows one assembly branch as the inputs move, and solves the constraints afresh at each pose, so nothing drifts.
/// Branches meet only where the determinant of the constraints' Jacobian J is zero. Every step is a small share of the
/// distance to there, so none crosses to another branch.
/// </summary>
internal sealed class Tracker
{
    /// <summary>The most that any link turns in one step: four degrees.</summary>
    public const double LargestTurn = Math.PI / 45;

    private const double ShareOfClearance = 0.1;
    private const double LeastReach = 1e-5;
    private const int MostIterations = 8;

    private readonly ConstraintSet constraints;
    private readonly Pose pose;

    // The factor of J^T, whose columns are the gradients.
    private readonly DenseLuFactor<double> factor;
    private readonly double[] targets;
    private readonly double[] gradient;
    private readonly double[] correction;
    private readonly double[] direction;
    private readonly double[] before;
    private double determinant;

    public Tracker(ConstraintSet constraints, Pose pose)
    {
        (this.constraints, this.pose) = (constraints, pose);
        factor = new DenseLuFactor<double>(pose.Count);
        targets = [.. constraints.Rows.Select(row => row.Value(pose))];
        (gradient, correction) = (pose.NewForces(), new double[pose.Count]);
        (direction, before) = (new double[pose.Count], new double[pose.Count]);
        Tangents = [.. targets[constraints.FirstInput..].Select(_ => new double[pose.Count])];
        Reach = 10 * LeastReach * pose.Size;
        Factor();
        Settle();
    }

    /// <summary>For each input, the change of the coordinates for a unit change of its constraint's value.</summary>
    public double[][] Tangents { get; }

    /// <summary>The most that a coordinate may change in the next step.</summary>
    public double Reach { get; private set; }

    /// <summary>About how far the links would have to turn to reach a dead point.</summary>
    public double Clearance { get; private set; } = double.PositiveInfinity;

    /// <summary>The greatest error in a joint that any pose has had.</summary>
    public double LargestGap { get; private set; }

    private Span<double> InputValues => targets.AsSpan(constraints.FirstInput);

    /// <summary>x = J^-1 x: from the constraints' rates to the coordinates'.</summary>
    public void SolveMotion(Span<double> rates) => factor.SolveTransposed(rates);

    /// <summary>x = J^-T x: from forces on the coordinates to the multipliers that supply them.</summary>
    public void SolveForces(Span<double> forces) => factor.Solve(forces);

    /// <summary>The multiple of a change of the coordinates that one step may make.</summary>
    public double StepAlong(ReadOnlySpan<double> change) =>
        Math.Min(Reach / Vectors.LargestSize(change), LargestTurn / pose.LargestTurn(change));

    /// <param name="goals">The values for the inputs' constraints.</param>
    /// <returns>False if a dead point is in the way. The pose is then just short of it.</returns>
    public bool MoveTo(ReadOnlySpan<double> goals)
    {
        Span<double> from = stackalloc double[goals.Length];
        while (!goals.SequenceEqual(InputValues))
        {
            Array.Clear(direction);
            for (int input = 0; input < goals.Length; input++)
            {
                Vectors.AddScaled(goals[input] - InputValues[input], Tangents[input], direction);
            }

            double distance = Vectors.LargestSize(direction);
            double share = Math.Min(1, 1.5 * StepAlong(direction));
            if (!(Reach >= LeastReach * pose.Size && share > 0))
            {
                return false;
            }

            InputValues.CopyTo(from);
            for (int input = 0; input < goals.Length; input++)
            {
                InputValues[input] = share == 1 ? goals[input] : double.Lerp(from[input], goals[input], share);
            }

            if (!TryStep(share, share * distance))
            {
                from.CopyTo(InputValues);
                pose.Set(before);
                Reach = share * distance / 4;
            }
        }

        return true;
    }

    private bool Factor()
    {
        for (int row = 0; row < pose.Count; row++)
        {
            Array.Clear(gradient);
            constraints.Rows[row].AddGradient(pose, gradient);
            gradient.AsSpan(0, pose.Count).CopyTo(factor.Column(row));
        }

        return factor.Factor();
    }

    private bool TryStep(double share, double distance)
    {
        pose.Coordinates.CopyTo(before);
        pose.Move(share, direction);
        if (!Correct(allowed: 0.25 * distance + 1e-7 * pose.Size))
        {
            return false;
        }

        // NaN if the determinant has changed its sign.
        double change = Math.Abs(Math.Log(factor.Determinant / determinant));
        if (!(change < 3 * ShareOfClearance))
        {
            return false;
        }

        // Over a shorter step the change would be round-off.
        if (distance > 0.01 * LeastReach * pose.Size)
        {
            Clearance = distance / change / pose.Size;
            Reach = Math.Min(Reach + distance, ShareOfClearance * Clearance * pose.Size);
        }

        Settle();
        return true;
    }

    /// <summary>Newton's method, which must not move the pose further than is allowed. Leaves J factored.</summary>
    private bool Correct(double allowed)
    {
        double tolerance = 4e-15 * pose.Extent;
        for (int iteration = 0; iteration <= MostIterations && allowed > 0 && Factor(); iteration++)
        {
            for (int row = 0; row < correction.Length; row++)
            {
                correction[row] = targets[row] - constraints.Rows[row].Value(pose);
            }

            double gap = Vectors.LargestSize(correction);
            if (gap <= (iteration < MostIterations ? tolerance : 1000 * tolerance))
            {
                LargestGap = Math.Max(LargestGap, gap);
                return true;
            }

            SolveMotion(correction);
            pose.Move(1, correction);
            allowed -= Vectors.LargestSize(correction);
        }

        return false;
    }

    private void Settle()
    {
        determinant = factor.Determinant;
        for (int input = 0; input < Tangents.Length; input++)
        {
            Array.Clear(Tangents[input]);
            Tangents[input][constraints.FirstInput + input] = 1;
            SolveMotion(Tangents[input]);
        }
    }
}
