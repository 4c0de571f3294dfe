using System.Text;
using System.Text.Json.Nodes;
using FemEngine.Decks;
using FemEngine.Machines.Cycloid.Swept;
using FemEngine.Runs;
using FemEngine.Runs.Cycloid;
using FemEngine.Tests.Cli;
using static FemEngine.Tests.Decks.SampleDeck;

namespace FemEngine.Tests.Decks;

public class SweptDeckTests
{
    [Fact]
    public void TheKeysAlongTheAxisAreRead()
    {
        SweptStage swept = Read(
            Text, "model=3d", "output.material=steel", "output.support=both_ends", "output.flange_gap=3 mm",
            "disk.count=2", "disk.spacing=0.5 mm", "ring.overhang=2 mm", "disk.rim_crowning=0.001 mm",
            "ring.crowning=0.002 mm", "disk.hole_crowning=0.003 mm", "output.crowning=0.004 mm", "mesh.layers=8");

        var expected = new SweptStage(swept.Section)
        {
            FlangeGap = 3,
            HoldsBothEnds = true,
            Spacing = 0.5,
            RingOverhang = 2,
            RingCrowning = new(0.001, 0.002),
            OutputCrowning = new(0.003, 0.004),
            Layers = 8,
        };
        Assert.Equal(expected, swept);
    }

    [Theory]
    [InlineData("plane_strain", "disk.rim_crowning=0.001 mm", "add 'model: 3d'")]
    [InlineData("3d", "friction=0.05", "has no friction")]
    [InlineData("3d", "load.positions=4", "one crank angle")]
    [InlineData("3d", "output.bushing.fit=free", "only bonded bushings")]
    [InlineData("3d", "materials.polymer.tangent_modulus=100 MPa", "only elastic materials")]
    [InlineData("3d", "output.flange_gap=1 mm", "rigid pins do not bend")]
    [InlineData("3d", "disk.spacing=1 mm", "there is one disk")]
    [InlineData("3d", "ring.crowning=1 mm", "0.05 mm at most")]
    [InlineData("3d", "mesh.layers=5", "an even number")]
    [InlineData("3d", "accuracy=1 %", "not refined to an accuracy")]
    public void WhatAModelCannotDoIsRefusedByName(string model, string setting, string words) =>
        Assert.Contains(words, Errors(Text, $"model={model}", setting)[0]);

    [Fact]
    public void TheThesissTorqueIsRejectedAndTheReactionsBalanceIt()
    {
        string text = File.ReadAllText(Path.Combine(RunTests.ExampleFolder, "cycloid", "thesis-stage-3d.yaml"));
        SweptStage swept = Read(text, "load.torque=12000 N*m", "mesh.layers=2", "output.support=both_ends");
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = 1 };

        RunResult result = SweptProblem.Present(new SweptAnalysis(swept, parallel).Solve(), parallel);

        JsonNode summary = JsonNode.Parse(Encoding.UTF8.GetString(SummaryWriter.Write("cycloid", result)));
        Assert.Equal("overloaded", (string)summary["verdict"]["status"]);
        JsonNode[] reactions = [.. summary["reactions"].AsArray()];
        Assert.Equal(22 + 9 + 1, reactions.Length);
        Assert.Equal(0, reactions.Sum(at => (double)at["fx_N"]), 1.0);
        Assert.Equal(12e6, reactions[22..31].Sum(at => 1000 * (double)at["mz_Nm"]
            + (double)at["x_mm"] * (double)at["fy_N"] - (double)at["y_mm"] * (double)at["fx_N"]), 12e3);
        JsonNode along = summary["extremes"]["displacement_z_mm"];
        Assert.Equal(-(double)along["min"], (double)along["max"]);
    }

    private static SweptStage Read(string text, params string[] settings) =>
        ((SweptProblem)Deck.Parse(text, "deck.yaml", settings).Problem).Swept;
}
