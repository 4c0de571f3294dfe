using CsCheck;
using FemEngine.Analysis.Fatigue;
using FemEngine.Analysis.Materials;
using static FemEngine.Tests.Analysis.Fatigue.Bars;

namespace FemEngine.Tests.Analysis.Fatigue;

public class StressLifeTests
{
    // The amplitude halves every three decades, and then every one.
    private static readonly SnCurve Kinked = new([new(1e3, 800), new(1e6, 400), new(1e7, 200)]);
    private static readonly SnCurve Steel = new([new(1e3, 500), new(1e6, 250)], EnduranceLimit: 250);

    [Theory]
    [InlineData(1, 1600)]
    [InlineData(1e3, 800)]
    [InlineData(31622.7766, 565.685425)]
    [InlineData(1e6, 400)]
    [InlineData(3162277.66, 282.842712)]
    [InlineData(1e8, 100)]
    public void ACurveIsStraightOnLogarithmicAxes(double cycles, double amplitude)
    {
        Assert.Equal(1, Kinked.Strength(cycles) / amplitude, 1e-8);
        Assert.Equal(1, Kinked.Life(amplitude) / cycles, 1e-7);
    }

    [Fact]
    public void LifeIsUnlimitedUpToTheEnduranceLimitAndNoFurther()
    {
        Assert.Equal(double.PositiveInfinity, Steel.Life(250));
        Assert.Equal(1e6, Steel.Life(250.000001), 1.0);
        Assert.Equal(250, Steel.Strength(double.PositiveInfinity));
    }

    // 1000 (2 N)^-0.1 = 500 at 2 N = 2^10.
    [Fact]
    public void BasquinsLawCountsReversals() => Assert.Equal(512, SnCurve.Basquin(1000, -0.1).Life(500), 1e-9);

    [Theory]
    [InlineData(600, 540, 300)]
    [InlineData(1800, 1620, 700)]
    public void AnEstimateForSteelFollowsTheRuleOfThumb(double tensile, double atThousand, double limit)
    {
        var curve = SnCurve.EstimatedForSteel(tensile);
        Assert.Equal(atThousand, curve.Strength(1e3), 1e-9);
        Assert.Equal(Math.Sqrt(atThousand * limit), curve.Strength(Math.Pow(10, 4.5)), 1e-9);
        Assert.Equal(limit, curve.Strength(1e9));
    }

    // An amplitude of 0.8 of the strength, on a mean of half the limit: 1/1.3; the root of 0.8 n + n^2/4 = 1; 1/0.8.
    [Theory]
    [InlineData("Goodman", 0.769231, 400)]
    [InlineData("Soderberg", 0.769231, 400)]
    [InlineData("Gerber", 0.961250, 800 / 3.0)]
    [InlineData("None", 1.25, 200)]
    public void ATensileMeanCountsByItsRule(string rule, double factor, double reversed)
    {
        PointFatigue point = new StressLife(Steel, 1e6, Enum.Parse<MeanStressRule>(rule), 600)
            .Assess([Pull(500), Pull(100)]);
        Assert.Equal(factor, point.SafetyFactor, 1e-6);
        Assert.Equal(1, Math.Min(point.Life, 1e9) / (reversed > 250 ? Life(reversed) : 1e9), 1e-9);
    }

    [Fact]
    public void ACompressiveMeanNeitherHarmsNorHelps()
    {
        PointFatigue point = Goodman().Assess([Pull(-600), Pull(0)]);
        Assert.Equal(-300, point.Cycle.Mean, 1e-9);
        Assert.Equal(250 / 300.0, point.SafetyFactor, 1e-12);
        Assert.Equal(Life(300), point.Life, 1e-3);
    }

    [Fact]
    public void AReductionWeakensTheCurveAndLeavesTheMeanAlone()
    {
        PointFatigue point = Goodman(reduction: 2).Assess([Pull(400), Pull(200)]);
        Assert.Equal(1 / (100 / 125.0 + 0.5), point.SafetyFactor, 1e-12);
        Assert.Equal(Life(400), point.Life, 1e-3);
    }

    [Fact]
    public void AMeanAboveTheTensileStrengthLeavesNoLife() =>
        Assert.Equal(0, Goodman().Assess([Pull(701), Pull(699)]).Life);

    // The difference of two von Mises stresses would find no cycle here, nor in the next test.
    [Fact]
    public void ReversedShearHasAnAmplitudeOfRootThreeTimesItself() =>
        Assert.Equal(250 / (100 * Math.Sqrt(3)), Goodman().Assess([Shear(100), Shear(-100)]).SafetyFactor, 1e-12);

    [Fact]
    public void AShaftInRotatingBendingAndSteadyTorsionGivesTheShaftFormula() => Assert.Equal(
        1 / (120 / 250.0 + Math.Sqrt(3) * 80 / 600),
        Goodman().Assess([Pull(120) + Shear(80), Pull(-120) + Shear(80)]).SafetyFactor,
        1e-12);

    [Fact]
    public void RoundOffCannotTurnTheSignOfASteadyShear() =>
        Assert.Equal(80 * Math.Sqrt(3), StressCycle.Between(Shear(80) + Pull(-1e-9), Shear(80)).Mean, 1e-6);

    // The widest swing is from -210 to 200 MPa, but a narrower one has a mean that makes it worse.
    [Fact]
    public void TheWorstPairOfStatesCountsAndNotTheWidest()
    {
        SymmetricTensor[] states = [Pull(-210), Pull(200), Shear(190)];
        double widest = Goodman().Assess(states.AsSpan(0, 2)).SafetyFactor;
        double size = Math.Sqrt(100 * 100 + 3 * 95 * 95);
        Assert.Equal(250 / 205.0, widest, 1e-12);
        Assert.Equal(1 / (size / 250 + size / 600), Goodman().Assess(states).SafetyFactor, 1e-12);
    }

    [Fact]
    public void StressesRaisedByTheSafetyFactorLastJustTheRequiredLife()
    {
        var random = new PCG(1, 1);
        for (int sample = 0; sample < 200; sample++)
        {
            var method = new StressLife(Kinked, 2e5, (MeanStressRule)(sample % 4), 900, reduction: 1.3);
            int[] values = Gen.Int[-300, 300].Array[18].Generate(random, null, out _);
            SymmetricTensor[] states =
                [.. values.Select(value => (double)value).Chunk(6).Select(each => SymmetricTensor.From(each))];
            double factor = method.Assess(states).SafetyFactor;
            Assert.Equal(2e5, method.Assess(Array.ConvertAll(states, state => factor * state)).Life, 1e-3);
        }
    }

    [Fact]
    public void ASecondSwingIsNoticedAndATurningStressIsNot()
    {
        SymmetricTensor[] circle =
        [
            .. Enumerable.Range(0, 24).Select(i => Math.Tau * i / 24)
                .Select(angle => Pull(Math.Sqrt(3) * Math.Cos(angle)) + Shear(Math.Sin(angle))),
        ];
        Assert.False(StressLife.HasSeveralCycles(circle));
        Assert.True(StressLife.HasSeveralCycles([Pull(0), Pull(100), Pull(0), Pull(90)]));
    }

    private static StressLife Goodman(double reduction = 1) => new(Steel, 1e6, MeanStressRule.Goodman, 600, reduction);

    private static SymmetricTensor Pull(double stress) => new(stress, 0, 0, 0);

    private static SymmetricTensor Shear(double stress) => new(0, 0, 0, stress);
}
