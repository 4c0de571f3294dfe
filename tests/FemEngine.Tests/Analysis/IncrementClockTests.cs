using FemEngine.Analysis.Nonlinear;
using FemEngine.Analysis.Steps;

namespace FemEngine.Tests.Analysis;

public class IncrementClockTests
{
    [Fact]
    public void IncrementsEndAtEachStopWithinThePeriod() =>
        Assert.Equal([0.25, 0.375, 0.625, 0.75, 1], Ends(period: 1, length: 0.25, stops: [0.75, 0.375, 3]));

    // A total time of 0.3 in a step that starts at 0.1 is 0.19999999999999998.
    [Fact]
    public void AStopThatMissesTheEndByRoundOffLeavesNoSliver() =>
        Assert.Equal([0.1, 0.2], Ends(period: 0.2, length: 0.1, stops: [0.3 - 0.1]));

    private static List<double> Ends(double period, double length, double[] stops)
    {
        var clock = new IncrementClock(new Increments(length, length, length) { Stops = stops }, period);
        List<double> ends = [];
        while (!clock.IsDone)
        {
            clock.Accept(iterations: 1);
            ends.Add(clock.Time);
        }

        return ends;
    }
}
