using FemEngine.Machines.Drives;
using FemEngine.Machines.Drives.Motors;
using static FemEngine.Tests.Machines.Drives.SampleDrives;

namespace FemEngine.Tests.Machines.Drives;

public sealed class DriveWarningTests
{
    [Fact]
    public void ARunThatEndsOnAnyPartOfTheTorquesPulsationHasNotStalled()
    {
        var large = new InductionMotor(400, 50, 2, 0.03, 0.025, 0.15, 0.15, 6);

        Assert.All(Enumerable.Range(1, 60), step =>
            Assert.Equal(["not-run-up"], Codes(new([new("rotor", 3)], [], large, 0, 0.005 * step))));
    }

    [Fact]
    public void TheRunningSpeedDoesNotDependOnTheHistorysRows()
    {
        // The motor's line meets the load at 80 rad/s.
        Drive drive = Pushed(1, 10, [0.1]) with
        {
            Motor = new CurveMotor(new([(0, 50), (100, 0)])),
            Loads = [new(0, 10)],
        };

        Near(80, DriveAnalysis.Run(drive, new() { Interval = 10 }, new()).Campbell.RunningSpeed);
    }

    [Theory]
    [InlineData(-100, new string[0])]
    [InlineData(-1500, new[] { "not-settled" })]
    public void ALoadThatOverhaulsTheMotorIsSeenToRunAway(double load, string[] codes) =>
        Assert.Equal(codes, Codes(TwoMass with { Loads = [new(1, load)] }));

    [Theory]
    [InlineData(40, new string[0])]
    [InlineData(60, new[] { "still-slipping" })]
    public void AMotorThatRunsUpWithoutItsLoadIsSeenToSlip(double friction, string[] codes) =>
        Assert.Equal(codes, Codes(TwoMass with
        {
            Masses = [TwoMass.Masses[0], new("table", 0.3) { Friction = friction }],
            Links = [TwoMass.Links[0] with { SlipTorque = 50 }],
        }));

    [Fact]
    public void TheBalanceShowsAStepThatIsTooLong() =>
        Assert.Contains("energy-imbalance", Codes(TwoMass with { Integrator = DriveIntegrator.Rk4, Step = 4e-3 }));

    [Theory]
    [InlineData(1e-4, true)]
    [InlineData(2e-5, false)]
    public void AFixedStepMustFollowTheHighestMode(double step, bool isTooLong)
    {
        // The period is 0.27 ms.
        Drive drive = Pushed(10, 0.1, [1, 3], new Link(0, 1, 4e8)) with { Integrator = DriveIntegrator.Rk4 };

        Assert.Equal(isTooLong, Codes(drive with { Step = step }).Contains("step-too-long"));
    }

    private static string[] Codes(Drive drive) =>
        [.. DriveAnalysis.Run(drive, new(), new()).Warnings.Select(warning => warning.Code)];
}
