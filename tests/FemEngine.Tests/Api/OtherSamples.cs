using FemEngine.Machines.Joints;
using FemEngine.Machines.Worksheets;
using FemEngine.Numerics.Ode;

namespace FemEngine.Tests.Api;

/// <summary>The samples of docs/integrators.md and docs/worksheets.md, word for word.</summary>
public class OtherSamples
{
    [Fact]
    public void ThePendulumKeepsItsEnergy()
    {
        var pendulum = new OdeSystem((t, y, rate) => (rate[0], rate[1]) = (y[1], -9.81 * Math.Sin(y[0])));
        OdeSolution swing = new DormandPrince(pendulum, time: 0, state: [1, 0]).Solve(end: 10);
        double angle = swing.At(2.5)[0];

        Assert.Equal(Math.Cos(1), Math.Cos(angle) - Math.Pow(swing.At(2.5)[1], 2) / (2 * 9.81), 1e-4);
    }

    [Fact]
    public void TheBallLosesAShareOfItsEnergyAtEachBounce()
    {
        var ball = new OdeSystem((t, y, rate) => (rate[0], rate[1]) = (y[1], -9.81))
        {
            Events = [new OdeEvent((t, y) => y[0]) { Direction = EventDirection.Falling, IsTerminal = true }],
        };
        var flight = new DormandPrince(ball, 0, [1, 0]);
        while (flight.Advance(3) == OdeStatus.StoppedAtEvent)
        {
            flight.Restart(flight.Time, [0, -0.9 * flight.State[1]]);
        }

        // It lands at 0.452, 1.264, 1.996 and 2.654 s.
        Assert.Equal(Math.Pow(0.81, 4), flight.State[0] + Math.Pow(flight.State[1], 2) / (2 * 9.81), 1e-6);
    }

    [Fact]
    public void TheReactionsEndWhereSciPysDo()
    {
        // Robertson's reactions, with the conservation of mass as an algebraic equation.
        var reactions = new OdeSystem((t, y, rate) =>
        {
            rate[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
            rate[1] = -rate[0] - 3e7 * y[1] * y[1];
            rate[2] = y[0] + y[1] + y[2] - 1;
        })
        {
            MassMatrix = [(0, 0, 1), (1, 1, 1)],
        };
        var radau = new Radau(reactions, 0, [1, 0, 0], new OdeOptions { AbsoluteTolerance = 1e-10 });
        radau.Advance(1e5);

        Assert.Equal(0.0178659211, radau.State[0], 1e-6);
    }

    [Fact]
    public void TheBoltHasItsMeanShear()
    {
        var bolt = new FittedBolt { ForceN = 1850, DiameterMm = 18, BearingLengthMm = 15, YieldStrengthMPa = 220 };
        SheetResult result = bolt.Calculate();
        double shear = result["shear stress"].Result;
        bool holds = result.Checks.All(check => check.Passes);
        SheetResult rounded = bolt.Taking("shear stress", 7.3).Calculate();

        Assert.Equal(4 * 1850 / (Math.PI * 18 * 18), shear, 1e-9);
        Assert.True(holds);
        Assert.Equal(
            new FittedBolt { ForceN = 1850, DiameterMm = 18, BearingLengthMm = 15, YieldStrengthMPa = 220 }, bolt);
        Assert.Equal(7.3, rounded.Checks[0].Value);
    }
}
