using FemEngine.Numerics.Dense;

namespace FemEngine.Numerics.Ode;

/// <summary>
/// Forms df/dy: by the user's function, or by forward differences of all columns of one colour at once.
/// </summary>
internal sealed class JacobianSource(
    OdeSystem system, JacobianMatrix jacobian, StepControl control, OdeStatistics statistics)
{
    private const double RootOfRoundOff = 1.5e-8;

    private readonly int[][] colours = system.Jacobian is null ? jacobian.Pattern.Colours() : [];
    private readonly double[] moved = new double[jacobian.Pattern.Size];
    private readonly double[] movedRate = new double[jacobian.Pattern.Size];

    /// <summary>
    /// Multiplies the least increment, which the round-off of f can swallow when a tolerance is tiny.
    /// </summary>
    public double Boost { get; set; } = 1;

    /// <param name="rate">f at that time and state.</param>
    public void Update(double time, ReadOnlySpan<double> state, ReadOnlySpan<double> rate)
    {
        statistics.Jacobians++;
        Array.Clear(jacobian.Values);
        system.Jacobian?.Invoke(time, state, jacobian);
        state.CopyTo(moved);
        foreach (int[] columns in colours)
        {
            // At the edge of f's domain, the difference is taken on the other side.
            if (!TakeDifferences(columns, 1, time, state, rate))
            {
                TakeDifferences(columns, -1, time, state, rate);
            }
        }

        if (!double.IsFinite(Vectors.LargestSize(jacobian.Values)))
        {
            throw new OdeException(OdeFailure.NotFinite, time);
        }
    }

    private bool TakeDifferences(
        int[] columns, int side, double time, ReadOnlySpan<double> state, ReadOnlySpan<double> rate)
    {
        foreach (int column in columns)
        {
            double least = control.Absolute[column] * Math.Max(1, RootOfRoundOff / control.Relative);
            least = double.IsFinite(least) ? least : RootOfRoundOff;
            moved[column] += side * Math.Max(RootOfRoundOff * Math.Abs(state[column]), Boost * least);
        }

        statistics.Evaluations++;
        system.Derivative(time, moved, movedRate);
        (int[] starts, int[] rows) = (jacobian.Pattern.Starts, jacobian.Pattern.Rows);
        foreach (int column in columns)
        {
            double increment = moved[column] - state[column];
            moved[column] = state[column];
            for (int entry = starts[column]; entry < starts[column + 1]; entry++)
            {
                jacobian.Values[entry] = (movedRate[rows[entry]] - rate[rows[entry]]) / increment;
            }
        }

        return double.IsFinite(Vectors.LargestSize(movedRate));
    }
}
