namespace FemEngine.Tests.Machines.Solids;

/// <summary>Each kind of model, support and load, against a closed form.</summary>
public class LoadTests
{
    // Lame's cylinder: the hoop stress at the bore is p (b^2 + a^2)/(b^2 - a^2) = 50 MPa.
    private const string Tube = """
        kind: solid
        model: axisymmetric
        parts: {tube: {material: steel, outline: {rectangle: {from: [10 mm, 0 mm], to: [20 mm, 5 mm]}}}}
        supports: [{at: bottom, hold: y}]
        loads: [{at: {radius: 10 mm}, pressure: 30 MPa}]
        probes: [{at: [10 mm, 2 mm]}]
        """;

    private const string Ring = """
        kind: solid
        model: plane_stress
        thickness: 4 mm
        parts:
          ring: {material: steel, outline: [{circle: {radius: 20 mm}}, {subtract: {circle: {radius: 10 mm}}}]}
        supports: [{at: rim, hold: all}]
        loads: [{at: circle2, torque: 10 N*m}]
        probes: [{at: [15 mm, 0 mm]}]
        """;

    private const string Bar = """
        kind: solid
        model: plane_stress
        thickness: 2 mm
        parts: {bar: {material: steel, outline: {rectangle: {from: [0 mm, 0 mm], to: [100 mm, 10 mm]}}}}
        supports: [{at: left, hold: x}, {at: bottom, hold: y}]
        probes: [{at: [100 mm, 10 mm]}]
        """;

    [Fact]
    public void AnAxisymmetricTubeGivesLamesStress() =>
        SolidRun.Of(Tube, "accuracy=1 %").AssertNear(50, "probes.0.szz_MPa");

    [Theory]
    [InlineData("wedges")]
    [InlineData("tetrahedra")]
    [InlineData("hexahedra")]
    public void ARevolvedSectorBetweenSlidingFacesGivesLamesStress(string cells) => SolidRun.Of(
        Tube,
        "model=revolved",
        "angle=20 deg",
        $"mesh={{cells: {cells}, size: 1 mm, layers: 4}}",
        "supports=[{at: bottom, hold: y}, {at: start, hold: normal}, {at: end, hold: normal}]",
        "probes.0.at=[10 mm, 2 mm, 0 mm]").AssertNear(50, "probes.0.szz_MPa");

    // (3 + nu)/8 rho w^2 R^2 at the centre of a thin disc.
    [Fact]
    public void ASpinningDiscGivesItsClosedForm() => SolidRun
        .Of(Tube, "parts.tube.outline.rectangle={from: [0 mm, 0 mm], to: [100 mm, 2 mm]}",
            "loads=[{rotation: 1000 rad/s}]")
        .AssertNear(3.3 / 8 * 7.85e-9 * 1e6 * 1e4, "parts.0.peak_von_mises_MPa");

    [Theory]
    [InlineData("model=plane_strain")]
    [InlineData("model=extruded", "loads.0.torque={z: 10 N*m}", "probes.0.at=[15 mm, 0 mm, 2 mm]", "mesh.size=2 mm",
        "mesh.layers=1")]
    public void ATorqueInABoreGivesTheShearOfEquilibrium(params string[] settings)
    {
        var run = SolidRun.Of(Ring, settings);
        run.AssertNear(-10_000 / (Math.Tau * 15 * 15 * 4), "probes.0.sxy_MPa");
        run.AssertNear(-10, "steps.0.reactions.0.mz_Nm", 1e-6);
    }

    // A bore widened by u takes p = E u/(a ((b^2 + a^2)/(b^2 - a^2) + nu)). Its outward normal points at the axis.
    [Fact]
    public void ABoreThatIsMovedAlongItsNormalGivesThePressureOfAFit() => SolidRun.Of(
        Ring,
        "supports=[{at: circle2, move: {normal: -0.01 mm}}, {at: [20 mm, 0 mm], hold: y}]",
        "loads=null",
        "probes.0.at=[0 mm, 10 mm]",
        "accuracy=1 %").AssertNear(-210e3 * 0.001 / (5 / 3.0 + 0.3), "probes.0.syy_MPa");

    [Theory]
    [InlineData("probes.0.sxx_MPa", 50, "loads=[{at: right, force: [1 kN, 0 N]}]")]
    [InlineData("probes.0.sxx_MPa", 25, "loads=[{at: right, force: [1 kN, 0 N]}]", "parts.bar.thickness=4 mm")]
    [InlineData("probes.0.sxx_MPa", 210,
        "supports=[{at: left, hold: x}, {at: bottom, hold: y}, {at: right, move: {x: 0.1 mm}}]")]
    [InlineData("probes.0.ux_mm", 0.12, "loads=[{temperature: 120 degC, stress_free: 20 degC}]")]
    [InlineData("steps.0.reactions.1.fy_N", 2000 * 7.85e-6 * 9.80665, "loads=[{gravity: {y: -1 g}}]")]
    [InlineData("steps.0.reactions.1.fy_N", 5 * 13.7 * 2,
        "loads=[{at: {name: top, x: [41 mm, 54.7 mm]}, pressure: 5 MPa}]", "accuracy=10 %")]
    public void ABarGivesWhatStaticsSays(string key, double expected, params string[] settings) =>
        SolidRun.Of(Bar, settings).AssertNear(expected, key, 1e-6);

