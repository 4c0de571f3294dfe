using FemEngine.Tests.Cli;

namespace FemEngine.Tests.Machines.Solids;

public class ExampleTests
{
    [Theory]
    [InlineData("nafems-le1", "probes.0.syy_MPa", 92.7, 0.01)]
    [InlineData("nafems-le11", "probes.0.syy_MPa", -105, 0.02)]
    [InlineData("nafems-t3", "probes.0.temperature_C", 36.60, 0.01)]
    [InlineData("nafems-t4", "probes.0.temperature_C", 18.3, 0.01)]
    public void APlaneBenchmarkConvergesOnItsPublishedFigure(
        string example, string key, double published, double tolerance)
    {
        var run = SolidRun.Example(example);
        run.AssertNear(published, key, tolerance);
        Assert.True(run.Find("accuracy.is_met").GetBoolean());
    }

    [Fact]
    public void TheThickPlateOfLe10GivesItsPublishedStress()
    {
        var run = SolidRun.Example("nafems-le10");
        run.AssertNear(-5.38, "probes.0.syy_MPa");
        Assert.Equal("point-support", run.Text("singularities.0.cause"));
    }

    // One percent of 927 K would pass with an eighth of the drop missing, so the drop is what is compared.
    [Fact]
    public void TheRadiatingBarOfT2CoolsByItsPublishedDrop() =>
        Assert.Equal(1000 - 927.0, 1000 - 273.15 - SolidRun.Example("nafems-t2")["probes.0.temperature_C"], 0.73);

    [Fact]
    public void TheMembraneOfFv32HasItsPublishedFrequencies()
    {
        var run = SolidRun.Example("nafems-fv32");
        Assert.All(new[] { 44.623, 130.03, 162.70, 246.05, 379.90, 391.44 }.Index(),
            mode => run.AssertNear(mode.Item, $"steps.0.natural_frequencies_Hz.{mode.Index}"));
        Assert.Equal("solved", run.Status);
    }

    // Howland's strip with a hole a fifth of its width: 3.14 times the gross stress of 40 MPa.
    [Fact]
    public void ThePlateThatNewPrintsTakesFifteenLinesAndHolds()
    {
        string deck = Invocation.Fem("new", "solid").Output;
        Assert.InRange(deck.Split('\n').Count(line => line.Trim() is not ("" or ['#', ..])), 1, 15);
        var run = SolidRun.Of(deck);
        run.AssertNear(3.14 * 40, "parts.0.peak_von_mises_MPa");
        run.AssertNear(235 / (3.14 * 40), "verdict.least_safety_factor");
        run.AssertNear(-20_000, "steps.0.reactions.0.fx_N", 1e-9);
        Assert.Equal("holds", run.Status);
    }
}
