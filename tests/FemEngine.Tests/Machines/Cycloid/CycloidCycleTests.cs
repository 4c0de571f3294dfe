using FemEngine.Analysis.Fatigue;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Cycloid.Cycle;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using static FemEngine.Tests.Analysis.Shapes;
using static FemEngine.Tests.Machines.Cycloid.Stages;

namespace FemEngine.Tests.Machines.Cycloid;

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

        // Lost motion is the greatest free play, and the wind-up under a small share of the torque both ways. The
        // pins' longest lever is shortest when two of the four share it.
        double lever =
            15 * result.Positions.Min(at => Math.Cos(Math.IEEERemainder(at.CrankAngle * 8 / 7, Math.PI / 2)));
        AssertWithin(0.01, 2 * 0.05 / 15, first.FreePlay);
        Assert.InRange(
            cycle.LostMotion - 2 * 0.05 / lever, 0.03 * 2 * 1e4 / cycle.Stiffness, 0.15 * 2 * 1e4 / cycle.Stiffness);

        // The journal turns in the bore at N / z of the crank's speed.
        double pv = result.Positions.Average(at => at.Eccentric.Force) / (12 * 10) * 6 * 100 * 8 / 7;
        AssertWithin(
            1e-3, pv, BushingDuty.Of(stage, result.Positions).Single(duty => duty.Part == "eccentric bushing").MeanPv);
        Assert.Contains("pv-exceeded", result.Codes());
    }

    // Johnson, Contact Mechanics, section 4.2: as a line contact rolls by, the shear beneath it swings between plus
    // and minus a quarter of the peak pressure. Its von Mises amplitude is root 3 of that, about a compressive mean.
    [Theory]
    [InlineData(70_000, 20)]
    [InlineData(20_000, 20)]
    public void TheLobesFatigueIsThatOfHertzsReversingShear(double modulus, double torque)
    {
        var curve = new SnCurve([new(1e3, 900), new(1e6, 400)], 400);
        CycloidStage stage = Small with
        {
            Disk = Small.Disk with
            {
                Material = Steel with { YoungsModulus = modulus, YieldStrength = null },
                Fatigue = new(curve, double.PositiveInfinity, MeanStressRule.Goodman, 1000, reduction: 1.25),
            },
            Output = new(4, 14, new(2, PartMaterial.Rigid, new(2.5, Polymer with { YieldStrength = null }))),
            Ring = Small.Ring with { Pin = new(3, PartMaterial.Rigid) },
            Eccentric = new(6, PartMaterial.Rigid),
            Load = new(1000 * torque, 0.2) { Positions = 3 },
        };

        CycloidResult result = stage.Run(threads: 2);

        double pressure = result.Positions.Max(at => at.RingPins.Max(pin => pin.HertzPressure.Value));
        Assert.Equal("on the lobes", result.Cycle.Fatigue.Where);
        AssertWithin(0.05, 400 / 1.25 / (Math.Sqrt(3) / 4 * pressure), result.Cycle.Fatigue.Fatigue.SafetyFactor);

        // No part has a yield strength, so the worst position is that of the greatest stress.
        Assert.Equal(
            result.Positions.Max(at => at.Parts.Max(part => part.PeakVonMises)),
            result.Positions[result.Cycle.Worst].Parts.Max(part => part.PeakVonMises));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void APinThatStandsProudIsMetAtItsWorst(int seed)
    {
        var random = new Random(seed);
        Point2[] errors =
            [.. Enumerable.Range(0, 8).Select(_ => Point2.Polar(0.03, Math.Tau * random.NextDouble()))];
        CycloidStage stage = Small with
        {
            Ring = Small.Ring with { Errors = errors },
            Disk = Small.Disk with { PinRadiusOffset = 0.04 },
            Load = Small.Load with { Positions = 4 },
        };
        double Force(double angle) => Enumerable.Range(0, 8).Max(new Seating(stage, angle).ExpectedForce);

        double[] angles = CrankAngles.Of(stage, PeakScout.Angles(stage, new()));

        Assert.Equal((4, 0), (angles.Distinct().Count(), angles[0]));
        AssertWithin(0.05, Enumerable.Range(0, 7 * 360 / 2).Max(i => Force(i * Math.Tau / 180)), angles.Max(Force));
    }

    // Lame's stress in this bushing is 29.4 MPa before there is any torque, which then adds little.
    [Fact]
    public void APressFitThatYieldsByItselfLeavesNoTorque()
    {
        var bushing =
            new Bushing(6, Polymer with { YieldStrength = 27.5 }) { Fit = BushingFit.Pressed, Clearance = -0.05 };
        CycloidStage stage = Small with
        {
            Eccentric = Small.Eccentric with { Bushing = bushing },
            Load = new(1000, 0) { Positions = 2 },
            Mesh = new(MaxPasses: 1),
        };

        Assert.Equal(new TorqueLimit("eccentric bushing", 0, IsSolved: true), stage.Run(threads: 2).Cycle.Limit);
    }
}
