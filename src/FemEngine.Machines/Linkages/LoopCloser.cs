using FemEngine.Numerics.Dense;

namespace FemEngine.Machines.Linkages;

/// <summary>
/// Brings constraints as near to their targets as they can come, by Levenberg and Marquardt's method.
/// </summary>
internal sealed class LoopCloser(Pose pose)
{
    private const int MostIterations = 200;

    private readonly DenseLuFactor<double> normal = new(pose.Count);
    private readonly double[] gradient = pose.NewForces();
    private readonly double[] change = new double[pose.Count];

    /// <returns>The length of the vector of gaps that are left.</returns>
    public double Close((Constraint Row, double Target)[] goals)
    {
        (double gap, double damping) = (Gap(goals), 0.01);
        for (int iteration = 0; iteration < MostIterations && gap > 1e-15 * pose.Extent && damping < 1e4; iteration++)
        {
            double[] before = [.. pose.Coordinates];
            Step(goals, damping);
            double next = Gap(goals);
            if (!(next < gap))
            {
                pose.Set(before);
                damping *= 30;
            }
            else if (next > (1 - 1e-7) * gap)
            {
                return next;
            }
            else
            {
                (gap, damping) = (next, Math.Max(damping / 5, 1e-15));
            }
        }

        return gap;
    }

    private double Gap((Constraint Row, double Target)[] goals) =>
        Math.Sqrt(goals.Sum(goal => Math.Pow(goal.Row.Value(pose) - goal.Target, 2)));

    // (J^T J + damping I) change = J^T gaps.
    private void Step((Constraint Row, double Target)[] goals, double damping)
    {
        Array.Clear(normal.Values);
        Array.Clear(change);
        Span<double> slopes = gradient.AsSpan(0, pose.Count);
        foreach ((Constraint row, double target) in goals)
        {
            Array.Clear(gradient);
            row.AddGradient(pose, gradient);
            Vectors.AddScaled(target - row.Value(pose), slopes, change);
            for (int i = 0; i < slopes.Length; i++)
            {
                if (slopes[i] != 0)
                {
                    Vectors.AddScaled(slopes[i], slopes, normal.Column(i));
                }
            }
        }

        for (int i = 0; i < pose.Count; i++)
        {
            normal.Column(i)[i] += damping;
        }

        if (normal.Factor())
        {
            normal.Solve(change);
            pose.Move(1, change);
        }
    }
}
