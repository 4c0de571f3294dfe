using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Cycloid.Cycle;
using static FemEngine.Tests.Analysis.Shapes;
using static FemEngine.Tests.Machines.Stages;

namespace FemEngine.Tests.Machines;

public class CycloidCycleTests
{
    private static readonly CycloidStage Small = Make((8, 30, 3), (2, 10), (4, 15, 2, 3), (5, 6), Polymer).Loaded(10);

    [Theory]
    [InlineData(22, 8, 360.0 * 21 / 22)]
    [InlineData(22, 9, 360.0 * 7 / 22)]
    [InlineData(17, 8, 360.0 * 2 / 17)]
    public void PositionsCoverBothPhasesOfTheTruePeriod(int pins, int holes, double period)
    {
        CycloidStage stage = Example with
        {
            Ring = Example.Ring with { Count = pins },
            Output = Example.Output with { Count = holes },
            Load = Example.Load with { Positions = 24 },
        };

        double[] degrees = [.. CrankAngles.Of(stage).Select(double.RadiansToDegrees)];

        Assert.Equal(period, double.RadiansToDegrees(CrankAngles.Period(stage)), 1e-9);
        Assert.Equal(0, degrees[0]);
        Assert.All(degrees, angle => Assert.InRange(angle, 0, period));
        foreach (double pitch in new[] { 360.0 / pins, 360.0 * (pins - 1) / pins / holes })
        {
            // Equal steps would meet the first stage's output pins at three phases only.
            double[] phases = [.. degrees.Select(angle => angle / pitch % 1).Append(1).Order()];
            Assert.All(phases.Zip(phases.Skip(1)), step => Assert.InRange(step.Second - step.First, 0, 1 / 8.0));
        }
    }

    [Fact]
    public void ASpanIsDividedEqually() => Assert.Equal(
        [1, 1.25, 1.5, 1.75],
        CrankAngles.Of(Example with { Load = new(1, CrankAngle: 1) { Positions = 4, Span = 1 } }));

    [Fact]
    public void TheLoadsRepeatAfterOnePeriod()
    {
        static double[] Forces(double angle) => [.. (Small with { Load = Small.Load with { CrankAngle = angle } })
            .Run().Positions[0].RingPins.Select(pin => pin.Force).Order()];

        (double[] first, double[] again) = (Forces(0.3), Forces(0.3 + CrankAngles.Period(Small)));

        Assert.All(first.Zip(again), pin => Assert.Equal(pin.First, pin.Second, 0.005 * first.Max()));
    }

    [Fact]
    public void ACycleFindsItsLimitItsLostMotionAndItsPv()
    {
        CycloidStage stage = Small with
        {
            Output = Small.Output with { Pin = Small.Output.Pin with { Clearance = 0.05 } },
            Eccentric = Small.Eccentric with { Bushing = Small.Eccentric.Bushing with { PvLimit = 350 } },
            Load = Small.Load with { Positions = 3, Speed = 100 },
        };

        CycloidResult result = stage.Run(threads: 2);

        (CycleResult cycle, PositionResult first) = (result.Cycle, result.Positions[0]);
        PositionResult atLimit =
            (stage with { Load = new(cycle.Limit.Torque, result.Positions[cycle.Worst].CrankAngle) })
            .Run().Positions[0];
        AssertWithin(0.03, 1, atLimit.LeastSafetyFactor);
        Assert.Equal(cycle.Limit.Part, atLimit.Parts.MinBy(part => part.SafetyFactor).Part);

        // Lost motion is the free play, and the wind-up under a small share of the torque both ways.
        AssertWithin(0.01, 2 * 0.05 / 15, first.FreePlay);
        Assert.InRange(
            cycle.LostMotion - first.FreePlay, 0.03 * 2 * 1e4 / cycle.Stiffness, 0.15 * 2 * 1e4 / cycle.Stiffness);

        // The journal turns in the bore at N / z of the crank's speed.
        double pv = result.Positions.Average(at => at.Eccentric.Force) / (12 * 10) * 6 * 100 * 8 / 7;
        AssertWithin(
            1e-3, pv, BushingDuty.Of(stage, result.Positions).Single(duty => duty.Part == "eccentric bushing").MeanPv);
        Assert.Contains("pv-exceeded", result.Codes());

        // Each place goes from no stress to its peak, and rolling contact at most reverses that.
        double peak = result.Positions.Max(at => at.Parts[0].PeakVonMises);
        Assert.InRange(cycle.Fatigue.Fatigue.Cycle.Amplitude, peak / 2 * 0.8, peak);
    }
}
