namespace FemEngine.Tests.Machines.Solids;

/// <summary>A mesh too coarse to show its own error must not vouch for anything.</summary>
public sealed class CoarseMeshTests
{
    // Lame's thick ring: 180 MPa in the bore gives a hoop stress of 204 MPa and a von Mises stress of 333 MPa.
    private const string Ring = """
        kind: solid
        model: revolved
        angle: 90 deg
        mesh: {cells: hexahedra, size: 40 mm}
        parts: {ring: {material: steel, outline: {rectangle: {from: [10 mm, 0 mm], to: [40 mm, 10 mm]}}}}
        supports: [{at: start, hold: normal}, {at: end, hold: normal}, {at: bottom, hold: y}]
        loads: [{at: left, pressure: 180 MPa}]
        materials: {steel: {yield_strength: 300 MPa}}
        """;

    private const string Bar = """
        kind: solid
        model: extruded
        thickness: 100 mm
        analysis: frequency
        modes: 1
        mesh: {size: 5 mm, layers: 1}
        parts: {bar: {material: steel, outline: {rectangle: {width: 10 mm, height: 5 mm}}}}
        supports: [{at: start, hold: all}]
        materials: {spare: {conductivity: 1 W/(m*K)}}
        """;

    [Fact]
    public void ARingThatYieldsDoesNotHoldOnTheCoarsestGrid()
    {
        var run = SolidRun.Of(Ring);
        Assert.NotEqual("holds", run.Status);
        Assert.Contains("mesh-not-converged", run.Warnings);
    }

    [Theory]
    [InlineData("{cells: hexahedra, size: 15 mm}")]
    [InlineData("{cells: hexahedra, size: 8 mm}")]
    [InlineData("{cells: hexahedra, size: 4 mm}")]
    [InlineData("{cells: wedges, size: 40 mm}")]
    public void ThePeakIsWithinTwiceItsErrorOfLames(string mesh)
    {
        var run = SolidRun.Of(Ring, $"mesh={mesh}", "materials.steel.yield_strength=330 MPa");
        double exact = Math.Sqrt(204 * 204 + 204 * 180 + 180 * 180);
        run.AssertNear(exact, "parts.0.peak_von_mises_MPa", 2 * run["parts.0.stress_error"]);
        Assert.NotEqual("holds", run.Status);
    }

    [Fact]
    public void APointThatOnlyStopsDriftIsNotSingularOnALoadedFace()
    {
        var run = SolidRun.Of(Ring, "mesh={size: 5 mm}", "loads.0.pressure=90 MPa",
            "supports.2={at: [10 mm, 0 mm, 0 mm], hold: y}");
        Assert.Equal("holds", run.Status);
        run.AssertNear(333.0 / 2, "parts.0.peak_von_mises_MPa", 0.05);
    }

    [Fact]
    public void TheRigidModesOfAThinSheetAreNotTakenForErrors()
    {
        var run = SolidRun.Of(Bar, "thickness=1 mm", "modes=4", "mesh={size: 25 mm}",
            "parts.bar.outline.rectangle={width: 300 mm, height: 300 mm}",
            "supports=[{at: [left, right, top, bottom], hold: z}]",
            "materials.steel={youngs_modulus: 200 GPa, poissons_ratio: 0.3, density: 7800 kg/m^3}");

        // Navier's simply supported square plate: f = pi / a^2 * sqrt(D / (rho t)).
        double navier = Math.PI / (0.3 * 0.3) * Math.Sqrt(200e9 * 1e-6 / (12 * 0.91) / 7800);
        run.AssertNear(navier, "steps.0.natural_frequencies_Hz.3", 0.02);
        Assert.Equal("solved", run.Status);
        Assert.True(run["accuracy.estimated"] > 0);
    }

    [Fact]
    public void OneLayerHasNoEstimate()
    {
        var run = SolidRun.Of(Bar);
        Assert.Equal("uncertain", run.Status);
        Assert.Null(run.Text("accuracy.estimated"));
        Assert.Contains("one cell thick", run.Text("warnings.0.message"));
    }
}
