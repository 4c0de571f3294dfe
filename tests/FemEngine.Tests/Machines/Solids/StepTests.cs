using FemEngine.Tests.Cli;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Machines.Solids;

public class StepTests
{
    // 10 mm^2 in section, and 100 mm long.
    private const string Bar = """
        kind: solid
        model: plane_stress
        thickness: 2 mm
        parts:
          bar: {material: own, outline: {rectangle: {from: [0 mm, 0 mm], to: [100 mm, 5 mm]}}}
        materials:
          own: {youngs_modulus: 200 GPa, poissons_ratio: 0.3, yield_strength: 200 MPa, density: 8000 kg/m^3}
        supports:
          - {at: left, hold: x}
          - {at: [0 mm, 0 mm], hold: y}
        probes: [{name: tip, at: [100 mm, 2.5 mm]}]

        """;

    private const string Hardens = "materials.own.tangent_modulus=20 GPa";
    private const string Stretch = "{supports: [{at: right, move: {x: 0.5 mm}}]}";

    // At 0.5 % the stress is 200 + 20000 * 0.004 = 280 MPa. Going back, yield comes 2 * 280 or 2 * 200 MPa lower.
    [Theory]
    [InlineData("isotropic", -280 - 20_000 * (0.005 - 560 / 200_000.0))]
    [InlineData("kinematic", -120 - 20_000 * (0.005 - 400 / 200_000.0))]
    public void AReversedBarFollowsItsHardeningRule(string rule, double stress)
    {
        var run = SolidRun.Of(Bar, Hardens, $"materials.own.hardening={rule}", "mesh.max_passes=1",
            $"steps=[{Stretch}, {{supports: [{{at: right, move: {{x: 0 mm}}}}]}}]");
        Assert.Equal(2800, run.History("supports.2.fx_N")[9], 1e-3);
        Assert.Equal(0.25, run.History("supports.2.ux_mm")[14], 1e-9);
        run.AssertNear(stress, "probes.0.sxx_MPa", 1e-6);
    }

    [Theory]
    [InlineData("materials.own.allowed_plastic_strain=0.4 %", "holds", null)]
    [InlineData("materials.own.allowed_plastic_strain=0.3 %", "overloaded", "plastic-limit-exceeded")]
    [InlineData("materials.own.hardening=isotropic", "uncertain", "plastic-limit-unknown")]
    public void AYieldingPartIsJudgedByItsPlasticStrain(string setting, string status, string? warning)
    {
        var run = SolidRun.Of(Bar, "materials.own.hardening_curve=[[0 %, 200 MPa], [1 %, 400 MPa]]", setting,
            "increments=2", "steps=[{loads: [{at: right, force: {x: 2700 N}}]}, {name: release}]");
        run.AssertNear(0.0035, "parts.0.plastic_strain", 1e-6);
        run.AssertNear(0.35, "probes.0.ux_mm", 1e-6);
        Assert.Equal(status, run.Status);
        Assert.Equal(warning, run.Warnings.SingleOrDefault());
    }

    [Fact]
    public void ThePeakIsThatOfTheWorstStepAndTheDecksOwnLoadsStay()
    {
        var run = SolidRun.Of(Bar, "loads=[{at: right, force: {x: 500 N}}]",
            "steps=[{loads: [{at: right, force: {x: 2 kN}}]}, {}]");
        run.AssertNear(250, "parts.0.peak_von_mises_MPa", 1e-6);
        run.AssertNear(50, "probes.0.sxx_MPa", 1e-6);
        Assert.Equal("overloaded", run.Status);
    }

    [Fact]
    public void AStepsHoldKeepsAPlaceWhereItWasLeft() => SolidRun
        .Of(Bar, "steps=[{loads: [{at: right, force: {x: 1 kN}}]}, {supports: [{at: right, hold: x}]}]")
        .AssertNear(100, "probes.0.sxx_MPa", 1e-6);

    [Fact]
    public void AStepsTemperatureGoesWithIt()
    {
        var run = SolidRun.Of(Bar, "materials.own.expansion=1e-5 /K",
            "steps=[{loads: [{temperature: 120 degC, stress_free: 20 degC}]}, {}]");
        Assert.Equal([0.1, 0], run.History("probes.0.ux_mm").Select(ux => Math.Round(ux, 7)));
    }

