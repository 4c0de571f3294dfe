using FemEngine.Numerics.Ode;

namespace FemEngine.Tests.Numerics.Ode;

public class OrderTests
{
    // Nonlinear and dependent on time, with the solution (sin t, cos t).
    private static readonly OdeSystem Circle = new((t, y, rate) =>
    {
        rate[0] = y[1] + y[0] * y[0] - Math.Sin(t) * Math.Sin(t);
        rate[1] = -y[0] + y[0] * y[1] - Math.Sin(t) * Math.Cos(t);
    });

    [Theory]
    [InlineData(Problems.Explicit, 5)]
    [InlineData(Problems.Implicit, 5)]
    [InlineData(Problems.Fixed, 4)]
    public void TheErrorAtTheEndFallsWithTheOrder(string method, int order)
    {
        double OrderOn(OdeSystem system, int steps) =>
            Math.Log2(ErrorWith(system, steps) / ErrorWith(system, 2 * steps));
        double ErrorWith(OdeSystem system, int steps)
        {
            OdeIntegrator integrator = WithEqualSteps(method, system, 1.0 / steps);
            integrator.Advance(1.5);
            Assert.Equal(steps, integrator.Statistics.Steps);
            return Error(1.5, integrator.State);
        }

        // Dormand and Prince made their leading error term so small that on the circle the next one still shows.
        Assert.Equal(order, OrderOn(new OdeSystem(Problems.Oscillator), 16), 0.1);
        Assert.InRange(OrderOn(Circle, 64), order - 0.1, order + 1);
    }

    [Theory]
    [InlineData(Problems.Explicit, 4)]
    [InlineData(Problems.Implicit, 3)]
    [InlineData(Problems.Fixed, 3)]
    public void DenseOutputWithinOneStepErrsByOnePowerMoreThanItsOrder(string method, int order)
    {
        double ErrorWith(double step) =>
            Error(0.5 + 0.2 * step, WithEqualSteps(method, Circle, step).Solve(0.5 + step).At(0.5 + 0.2 * step));

        Assert.Equal(order + 1, Math.Log2(ErrorWith(1.0 / 32) / ErrorWith(1.0 / 64)), 0.2);
    }

    [Theory]
    [InlineData(Problems.Explicit, 1e-4)]
    [InlineData(Problems.Explicit, 1e-8)]
    [InlineData(Problems.Explicit, 1e-12)]
    [InlineData(Problems.Implicit, 1e-4)]
    [InlineData(Problems.Implicit, 1e-8)]
    [InlineData(Problems.Implicit, 1e-12)]
    public void TheErrorFollowsTheTolerance(string method, double tolerance)
    {
        var options = new OdeOptions { RelativeTolerance = tolerance, AbsoluteTolerance = tolerance };
        OdeSolution solution = Problems.Start(method, new OdeSystem(Problems.Oscillator), [0, 1], options).Solve(6);

        Assert.All(
            Enumerable.Range(0, 61), i => Assert.InRange(Error(i / 10.0, solution.At(i / 10.0)), 0, 10 * tolerance));
    }

    // A huge absolute tolerance would stop Newton's iteration early, so Radau's steps are only just accepted.
    private static OdeIntegrator WithEqualSteps(string method, OdeSystem system, double step)
    {
        double[] start = [Math.Sin(0.5), Math.Cos(0.5)];
        var options = new OdeOptions
        {
            FirstStep = step,
            MaxStep = step,
            RelativeTolerance = 1e-10,
            AbsoluteTolerance = Math.Pow(step, 4),
        };
        return method == Problems.Fixed
            ? new RungeKutta4(system, 0.5, start, step)
            : Problems.Start(method, system, start, options, time: 0.5);
    }

    private static double Error(double time, ReadOnlySpan<double> state) =>
        double.Hypot(state[0] - Math.Sin(time), state[1] - Math.Cos(time));
}
