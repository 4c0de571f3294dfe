using System.Text.Json.Nodes;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Cli;

public sealed class CycloidExampleTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    // The first mesh is enough to show statics, and whether a part is far beyond its strength.
    [Theory]
    [InlineData("large-stage-1", 74_800, false)]
    [InlineData("large-stage-2", 40_200, false)]
    [InlineData("small-stage-1", 110, true)]
    [InlineData("small-stage-2", 110, true)]
    [InlineData("printed-pla", 4, false)]
    public void AStageCarriesItsTorque(string example, double torque, bool isOverloaded)
    {
        JsonNode summary = Run(example, "--set", "mesh.max_passes=1");

        JsonNode balance = summary["positions"][0]["balance"];
        Assert.Equal(-torque, (double)balance["ring_torque_Nm"] + (double)balance["crank_torque_Nm"], 0.005 * torque);
        Assert.Equal(isOverloaded, (string)summary["verdict"]["status"] == "overloaded");
    }

    [Fact]
    public void TheThesissSizingKeepsItsRingsAndHasItsOutputCirclesMoved()
    {
        JsonNode summary = Run("large-sizing");

        Assert.Equal(
            [891.698, 658.709], summary["stages"].AsArray().Select(stage => (double)stage["ring_diameter_mm"]));
        Assert.Equal(2, summary["warnings"].AsArray().Count);
        Assert.All(
            summary["warnings"].AsArray(), warning => Assert.Contains("output circle", (string)warning["message"]));
    }

    private JsonNode Run(string example, params string[] options)
    {
        string deck = Path.Combine(RunTests.ExampleFolder, "cycloid", $"{example}.yaml");
        Invocation run = Fem(["run", deck, "--out", scratch["out"], "--json", .. options]);

        Assert.True(run.Code == 0, run.Errors);
        return JsonNode.Parse(run.Output);
    }
}
