namespace FemEngine.Tests.Machines.Solids;

public class NonlinearExampleTests
{
    [Fact]
    public void TheRollerGivesHertzsPressureWithNoSizeSetByHand()
    {
        var run = SolidRun.Example("nafems-roller");
        run.AssertNear(3585, "contacts.0.peak_pressure_MPa", 0.02);
        Assert.Equal(17_500, run.History("contacts.0.fy_N")[^1], 1e-3);
        Assert.True(run.Find("accuracy.is_met").GetBoolean());
        Assert.Empty(run.Find("singularities").EnumerateArray());
    }

    // a^3 = 3 F R / (4 E*) and p = 3 F / (2 pi a^2). The von Mises stress peaks at 0.62 p, at a depth of 0.48 a.
    [Fact]
    public void TheBallGivesHertzsPressureAndTheStressBeneathIt()
    {
        double radius = Math.Cbrt(3 * 30 * 5 * 0.91 / (4 * 210_000)), pressure = 1.5 * 30 / (Math.PI * radius * radius);
        var run = SolidRun.Example("ball");
        run.AssertNear(pressure, "contacts.0.peak_pressure_MPa", 0.02);
        run.AssertNear(0.62 * pressure, "parts.0.peak_von_mises_MPa", 0.02);
        run.AssertNear(0.48 * radius, "parts.0.y_mm", 0.2);
        Assert.Equal("holds", run.Status);
    }

    // p = E d / (r (h + s)), where h and s are (outer^2 + inner^2) / (outer^2 - inner^2) of the hub and the shaft.
    [Fact]
    public void ThePressFitGivesLamesPressureAndHoopStress()
    {
        const double Pressure = 210_000 * 0.02 / (20 * (5 / 3.0 + 5 / 3.0));
        var run = SolidRun.Example("press-fit");
        run.AssertNear(Pressure, "contacts.0.peak_pressure_MPa");
        run.AssertNear(5 / 3.0 * Pressure, "probes.0.szz_MPa");
        Assert.Equal("hub", run.Text("probes.0.part"));
    }

    // Hill: with the front at c, the outer hoop stress is 2 k c^2 / b^2. Unloading takes away Lame's 2 p / 3.
    [Fact]
    public void TheYieldedCylinderKeepsHillsResidualStress()
    {
        double loaded = 2 * 650 / Math.Sqrt(3) * 15 * 15 / (20 * 20);
        var run = SolidRun.Example("autofrettage");
        Assert.Equal(loaded, run.History("probes.1.von_mises_MPa").Max() / Math.Sqrt(1 - 0.3 + 0.09), 0.01 * loaded);
        run.AssertNear(loaded - 2 * 468.5 / 3, "probes.1.szz_MPa", 0.02);
        Assert.Equal("holds", run.Status);
    }

    [Theory]
    [InlineData(500, "holds")]
    [InlineData(1000, "uncertain")]
    [InlineData(2500, "overloaded")]
    public void TheColumnBucklesAtEulersLoad(int load, string status)
    {
        const double Euler = Math.PI * Math.PI * 210_000 * (25 * 125 / 12.0) / (500 * 500);
        var run = SolidRun.Example("column", $"loads.0.force.y=-{load} N");
        run.AssertNear(Euler / load, "least_buckling_factor");
        Assert.Equal(status, run.Status);
    }
}
