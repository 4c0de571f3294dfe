using FemEngine.Numerics.Ode;

namespace FemEngine.Tests.Numerics.Ode;

public class EventTests
{
    public static TheoryData<string> Methods => [Problems.Explicit, Problems.Implicit, Problems.Fixed];

    [Theory]
    [MemberData(nameof(Methods))]
    public void OnlyCrossingsInTheGivenDirectionCountAndAZeroAtTheStartDoesNot(string method)
    {
        var system = new OdeSystem(Problems.Oscillator)
        {
            Events = [new((_, y) => y[0]), new((_, y) => y[1]) { Direction = EventDirection.Rising }],
        };

        IReadOnlyList<OdeCrossing> found = Problems.Start(method, system, [0, 1]).Solve(8).Crossings;

        Assert.Equal([0, 1, 0], found.Select(crossing => crossing.Index));
        Assert.Equal([1, 1.5, 2], found.Select(crossing => Math.Round(crossing.Time / Math.PI, 8)));
        Assert.Equal([-1, 1, 1], found.Select(crossing => (int)crossing.Direction));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void EventsInOneStepComeInOrderUpToTheTerminalOneAndItsTwin(int way)
    {
        OdeEvent At(double place, bool stops = false) => new((_, y) => y[0] - way * place) { IsTerminal = stops };
        var system = new OdeSystem((_, _, rate) => rate[0] = 1)
        {
            Events = [At(0.9), At(0.7, stops: true), At(0.6), At(0.55), At(0.7, stops: true), At(0.71)],
        };
        var integrator = new RungeKutta4(system, 0, [0], step: 1);

        Assert.Equal(OdeStatus.StoppedAtEvent, integrator.Step(way));
        Assert.Equal([3, 2, 1, 4], integrator.Crossings.ToArray().Select(crossing => crossing.Index));
        Assert.Equal(way * 0.7, integrator.Time, 1e-14);
        Assert.Equal(way * 0.7, integrator.State[0], 1e-14);
        Assert.Equal([5, 0], integrator.Solve(way).Crossings.Select(crossing => crossing.Index));
    }

    [Fact]
    public void TwoCrossingsOfOneConditionInOneStepAreBothFound()
    {
        var system =
            new OdeSystem((_, _, rate) => rate[0] = 1) { Events = [new((_, y) => (y[0] - 0.3) * (y[0] - 0.6))] };

        OdeSolution solution = new RungeKutta4(system, 0, [0], step: 1).Solve(1);

        Assert.Equal([0.3, 0.6], solution.Crossings.Select(crossing => Math.Round(crossing.Time, 13)));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void ASwingThatOnlyJustPassesAThresholdCrossesItTwice(string method)
    {
        var system = new OdeSystem(Problems.Oscillator) { Events = [new((_, y) => y[0] - Math.Cos(0.01))] };
        OdeIntegrator swing = method == Problems.Fixed
            ? new RungeKutta4(system, 0, [0, 1], step: 0.125)
            : Problems.Start(method, system, [0, 1], new OdeOptions());

        IEnumerable<double> times = swing.Solve(10 * Math.Tau).Crossings.Select(crossing => crossing.Time);

        Assert.Equal(
            Enumerable.Range(0, 20).Select(i => Math.PI / 2 + i / 2 * Math.Tau + (i % 2 == 0 ? -0.01 : 0.01)),
            times,
            (expected, found) => Math.Abs(expected - found) < 0.005);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AConditionThatJumpsIsFoundAgainAfterEachRestart(string method)
    {
        var system = new OdeSystem((_, _, rate) => rate[0] = 1)
        {
            Events = [new((_, y) => y[0] > 1 ? 1 : -1) { IsTerminal = true }],
        };
        OdeIntegrator integrator = Problems.Start(method, system, [0]);

        for (int reset = 0; reset < 10; reset++)
        {
            Assert.Equal(OdeStatus.StoppedAtEvent, integrator.Advance(100));
            Assert.Equal(1 + 0.1 * reset, integrator.Time, 1e-12);
            integrator.Restart(integrator.Time, [0.9]);
        }
    }

    [Theory]
    [InlineData(Problems.Explicit, 0)]
    [InlineData(Problems.Explicit, 1000)]
    [InlineData(Problems.Implicit, 0)]
    [InlineData(Problems.Implicit, 1000)]
    [InlineData(Problems.Fixed, 0)]
    public void ABallBouncesOnceAtEachLanding(string method, double floor)
    {
        var system = new OdeSystem((_, y, rate) => (rate[0], rate[1]) = (y[1], -2))
        {
            Events = [new((_, y) => y[0] - floor) { IsTerminal = true }],
        };
        OdeIntegrator ball = Problems.Start(method, system, [floor + 1, 0]);

        // The first fall takes 1, and the flight after bounce n takes 2 * 0.8^n.
        for (int bounce = 0; bounce < 30; bounce++)
        {
            Assert.Equal(OdeStatus.StoppedAtEvent, ball.Advance(100));
            Assert.Equal(1 + 8 * (1 - Math.Pow(0.8, bounce)), ball.Time, 1e-7);
            ball.Restart(ball.Time, [ball.State[0], -0.8 * ball.State[1]]);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void DryFrictionTakesTheSameFromEachSwingUntilItSticks(string method)
    {
        double way = -1;
        var system = new OdeSystem((_, y, rate) => (rate[0], rate[1]) = (y[1], -y[0] - 0.01 * way))
        {
            Events = [new((_, y) => way * y[1]) { IsTerminal = true, Direction = EventDirection.Falling }],
        };
        OdeIntegrator block = Problems.Start(method, system, [1.005, 0]);

        while (Math.Abs(block.State[0]) > 0.01 && block.Advance(1000) == OdeStatus.StoppedAtEvent)
        {
            way = -way;
            block.Restart(block.Time, [block.State[0], 0]);
        }

        Assert.Equal(50 * Math.PI, block.Time, 1e-6);
        Assert.Equal(0.005, block.State[0], 1e-8);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AnEventOnTheEndIsFoundOnce(string method)
    {
        var system = new OdeSystem(Problems.Oscillator) { Events = [new((t, _) => t - 1) { IsTerminal = true }] };
        OdeIntegrator integrator = Problems.Start(method, system, [0, 1]);

        Assert.Equal(OdeStatus.StoppedAtEvent, integrator.Advance(1));
        Assert.Equal(1, integrator.Time);
        Assert.Empty(integrator.Solve(2).Crossings);
    }
}
