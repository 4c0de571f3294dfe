namespace FemEngine.Tests.Machines.Solids;

/// <summary>What <c>accuracy: 1 %</c> gives, against closed forms, and what it calls a singularity.</summary>
public class AccuracyTests
{
    private const string Peak = "parts.0.peak_von_mises_MPa";

    // A quarter of a plate 100 times as wide as its hole, under 10 MPa along x.
    private const string Kirsch = """
        kind: solid
        model: plane_stress
        thickness: 1 mm
        parts:
          plate:
            material: steel
            outline:
              - rectangle: {from: [0 mm, 0 mm], to: [500 mm, 500 mm]}
              - subtract: {ellipse: {width: 10 mm, height: 10 mm}, name: hole}
        supports: [{at: left, hold: normal}, {at: bottom, hold: normal}]
        loads: [{at: right, pressure: -10 MPa}]
        accuracy: 1%
        """;

    // Half of a cross, so that no support is singular. The inner corner is at (10, 10).
    private const string Bracket = """
        kind: solid
        model: plane_stress
        thickness: 1 mm
        parts:
          bracket:
            material: steel
            outline:
              path:
                - from: [0 mm, 0 mm]
                - {to: [50 mm, 0 mm]}
                - {to: [50 mm, 10 mm], name: tip}
                - {to: [10 mm, 10 mm]}
                - {to: [10 mm, 50 mm]}
                - {to: [0 mm, 50 mm], name: top}
        supports: [{at: top, hold: y}, {at: [0 mm, 50 mm], hold: x}]
        loads: [{at: tip, torque: 1 N*m}]
        accuracy: 1%
        """;

    private const string Cantilever = """
        kind: solid
        model: plane_stress
        thickness: 1 mm
        parts: {beam: {material: steel, outline: {rectangle: {from: [0 mm, -5 mm], to: [100 mm, 5 mm]}}}}
        supports: [{at: left, hold: all}]
        loads: [{at: right, force: {y: -10 N}}]
        probes: [{at: [50 mm, 5 mm]}, {at: [100 mm, 0 mm]}]
        accuracy: 1%
        """;

    [Theory]
    [InlineData(10, 3)]
    [InlineData(2, 11)]
    public void AHoleGivesThePeakOfKirschAndInglisAndIsNotSingular(int width, double factor)
    {
        var run = SolidRun.Of(Kirsch, $"parts.plate.outline.1.subtract.ellipse.width={width} mm");
        run.AssertNear(10 * factor, Peak);
        run.AssertNear(5, "parts.0.y_mm");
        Assert.Equal("holds", run.Status);
    }

    // Southwell and Gough: the hoop stress at a cavity's equator is (27 - 15 nu)/(14 - 10 nu) of the tension.
    [Fact]
    public void ASphericalCavityGivesItsClosedForm() => SolidRun
        .Of(Kirsch, "model=axisymmetric", "thickness=null", "supports=[{at: bottom, hold: y}]", "loads.0.at=top",
            "probes=[{at: [5 mm, 0 mm]}]")
        .AssertNear(10 * 22.5 / 11, "probes.0.syy_MPa");

    [Fact]
    public void ASharpInnerCornerIsSingular()
    {
        var run = SolidRun.Of(Bracket);
        Assert.Equal(["singular-peak"], run.Warnings);
        Assert.Equal("uncertain", run.Status);
        Assert.Equal(("reentrant-corner", 10, 10),
            (run.Text("singularities.0.cause"), run["singularities.0.x_mm"], run["singularities.0.y_mm"]));
        Assert.True(run.Find("parts.0.excludes_singularity").GetBoolean());
        run.AssertNear(SolidRun.Of(Bracket, "accuracy=0.3 %", "mesh.size=1 mm")[Peak], Peak);
    }

    [Theory]
    [InlineData("0.1 mm")]
    [InlineData("2 mm")]
    public void AFilletIsNotSingularHoweverSmall(string radius)
    {
        string fillet = $"parts.bracket.outline.path.3.fillet={radius}";
        var run = SolidRun.Of(Bracket, fillet);
        Assert.Equal("holds", run.Status);
        run.AssertNear(SolidRun.Of(Bracket, fillet, "accuracy=0.2 %")[Peak], Peak);
    }

    [Fact]
    public void AClampedCornerIsSingularAndTheRestOfTheBeamIsRight()
    {
        var run = SolidRun.Of(Cantilever);
        Assert.Equal(["singular-peak"], run.Warnings);
        Assert.Equal(("support-end", 2), (run.Text("singularities.0.cause"), run["singularities.0.nodes"]));
        run.AssertNear(10 * 50 * 6 / 100.0, "probes.0.sxx_MPa");

        // F L^3/(3 E I) + 6 F L/(5 G A)
        run.AssertNear(-(1e7 / (3 * 210e3 * 1000 / 12) + 1.2 * 1000 / (210e3 / 2.6 * 10)), "probes.1.uy_mm");
    }

    [Theory]
    [InlineData("point-load", "loads=[{at: [100 mm, 0 mm], force: {x: 100 N}}]")]
    [InlineData("point-support", "supports=[{at: [0 mm, -5 mm], hold: all}, {at: [60 mm, -5 mm], hold: y}]")]
    public void AForceAtAPointIsSingular(string cause, string setting) =>
        Assert.Equal(
            cause, SolidRun.Of(Cantilever, setting, "probes=null", "accuracy=3 %").Text("singularities.0.cause"));

    // Under a strip of pressure p on a half plane, sxx = syy = -p at the surface.
    [Fact]
    public void TheEndOfAPressureIsNotSingular()
    {
        var run = SolidRun.Of(
            Kirsch,
            "parts.plate.outline={rectangle: {from: [0 mm, -2 m], to: [2 m, 0 mm]}}",
            "loads=[{at: {name: top, x: [0 mm, 5 mm]}, pressure: 10 MPa}]");
        run.AssertNear(10, Peak);
        Assert.Equal("holds", run.Status);
    }

    [Fact]
    public void TheEdgeOfAJointBetweenStiffAndSoftIsSingular()
    {
        var run = SolidRun.Of(
            Cantilever,
            "parts.pad={material: pom, outline: {rectangle: {from: [100 mm, -5 mm], to: [120 mm, 5 mm]}}}",
            "supports=[{at: beam.left, hold: x}, {at: [0 mm, 0 mm], hold: y}]",
            "loads=[{at: pad.right, pressure: -1 MPa}]",
            "probes=null");
        Assert.Equal(("material-junction", 100), (run.Text("singularities.0.cause"), run["singularities.0.x_mm"]));
    }

    [Fact]
    public void AClampInASweptModelIsSuspectedWithoutProof()
    {
        var run = SolidRun.Of(Cantilever, "model=extruded", "thickness=10 mm", "probes=null", "accuracy=20 %");
        Assert.Equal("uncertain", run.Status);
        Assert.False(run.Find("singularities.0.is_confirmed").GetBoolean());
    }

    [Fact]
    public void TooFewPassesAreNeverCalledSound()
    {
        var run = SolidRun.Of(Kirsch, "mesh.max_passes=2", "accuracy=0.01 %");
        Assert.Equal(["mesh-not-converged"], run.Warnings);
        Assert.Equal("uncertain", run.Status);
    }

    [Fact]
    public void APeakAboveYieldIsOverloaded()
    {
        var run = SolidRun.Of(Kirsch, "loads.0.pressure=-250 MPa");
        Assert.Equal(["yield-exceeded"], run.Warnings);
        Assert.Equal("overloaded", run.Status);
    }
}
