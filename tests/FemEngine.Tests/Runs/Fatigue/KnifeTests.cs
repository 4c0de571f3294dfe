using FemEngine.Tests.Machines.Solids;

namespace FemEngine.Tests.Runs.Fatigue;

public class KnifeTests
{
    // The edge's middle is 50 mm below the probe, so beam theory gives 6 F l/(t w^2) there. The deflection is
    // CalculiX's, on a mesh of 2 mm.
    [Fact]
    public void TheKnifeBendsAsABeamAndHolds()
    {
        var run = SolidRun.Example("parts/mulcher-knife", "probes=[{at: [-30 mm, -45 mm]}]");
        run.AssertNear(6 * 1000 * 50 / (10 * 60.0 * 60), "probes.0.syy_MPa", 0.05);
        run.AssertNear(0.02448, "steps.0.extremes.displacement_mm.max", 0.02);
        Assert.Equal("holds", run.Status);
    }
}