    [Fact]
    public void AnInitialStressRelaxesInAFreeBar() =>
        SolidRun.Of(Bar, "parts.bar.initial_stress={sxx: 100 MPa}").AssertNear(-0.05, "probes.0.ux_mm", 1e-6);

    // Bisshopp and Drucker: at P L^2 / (E I) = 1 the tip falls by 0.3017 L, and comes in by 0.0564 L.
    [Fact]
    public void ACantileverFollowsTheElastica()
    {
        var run = SolidRun.Of(Bar, "parts.bar.outline.rectangle={from: [0 mm, 2 mm], to: [100 mm, 3 mm]}",
            "supports.1.at=[0 mm, 2.5 mm]", "large_displacement=true", "increments=2",
            "mesh={size: 1 mm, max_passes: 1}", "loads=[{at: right, force: {y: -3.33333 N}}]");
        run.AssertNear(-30.17, "probes.0.uy_mm");
        run.AssertNear(-5.64, "probes.0.ux_mm");
    }

    // A strut that rises 2 mm in 100 is shortened by 2e-4 as it passes the level, and is slack again beyond it.
    [Fact]
    public void AStrutThatSnapsThroughIsJudgedOnItsWay()
    {
        var run = SolidRun.Of(Bar, "large_displacement=true", "increments=4", "mesh={size: 2 mm, max_passes: 1}",
            "parts.bar.outline={polygon: [[0 mm, -1 mm], [100 mm, 1 mm], [100 mm, 3 mm], [0 mm, 1 mm]]}",
            "supports=[{at: [0 mm, 0 mm], hold: all}, {at: [100 mm, 2 mm], hold: x, move: {y: -4 mm}}]",
            "probes.0.at=[50 mm, 1 mm]");
        Assert.Equal(0, run["probes.0.von_mises_MPa"], 0.01);
        Assert.Equal(200_000 * 2e-4, run.History("probes.0.von_mises_MPa")[1], 2.0);

        // The pins add to the stress beside them.
        Assert.True(run["parts.0.peak_von_mises_MPa"] >= 200_000 * 2e-4);
    }

    // Pinned at both ends, f^2 = f0^2 (1 + T / Pe), where Pe is Euler's load.
    [Fact]
    public void TensionRaisesAStripsFrequency()
    {
        const double Rigidity = 200_000 * 2 / 12.0, Euler = Math.PI * Math.PI * Rigidity / (100 * 100);
        double slack = Math.PI / (2 * 100 * 100) * Math.Sqrt(Rigidity / (8e-9 * 2));
        var run = SolidRun.Of(Bar, "parts.bar.outline.rectangle={from: [0 mm, 2 mm], to: [100 mm, 3 mm]}",
            "analysis=frequency", "modes=1", "loads=[{at: right, force: {x: 100 N}}]",
            "mesh={size: 1 mm, max_passes: 1}",
            "supports=[{at: [0 mm, 2.5 mm], hold: x}, {at: [left, right], hold: y}]");
        run.AssertNear(slack * Math.Sqrt(1 + 100 / Euler), "steps.1.natural_frequencies_Hz.0");
    }

    // The bar can carry 2000 N.
    [Fact]
    public void ARunThatCollapsesSaysWhereAndKeepsItsHistory()
    {
        using var folder = new ScratchFolder();
        var run = Invocation.Fem("run", folder.Write("deck.yaml", Bar), "--out", folder["out"],
            "--set", "materials.own.tangent_modulus=0 MPa", "--set", "increments=2",
            "--set", "steps=[{}, {name: pull, loads: [{at: right, force: {x: 2520 N}}]}]");
        Assert.Equal(3, run.Code);
        Assert.Matches(@"in step pull, .* 79\.3\d* %.*unfinished", run.Errors);
        string[][] rows = [.. File.ReadLines(folder["out/unfinished/history.csv"]).Select(line => line.Split(','))];
        Assert.Equal("load_fx_N", rows[0][2]);
        Assert.Equal(2000, double.Parse(rows[^1][2], System.Globalization.CultureInfo.InvariantCulture), 2.0);
    }
}
