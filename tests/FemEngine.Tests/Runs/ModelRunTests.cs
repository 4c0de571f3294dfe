using System.Text.Json.Nodes;
using FemEngine.Analysis.Procedures;
using FemEngine.Runs;
using FemEngine.Runs.Inp;
using FemEngine.Runs.Models;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.InpSamples;

namespace FemEngine.Tests.Runs;

/// <summary>The summary of a model that is taken to be in mm, N and tonnes.</summary>
public class ModelRunTests
{
    [Theory]
    [InlineData("von_mises_MPa", 8, 8)]
    [InlineData("first_principal_stress_MPa", 8, 8)]
    [InlineData("third_principal_stress_MPa", 0, 0)]
    [InlineData("stress_zz_MPa", 8, 8)]
    [InlineData("stress_zx_MPa", 0, 0)]
    [InlineData("strain_xx", -0.002, -0.002)]
    [InlineData("third_principal_strain", -0.002, -0.002)]
    [InlineData("equivalent_strain", 0.02 / 3, 0.02 / 3)]
    [InlineData("displacement_x_mm", -0.002, 0)]
    [InlineData("displacement_z_mm", 0, 0.016)]
    [InlineData("safety_factor", 2.5, 2.5)]
    public void APulledBrickHasTheExtremesOfUniaxialStress(string key, double least, double greatest)
    {
        JsonNode range = Summary(Brick + Pull)["steps"][0]["extremes"][key];

        Assert.Equal(least, (double)range["min"], 1e-6);
        Assert.Equal(greatest, (double)range["max"], 1e-6);
    }

    [Fact]
    public void AReactionsMomentIsInNewtonMetresAboutItsSupportsCentre()
    {
        JsonNode summary = Summary(Brick + "*STEP\n*STATIC\n*BOUNDARY\nBASE, 1, 3\n*CLOAD\n7, 1, 5\n*END STEP\n");

        // The load acts 0.5 mm to the side of the centre, and 2 mm above it.
        JsonNode reaction = summary["steps"][0]["reactions"].AsArray().Single();
        (string Key, double Value)[] expected = [("force_N", 5), ("fx_N", -5), ("my_Nm", -0.01), ("mz_Nm", 0.0025)];
        Assert.All(expected, each => Assert.Equal(each.Value, (double)reaction[each.Key], 1e-10));
        Assert.Equal(double.Hypot(0.01, 0.0025), (double)reaction["moment_Nm"], 1e-10);
        Assert.Equal((2, 6000), ((double)summary["volume_mm3"], (double)summary["mass_kg"]));
    }

    [Fact]
    public void HeatIsInWatts()
    {
        const string Ends = "*BOUNDARY\nBASE, 11, 11, 20\nTOP, 11, 11, 100";

        JsonNode step = Summary($"{Brick}*STEP\n*HEAT TRANSFER, STEADY STATE\n{Ends}\n*END STEP\n")["steps"][0];

        // 50 W/(m K) across 80 K in 2 mm, through 1 mm^2.
        Assert.Equal(-2e6, (double)step["extremes"]["heat_flux_z_W_per_m2"]["max"], 1e-3);
        JsonNode top = step["heat_flows"].AsArray().Single(flow => (string)flow["name"] == "TOP");
        Assert.Equal(2, (double)top["flow_W"], 1e-9);
    }

    private static JsonNode Summary(string deck)
    {
        using var scratch = new ScratchFolder();
        var problem = InpProblem.Read(scratch.Write("job.inp", deck));
        using var folder = ResultFolder.Open(scratch["out"], scratch["job.inp"]);
        var run = new ModelRun(problem.Job.Model, problem.Steps, UnitSystem.Millimetres) { YieldStrengths = [20] };
        ModelResult result = run.Record(StepRunner.Run(run.Model, run.Steps, new()), folder, new());
        return JsonNode.Parse(SummaryWriter.Write(
            "test", new RunResult(Verdict.OfNumbers([]), [], [], summary => result.WriteSummary(summary), [], [])));
    }
}