    [Fact]
    public void FreeExpansionHasNoStressAndNeedsNoRefinement()
    {
        var run = SolidRun.Of(Bar, "loads=[{temperature: 120 degC, stress_free: 20 degC}]");
        Assert.Equal(0, run["parts.0.peak_von_mises_MPa"]);
        Assert.Empty(run.Warnings);
    }

    [Theory]
    [InlineData("{at: {name: top, z: [0.3 mm, 1.2 mm]}, pressure: 1 MPa}", 90)]
    [InlineData("{at: {x: 100 mm, y: 10 mm}, force: {y: -70 N}}", 70)]
    [InlineData("{at: [33 mm, 10 mm, 0.7 mm], force: {y: -70 N}}", 70)]
    public void ABandAnEdgeAndAPointOfAnExtrusionCarryTheirWholeLoad(string load, double force) => SolidRun.Of(
        Bar,
        "model=extruded",
        "mesh={size: 10 mm, layers: 3, grading: {ratio: 3, towards: end}}",
        "supports=[{at: bottom, hold: all}]",
        $"loads=[{load}]",
        "probes=null").AssertNear(force, "steps.0.reactions.0.fy_N", 1e-6);

    // The shared edge is only part of the bar's, and the stiffer part takes its share of an equal strain.
    [Fact]
    public void PartsAreBondedWhereTheyTouch()
    {
        var run = SolidRun.Of(
            Bar,
            "parts.strip={material: aluminium, outline: {rectangle: {from: [0 mm, 10 mm], to: [100 mm, 14 mm]}}}",
            "supports=[{at: {x: 0 mm}, hold: x}, {at: bar.bottom, hold: y}, {at: {x: 100 mm}, move: {x: 0.1 mm}}]",
            "probes.0.at=[50 mm, 14 mm]");
        run.AssertNear(69, "parts.1.peak_von_mises_MPa", 1e-6);
        run.AssertNear(-0.001 * (0.3 * 10 + 0.33 * 4), "probes.0.uy_mm", 1e-6);
        Assert.Equal("holds", run.Status);
    }

    // k A = 45 W/(m K) times 20 mm^2, over 0.1 m.
    [Theory]
    [InlineData("{at: right, power: 0.9 W}", 100)]
    [InlineData("{at: right, flux: 45 kW/m^2}", 100)]
    [InlineData("{part: bar, power: 0.9 W}", 50)]
    [InlineData("{part: bar, source: 0.45 W/cm^3}", 50)]
    [InlineData("{at: right, convection: 450 W/(m^2*K), ambient: 80 degC}", 40)]
    public void AHeatedBarGivesWhatFourierSays(string condition, double temperature) => SolidRun
        .Of(Bar, "analysis=heat", "supports=null", $"heat=[{{at: left, temperature: 0 degC}}, {condition}]")
        .AssertNear(temperature, "probes.0.temperature_C", 1e-6);

    // 50 J into 15.7 g of steel, evenly.
    [Fact]
    public void APowerAgainstTimeWarmsAnInsulatedBarByItsEnergy() => SolidRun.Of(
        Bar,
        "analysis=heat",
        "supports=null",
        "transient={duration: 1 min, initial_temperature: 0 degC}",
        "heat=[{part: bar, power: [[20 s, 0 W], [20.5 s, 100 W], [21 s, 0 W]]}]")
            .AssertNear(50 / (0.0157 * 470), "probes.0.temperature_C");

    [Fact]
    public void ASolvedTemperatureExpandsTheBarByItsMean() => SolidRun.Of(
        Bar,
        "heat=[{at: left, temperature: 120 degC}, {at: right, temperature: 120 degC}]",
        "loads=[{temperature: solved, stress_free: 20 degC}]").AssertNear(0.12, "probes.0.ux_mm", 1e-6);

    // The first axial mode of a thin bar held at one end is sqrt(E/rho)/(4 L).
    [Theory]
    [InlineData("model=plane_stress")]
    [InlineData("model=extruded", "mesh={size: 5 mm, layers: 2}",
        "supports=[{at: left, hold: x}, {at: bottom, hold: y}, {at: start, hold: z}]")]
    public void ABarRingsAtItsAxialFrequency(params string[] settings)
    {
        var run = SolidRun.Of(Bar, [.. settings, "analysis=frequency", "modes=1", "probes=null"]);
        run.AssertNear(Math.Sqrt(210e3 / 7.85e-9) / 400, "steps.0.natural_frequencies_Hz.0");
        Assert.Equal("solved", run.Status);
    }
}
