using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Drives;
using FemEngine.Machines.Drives.Motion;
using FemEngine.Machines.Drives.Motors;
using static FemEngine.Tests.Machines.Drives.SampleDrives;

namespace FemEngine.Tests.Machines.Drives;

/// <summary>Links, friction and loads against closed forms.</summary>
public sealed class DriveMechanicsTests
{
    [Fact]
    public void ASuddenTorqueDoublesTheRigidOneAfterHalfAPeriod()
    {
        DriveResult result = DriveAnalysis.Run(Pushed(10, 0.2, [1, 3], new Link(0, 1, 300)), new(), new());

        Near(15, result.PeakTorque(0), 1e-6);
        Near(2, result.DynamicFactor(0).Value, 1e-6);
        Near(Math.PI / 20, result.Run.Links[0].Torque.Peak.Time);
    }

    [Theory]
    [InlineData(1e8)]
    [InlineData(1e14)]
    [InlineData(1e17)]
    public void ASuddenLoadOvershootsAlikeHoweverStiffTheLink(double stiffness)
    {
        const double Zeta = 0.05;
        Drive drive = Pushed(10, 2, [1, 3], new Link(0, 1, stiffness) { DampingRatio = Zeta });

        Transient run = Run(drive with { Loads = [new(1, 100) { ByTime = Polyline.Window(1, 0, null) }] });

        double overshoot = Math.Exp(-Zeta * (Math.PI - 2 * Math.Asin(Zeta)) / Math.Sqrt(1 - Zeta * Zeta));
        Near(7.5 + 25 * (1 + overshoot), run.Links[0].Torque.Peak.Value, 1e-4);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    public void CrossingThePlayRaisesThePeakAsTheEnergySays(double share)
    {
        Transient run = Run(Pushed(10, 0.3, [1, 3], new Link(0, 1, 3000) { Backlash = 0.02, InitialGap = share }));

        // The relative motion is that of a mass which a force of 7.5 drops through the gap onto the spring.
        Near(7.5 * (1 + Math.Sqrt(1 + 2 * 3000 * share * 0.02 / 7.5)), run.Links[0].Torque.Peak.Value);
    }

    [Fact]
    public void AContactsDampingNeverPulls()
    {
        Transient run = Run(Pushed(10, 1, [1, 3], new Link(0, 1, 3e4, 60) { Backlash = 0.05, InitialGap = 1 }));

        Assert.InRange(run.Links[0].Impacts, 3, 30);
        Assert.Equal(0, run.Links[0].Torque.Least.Value);
    }

    [Fact]
    public void AMassIsHeldExactlyUntilItsBreakawayAndStaysWhereItStops()
    {
        // The net push is 2 + 4t until t = 2, and then 1. It frees the mass at t = 1, which gains 8 - 3 in a second.
        Drive drive = Pushed(2, 6, [1]) with
        {
            Masses = [new("block", 1) { Friction = 3, Breakaway = 6 }],
            Loads = [new(0) { ByTime = new([(0, 0), (2, -8), (2, 1)]) }],
        };

        Transient run = Run(drive, [0.999, 2, 4, 4.501, 6]);

        double[] speed = run.Masses[0].Speed.History;
        Assert.Equal((0, 0, 0, 1), (speed[0], speed[3], speed[4], run.Masses[0].Stops));
        Near(5, speed[1]);
        Near(1, speed[2]);
        Assert.InRange(run.Work.Events, 3, 4);
    }

    [Fact]
    public void DryFrictionTakesTheSameFromEachSwingAndEndsTheMotion()
    {
        // Against a held mass the twist turns at 2(10 - 1), then 2(10 + 1) - 18 = 4, 14, 8 and 10, where it sticks.
        Drive drive = Pushed(10, 5, [1, 1], new Link(0, 1, 100)) with
        {
            Masses = [new("disc", 1) { Friction = 1 }, new("wall", 1) { Friction = 100 }],
        };

        Transient run = Run(drive);

        Near(18, run.Links[0].Torque.Peak.Value);
        Near(10, run.Links[0].Torque.Final);
        Assert.Equal((5, 0, 0), (run.Masses[0].Stops, run.Masses[0].Speed.Final, run.Masses[1].Speed.Peak.Value));
    }

    [Theory]
    [InlineData(20, 1 / 0.8, false)]
    [InlineData(20, 1 / 0.8, true)]
    [InlineData(-30, 0.6, false)]
    [InlineData(100, 0.6, false)]
    [InlineData(100, 0.6, true)]
    public void ARigidGearLosesInTheDirectionThatPowerFlows(double load, double factor, bool isWrittenBackwards)
    {
        Link gear = isWrittenBackwards
            ? new(1, 0, Link.Unyielding, Ratio: 0.25) { Efficiency = 0.6, ReverseEfficiency = 0.8 }
            : new(0, 1, Link.Unyielding, Ratio: 4) { Efficiency = 0.8, ReverseEfficiency = 0.6 };

        Transient run = Run(Pushed(10, 1, [1, 2], gear) with { Loads = [new(1, load)] });

        // 10 - a = factor (2 a / 4 + load) / 4
        double acceleration = (10 - factor * load / 4) / (1 + factor / 8);
        Near(acceleration, run.Masses[0].Speed.Final);
        Near(isWrittenBackwards ? acceleration - 10 : acceleration / 2 + load, run.Links[0].Torque.Final);
    }

    [Fact]
    public void AGearHoldsALoadThatTheMotorCanNeitherLiftNorLetFall()
    {
        Link gear = new(0, 1, Link.Unyielding, Ratio: 4) { Efficiency = 0.8, ReverseEfficiency = 0.6 };

        Transient run = Run(Pushed(10, 1, [1, 2], gear) with { Loads = [new(1, 50)] });

        Assert.Equal(0, run.Masses[0].Speed.Peak.Value);
        Near(50, run.Links[0].Torque.Final);
    }

    [Fact]
    public void ASlippingCouplingPassesItsTorqueAndNoMore()
    {
        Transient run = Run(Pushed(10, 1, [1, 3], new Link(0, 1, 3000, 5) { SlipTorque = 6 }), [0.5, 1]);

        Assert.Equal((6, true), (run.Links[0].Torque.Peak.Value, run.Links[0].HasSlipped));
        Near(0.5 * 6 / 3, run.Masses[1].Speed.Final - run.Masses[1].Speed.History[0]);
    }

    [Fact]
    public void ABriefPulseInATableIsNotSteppedOver()
    {
        Load pulse = new(0) { ByTime = new([(7, 0), (7.000001, 3e6), (7.000002, 0)]) };

        Near(10 - 3, Run(Pushed(1, 10, [1]) with { Loads = [pulse] }).Masses[0].Speed.Final);
    }

    [Fact]
    public void ANarrowPeakInALoadBySpeedStopsTheRunUp()
    {
        Load wall = new(0) { BySpeed = new([(0, 0), (5, 0), (5.01, 2), (5.02, 0)]), IsPassive = true };

        // The wall makes a torque of the speed's error, a thousand times over, and the balance shows that.
        Near(5.005, Run(Pushed(1, 10, [1]) with { Loads = [wall], Tolerance = 1e-9 }).Masses[0].Speed.Final);
    }

    [Fact]
    public void AFanRunsUpAsAHyperbolicTangent()
    {
        Transient run = Run(Pushed(8, 10, [2]) with { Loads = [new(0, 2) { PowerLaw = (20, 2) }] });

        Near(40 * Math.Tanh(1), run.Masses[0].Speed.Final);
    }

    [Fact]
    public void AnAlternatingLoadGivesItsIntegral()
    {
        Transient run = Run(Pushed(1, 10.25, [1]) with { Loads = [new(0, 30) { Frequency = 2 }] });

        Near(10.25 - 2 * 30 / (2 * Math.Tau), run.Masses[0].Speed.Final);
    }

    [Fact]
    public void AFallingCurveRunsUpExponentially()
    {
        Transient run = Run(Pushed(1, 4, [0.5]) with { Motor = new CurveMotor(new([(0, 50), (80, 10), (120, -10)])) });

        Near(Math.Log(20), run.RunUpTime.Value);
    }

    [Fact]
    public void ACycloidLinkLeavesThePositionsPickedForPeaksOutOfItsMeans()
    {
        PositionResult At(double twist, double play) =>
            new(0, twist + play / 2, [], [], new(0, 0, 0, 0), null, null) { Slack = play / 2, FreePlay = play };
        var solved = new CycloidResult(
            Decks.SampleDeck.Stage(), [At(1e-3, 2e-3), At(3e-3, 4e-3), At(9e-3, 9e-3) with { IsPeak = true }], []);

        Link link = CycloidLink.Fill(new(0, 1, 1), solved);

        Near(85 / 2e-3, link.Stiffness);
        Near(3e-3, link.Backlash);
    }

    [Fact]
    public void AnyTreeBalancesItsEnergyAndBothMethodsAgreeOnItsSpeed() => Assert.All(Enumerable.Range(0, 60), seed =>
    {
        Drive drive = RandomTree(new Random(seed));

        Transient first = DriveSimulation.Run(drive with { Integrator = DriveIntegrator.Explicit });
        Transient second = DriveSimulation.Run(drive with { Integrator = DriveIntegrator.Implicit });

        Assert.InRange(Math.Max(first.Energy.Error, second.Energy.Error), 0, 1e-4);
        Near(first.Masses[0].Speed.Peak.Value, second.Masses[0].Speed.Peak.Value, 1e-3);
    });

    private static Drive RandomTree(Random random)
    {
        double Maybe(double most) => random.Next(2) * most * random.NextDouble();
        Link Join(int mass)
        {
            (int parent, bool isRigid) = (random.Next(mass), random.Next(3) == 0);
            (int from, int to) = random.Next(2) == 0 ? (parent, mass) : (mass, parent);
            return new(from, to, isRigid ? Link.Unyielding : 500 + Maybe(2e4), Ratio: 0.7 + Maybe(1))
            {
                DampingRatio = Maybe(0.2),
                Efficiency = 1 - Maybe(0.3),
                ReverseEfficiency = 1 - Maybe(0.5),
                Backlash = isRigid ? 0 : Maybe(0.02),
                SlipTorque = isRigid || random.Next(4) > 0 ? null : 5 + Maybe(30),
            };
        }

        int count = random.Next(2, 7);
        return new(
            [.. Enumerable.Range(0, count)
                .Select(mass => new Mass($"{mass}", 0.02 + Maybe(0.1)) { Friction = Maybe(9) })],
            [.. Enumerable.Range(1, count - 1).Select(Join)],
            SampleDrives.Motor,
            0,
            0.08)
        {
            Loads = [new(random.Next(count), Maybe(40)), new(random.Next(count), Maybe(40)) { IsPassive = true }],
        };
    }
}
