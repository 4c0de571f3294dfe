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
    private readonly double[] increments = new double[jacobian.Pattern.Size];
    private readonly double[] movedRate = new double[jacobian.Pattern.Size];

    /// <summary>
    /// Multiplies the least increment, which the round-off of f can swallow when a tolerance is tiny.
    /// </summary>
    public double Boost { get; set; } = 1;

    /// <summary>
    /// Whether to take differences of second order, at twice the cost. They are needed where f curves within the least
    /// increment, as it does for a concentration far below its absolute tolerance.
    /// </summary>
    public bool IsCareful { get; set; }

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
            int side = Probe(columns, 1, time, state) ? 1 : -1;
            if (side < 0)
            {
                Probe(columns, side, time, state);
            }

            AddDifferences(columns, IsCareful ? 2 : 1, rate);
            if (IsCareful)
            {
                Probe(columns, 2 * side, time, state);
                AddDifferences(columns, -1, rate);
            }
        }

        if (!double.IsFinite(Vectors.LargestSize(jacobian.Values)))
        {
            throw new OdeException(OdeFailure.NotFinite, time);
        }
    }

    /// <summary>Evaluates f with the columns' components moved by a multiple of their increments.</summary>
    /// <returns>Whether f is finite there.</returns>
    private bool Probe(int[] columns, int multiple, double time, ReadOnlySpan<double> state)
    {
        foreach (int column in columns)
        {
            double least = control.Absolute[column] * Math.Max(1, RootOfRoundOff / control.Relative);
            least = double.IsFinite(least) ? least : RootOfRoundOff;
            moved[column] += multiple * Math.Max(RootOfRoundOff * Math.Abs(state[column]), Boost * least);
        }

        statistics.Evaluations++;
        system.Derivative(time, moved, movedRate);
        foreach (int column in columns)
        {
            (increments[column], moved[column]) = (moved[column] - state[column], state[column]);
        }

        return double.IsFinite(Vectors.Dot(movedRate, movedRate));
    }

    private void AddDifferences(int[] columns, double weight, ReadOnlySpan<double> rate)
    {
        (int[] starts, int[] rows) = (jacobian.Pattern.Starts, jacobian.Pattern.Rows);
        foreach (int column in columns)
        {
            for (int entry = starts[column]; entry < starts[column + 1]; entry++)
            {
                jacobian.Values[entry] += weight * (movedRate[rows[entry]] - rate[rows[entry]]) / increments[column];
            }
        }
    }
}
