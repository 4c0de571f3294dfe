using FemEngine.Numerics.Ode;

namespace FemEngine.Tests.Numerics.Ode;

public class SteppingTests
{
    private static readonly OdeSystem Oscillator = new(Problems.Oscillator);

    public static TheoryData<string> Methods => EventTests.Methods;

    [Theory]
    [MemberData(nameof(Methods))]
    public void TimeCanTurnBack(string method)
    {
        OdeIntegrator integrator = Problems.Start(method, Oscillator, [0, 1]);
        integrator.Advance(2);

        OdeSolution back = integrator.Solve(-3);

        Assert.Equal((2, -3, OdeStatus.Finished), (back.Times[0], back.Times[^1], back.Status));
        Assert.Equal(Math.Sin(-3), back.States[^1][0], 1e-8);
        Assert.Equal(Math.Sin(-1.234), back.At(-1.234)[0], 1e-8);
        Assert.Throws<ArgumentOutOfRangeException>(() => back.At(2.1));
        Assert.Throws<ArgumentOutOfRangeException>(() => integrator.Interpolate(0, new double[2]));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void EndsAHairApartAreEachReachedAndNeverPassed(string method)
    {
        double end = 0;
        var system = new OdeSystem((t, y, rate) => Problems.Oscillator(t, t <= end ? y : [], rate));
        OdeIntegrator integrator = Problems.Start(method, system, [0, 1]);

        foreach (double next in new[] { 1e-30, 1, Math.BitIncrement(1), 1 + 1e-13, 2, 2 })
        {
            Assert.Equal(OdeStatus.Finished, integrator.Advance(end = next));
            Assert.Equal(end, integrator.Time);
        }

        Assert.Equal(Math.Sin(2), integrator.State[0], 1e-8);
    }

    [Theory]
    [InlineData(Problems.Explicit)]
    [InlineData(Problems.Implicit)]
    public void ASmallComponentIsHeldToItsOwnToleranceAndNoStepExceedsTheGreatest(string method)
    {
        var system = new OdeSystem((t, _, rate) => (rate[0], rate[1]) = (1, 1e-11 * Math.Cos(100 * t)));
        var options = new OdeOptions { AbsoluteTolerances = [1e-6, 1e-20], MaxStep = 0.1 };

        OdeSolution solution = Problems.Start(method, system, [0, 0], options).Solve(1);
        OdeSolution loose = Problems.Start(method, system, [0, 0], new OdeOptions { MaxStep = 0.1 }).Solve(1);

        Assert.Equal(Math.Sin(100), solution.States[^1][1] / 1e-13, 1e-4);
        Assert.Equal(0.1, loose.Times.Zip(loose.Times.Skip(1), (from, to) => to - from).Max(), 1e-15);
    }

    [Theory]
    [InlineData(Problems.Explicit, false, false)]
    [InlineData(Problems.Fixed, false, false)]
    [InlineData(Problems.Implicit, false, false)]
    [InlineData(Problems.Implicit, false, true)]
    [InlineData(Problems.Implicit, true, false)]
    [InlineData(Problems.Implicit, true, true)]
    public void StepsEventsAndRestartsAllocateNothing(string method, bool isSparse, bool hasJacobian)
    {
        // The count now and then gains a few kilobytes while other tests run. Our own allocations would always recur.
        Assert.Contains(0, Enumerable.Range(0, 3).Select(_ => BytesOfStepping(method, isSparse, hasJacobian)));
    }

    [Theory]
    [InlineData(Problems.Explicit)]
    [InlineData(Problems.Implicit)]
    public void ASolutionThatBlowsUpStopsWhereItDoes(string method)
    {
        OdeIntegrator integrator = Problems.Start(method, new((_, y, rate) => rate[0] = y[0] * y[0]), [1]);

        OdeException failure = Assert.Throws<OdeException>(() => integrator.Advance(2));

        Assert.Equal(OdeFailure.StepTooSmall, failure.Failure);
        Assert.Equal(1, failure.Time, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void NaNStopsTheIntegrationAtTheLastGoodState(string method)
    {
        OdeIntegrator integrator = Problems.Start(method, new((t, _, rate) => rate[0] = t > 1 ? double.NaN : 1), [0]);

        OdeException failure = Assert.Throws<OdeException>(() => integrator.Advance(2));

        Assert.Equal((OdeFailure.NotFinite, integrator.Time), (failure.Failure, failure.Time));
        Assert.InRange(failure.Time, 0.997, 1);
        Assert.Equal(failure.Time, integrator.State[0], 1e-12);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void TheLimitOnStepsAndCancellationAreHonoured(string method)
    {
        OdeIntegrator integrator = Problems.Start(method, Oscillator, [0, 1], new OdeOptions { MaxStepCount = 5 });

        Assert.Throws<OperationCanceledException>(() => integrator.Solve(100, new CancellationToken(true)));
        Assert.Throws<OperationCanceledException>(() => integrator.Advance(100, new CancellationToken(true)));
        Assert.Equal(OdeFailure.TooManySteps, Assert.Throws<OdeException>(() => integrator.Advance(100)).Failure);
        Assert.Equal(5, integrator.Statistics.Steps);
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        var withMass = new OdeSystem(Problems.Oscillator) { MassMatrix = [(0, 2, 1)] };
        Func<object>[] mistakes =
        [
            () => new DormandPrince(withMass, 0, [0, 1]),
            () => new Radau(withMass, 0, [0, 1]),
            () => new Radau(Oscillator, 0, []),
            () => new DormandPrince(Oscillator, 0, [double.NaN, 1]),
            () => new DormandPrince(Oscillator, 0, [0, 1], new OdeOptions { AbsoluteTolerances = [1e-6] }),
            () => new DormandPrince(Oscillator, 0, [0, 1], new OdeOptions { RelativeTolerance = 0 }),
            () => new DormandPrince(Oscillator, 0, [0, 1]).Step(double.NaN),
            () => new RungeKutta4(Oscillator, 0, [0, 1], step: 0),
        ];

        Assert.All(mistakes, mistake => Assert.ThrowsAny<ArgumentException>(mistake));
    }

    private static long BytesOfStepping(string method, bool isSparse, bool hasJacobian)
    {
        OdeSystem tree = Problems.Tree(10, 2, 100, isSparse, hasJacobian);
        OdeIntegrator integrator = Problems.Start(method, tree, Problems.Plucked(10), new OdeOptions());
        var state = new double[20];
        int RestartsUpTo(double end)
        {
            int restarts = 0;
            for (OdeStatus status; (status = integrator.Step(end)) != OdeStatus.Finished;)
            {
                integrator.Interpolate((integrator.PreviousTime + integrator.Time) / 2, state);
                if (status == OdeStatus.StoppedAtEvent)
                {
                    integrator.Restart(integrator.Time, integrator.State);
                    restarts++;
                }
            }

            return restarts;
        }

        RestartsUpTo(1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        int restarts = RestartsUpTo(5);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.True(restarts > 5);
        return allocated;
    }
}
