using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Machines.Solids;

public class SolidContactTests
{
    // Two blocks, each 10 mm high, whose sides are free and do not swell.
    private const string Stack = """
        kind: solid
        model: plane_stress
        thickness: 2 mm
        parts:
          upper: {material: own, outline: {rectangle: {from: [5 mm, 0 mm], to: [15 mm, 10 mm]}}}
          lower: {material: own, outline: {rectangle: {from: [5 mm, -10 mm], to: [15 mm, 0 mm]}}}
        materials:
          own: {youngs_modulus: 100 GPa, poissons_ratio: 0, yield_strength: 500 MPa}
        contacts:
          - {between: [upper, lower]}
        supports:
          - {at: lower.bottom, hold: all}
          - {at: upper.top, hold: x, move: {y: -0.02 mm}}

        """;

    private const string Wide = "parts.lower.outline.rectangle={from: [-10 mm, -10 mm], to: [30 mm, 0 mm]}";

    [Theory]
    [InlineData(100, "model=plane_strain")]
    [InlineData(100, "model=axisymmetric", "thickness=null")]
    [InlineData(100, "model=extruded", "supports.1.hold=[x, z]", "mesh={cells: hexahedra, size: 5 mm, layers: 2}")]
    [InlineData(100, "model=revolved", "thickness=null", "angle=20 deg", "supports.1.hold=[x, z]", "mesh.size=5 mm")]
    [InlineData(150, "contacts.0.interference=0.01 mm")]
    [InlineData(50, "contacts.0.clearance=0.01 mm")]
    [InlineData(50, "parts.upper.outline.rectangle.from=[5 mm, 0.01 mm]")]
    [InlineData(150, "parts.upper.outline.rectangle.from=[5 mm, -0.01 mm]")]
    [InlineData(50, "contacts.0.stiffness=5000 MPa/mm")]
    [InlineData(50, "contacts.0.pressure_curve=[[0 mm, 0 MPa], [0.005 mm, 10 MPa], [0.015 mm, 90 MPa]]")]
    [InlineData(200, "parts.upper.material=rigid")]
    public void AStackCarriesThePressureThatItsSqueezeGives(double pressure, params string[] settings)
    {
        var run = SolidRun.Of(Stack, settings);
        run.AssertNear(pressure, "contacts.0.peak_pressure_MPa", 1e-3);
        Assert.True(run.Find("accuracy.is_met").GetBoolean());
        Assert.False(run.Find("contacts.0.excludes_singularity").GetBoolean());
        Assert.DoesNotContain("contact-missed", run.Warnings);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 2000)]
    public void OnlyATiedContactPulls(bool isTied, double force) => Assert.Equal(force,
        SolidRun.Of(Stack, "supports.1.move.y=0.02 mm", $"contacts.0.tied={isTied}").History("supports.1.fy_N")[^1],
        1e-3);

    [Theory]
    [InlineData("[upper, lower]", 1)]
    [InlineData("[lower.top, upper.bottom]", -1)]
    public void ASlidingBlockDragsWithCoulombsForceOnTheFirstSide(string sides, int sign)
    {
        var run = SolidRun.Of(Stack, Wide, $"contacts.0={{between: {sides}, friction: 0.2}}", "mesh.max_passes=1",
            "supports=[{at: lower.bottom, hold: all}]", "loads=[{at: upper.top, force: {y: -100 N}}]", "increments=2",
            "steps=[{supports: [{at: upper.left, hold: x}]}, {supports: [{at: upper.left, move: {x: 1 mm}}]}]");
        Assert.Equal(sign * 100, run.History("contacts.0.fy_N")[^1], 1e-3);
        Assert.Equal(sign * -20, run.History("contacts.0.fx_N")[^1], 0.01);
    }

    [Theory]
    [InlineData("own")]
    [InlineData("rigid")]
    public void APunchsSharpEdgeIsNamedAndLeftOut(string material)
    {
        var run = SolidRun.Of(Stack, Wide, $"parts.upper.material={material}", "accuracy=5 %");
        Assert.Equal("contact-edge", run.Text("singularities.0.cause"));
        Assert.Equal(5, Math.Abs(run["singularities.0.x_mm"] - 10), 1e-6);
        Assert.True(run.Find("contacts.0.excludes_singularity").GetBoolean());
        Assert.Equal(["singular-peak"], run.Warnings.Distinct());
    }

    [Fact]
    public void APatchThatTheMeshCannotShowHasAWarningAndNoError()
    {
        var run = SolidRun.Example("ball", "mesh.max_passes=1");
        Assert.Contains("contact-unresolved", run.Warnings);
        Assert.Equal(System.Text.Json.JsonValueKind.Null, run.Find("contacts.0.pressure_error").ValueKind);
    }

    [Fact]
    public void SurfacesThatNeverFaceEachOtherAreNamed() =>
        Assert.Contains("contact-missed", SolidRun.Of(Stack, "contacts.0.between=[upper.left, lower.top]").Warnings);

    [Fact]
    public void FacesThatPassThroughEachOtherOutsideAContactAreNamed() => Assert.Contains("contact-missed",
        SolidRun.Of(Stack, "contacts.0.between=[{name: upper.bottom, x: [5 mm, 10 mm]}, lower]", "mesh.max_passes=1")
            .Warnings);

    [Theory]
    [InlineData("-0.02 mm", -2000)]
    [InlineData("0.02 mm", 0)]
    public void PartsThatShareNodesInAMeshFileComeApart(string move, double force)
    {
        using var folder = new ScratchFolder();
        string bonded = folder.Write("bonded.yaml", Stack);
        Assert.Equal(0, Invocation.Fem("mesh", bonded, "--set", "contacts=null", "--out", folder["stack.msh"]).Code);
        var run = SolidRun.OfFile(bonded, "parts={upper: {material: own}, lower: {material: own}}",
            "mesh={file: stack.msh, unit: mm}", "supports.0.at={y: -10 mm}", "supports.1.at={y: 10 mm}",
            $"supports.1.move.y={move}");
        Assert.Equal(force, run.History("supports.1.fy_N")[^1], 1e-3);
    }

    [Theory]
    [InlineData("contacts.0.between=[upper]", "write two parts or faces")]
    [InlineData("contacts.0.between=[upper, top]", "does not start with a part's name")]
    [InlineData("contacts.0.between=[upper, {y: 0 mm}]", "name the part")]
    [InlineData("contacts.0.between=[upper, upper.top]", "on both sides")]
    [InlineData("contacts.0.between=[upper, lower.tpo]", "nothing is named")]
    [InlineData("supports.1.at=[5 mm, 0 mm]", "each have a node here")]
    [InlineData("contacts.0.friction=-0.1", "0 or more")]
    [InlineData("contacts.0={between: [upper, lower], tied: true, friction: 0.1}", "neither part nor slip")]
    [InlineData("contacts.0={between: [upper, lower], clearance: 1 um, interference: 1 um}", "keep one")]
    [InlineData("contacts.0.pressure_curve=[[0 mm, 0 MPa], [1 mm, 0 MPa]]", "higher")]
    [InlineData("analysis=buckling", "is linear")]
    [InlineData("materials.own.tangent_modulus=100 GPa", "less than youngs_modulus")]
    [InlineData("materials.own.hardening=kinematic", "tangent_modulus or hardening_curve")]
    [InlineData("materials.own.hardening_curve=[[0.2 %, 500 MPa], [1 %, 600 MPa]]", "start at zero")]
    [InlineData("materials.own.hardening_curve=[[0 %, 400 MPa], [1 %, 600 MPa]]", "starts at another stress")]
    [InlineData("parts.upper.initial_stress={szz: 1 MPa}", "in plane stress this is zero")]
    public void AMistakeIsNamedBeforeAnythingIsSolved(string setting, string words)
    {
        using var folder = new ScratchFolder();
        var check = Invocation.Fem("check", folder.Write("deck.yaml", Stack), "--set", setting);
        Assert.Equal(2, check.Code);
        Assert.Contains(words, check.Errors);
    }
}
