using FemEngine.Analysis.Results;
using FemEngine.Machines.Cycloid;
using FemEngine.Meshing.Geometry;
using FemEngine.Runs;
using FemEngine.Runs.Cycloid;
using FemEngine.Tests.Decks;
using FemEngine.Tests.Formats;

namespace FemEngine.Tests.Runs;

/// <summary>A made-up result whose figures all differ, so that a writer cannot mix two up unnoticed.</summary>
internal static class SampleResult
{
    public static RunResult Make(Func<PositionResult, PositionResult> change = null, params Warning[] warnings)
    {
        CycloidStage stage = SampleDeck.Stage();
        var idle = new ContactLoad(0, 0, 0, 0, null);
        var position = new PositionResult(
            Math.PI / 6,
            0.0015,
            [
                new(
                    [idle, new(412.5, 610.25, 0.07, 398.5, 605.75), idle with { RigidTheoryForce = 50 }],
                    [new(1100, 48, 2.5, 1180, 47), idle],
                    new(3000, 9, 41, 2900, null)),
            ],
            [
                new("disk", stage.Disk.Material, 325, new Point2(-30.5, 44), "near ring pin 1", 0.002, 0.01),
                new("output bushings", stage.Output.Pin.ContactMaterial, 28, default, "on pin 0", 0.012, 0.02),
            ],
            new StageBalance(1e-12, 2e-4, -89_000, 4_000),
            new MeshReport(5000, 2400, 9900, 3, 0.008, 0.025),
            VtuWriterTests.Triangles("disk"));
        return CycloidProblem.Present(new CycloidResult(stage, [change?.Invoke(position) ?? position], warnings));
    }
}
