using FemEngine.Numerics.Ode;

namespace FemEngine.Tests.Numerics.Ode;

internal static class Problems
{
    public const string Explicit = nameof(DormandPrince);
    public const string Implicit = nameof(Radau);
    public const string Fixed = nameof(RungeKutta4);

    public static OdeOptions Tight => new() { RelativeTolerance = 1e-10, AbsoluteTolerance = 1e-12 };

    /// <summary>From (0, 1) at t = 0, the solution is (sin t, cos t).</summary>
    public static void Oscillator(double _, ReadOnlySpan<double> y, Span<double> rate) =>
        (rate[0], rate[1]) = (y[1], -y[0]);

    public static OdeIntegrator Start(
        string method, OdeSystem system, double[] state, OdeOptions? options = null, double time = 0) => method switch
        {
            Explicit => new DormandPrince(system, time, state, options ?? Tight),
            Implicit => new Radau(system, time, state, options ?? Tight),
            _ => new RungeKutta4(system, time, state, 0.003, options),
        };

    /// <summary>
    /// Unit masses, each on a spring to its parent and the first to the ground. The state is (x, v) for each in turn.
    /// </summary>
    public static OdeSystem Tree(int masses, int branches, double stiffness, bool isSparse, bool hasJacobian = false)
    {
        (int Row, int Column, double Value)[] entries = [.. Enumerable.Range(0, masses).SelectMany(EntriesOf)];
        return new OdeSystem((_, y, rate) =>
        {
            rate.Clear();
            foreach ((int row, int column, double value) in entries)
            {
                rate[row] += value * y[column];
            }
        })
        {
            Sparsity = isSparse ? [.. entries.Select(entry => (entry.Row, entry.Column))] : null,
            Jacobian = hasJacobian ? Fill : null,
            Events = [new OdeEvent((_, y) => y[1]) { IsTerminal = true }, new OdeEvent((_, y) => y[0])],
        };

        void Fill(double time, ReadOnlySpan<double> y, JacobianMatrix jacobian)
        {
            foreach ((int row, int column, double value) in entries)
            {
                jacobian[row, column] += value;
            }
        }

        (int, int, double)[] EntriesOf(int mass)
        {
            (int x, int parent) = (2 * mass, 2 * ((mass - 1) / branches));
            return mass == 0
                ? [(0, 1, 1), (1, 0, -stiffness)]
                : [(x, x + 1, 1), (x + 1, x, -stiffness), (x + 1, parent, stiffness), (parent + 1, x, stiffness),
                    (parent + 1, parent, -stiffness)];
        }
    }

    public static double[] Plucked(int masses) => [1, .. new double[2 * masses - 1]];
}
