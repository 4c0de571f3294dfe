using FemEngine.Analysis.Fatigue;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Results;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Runs.Cycloid;

namespace FemEngine.Runs.Fatigue;

/// <summary>A cycloid stage at its worst crank angle.</summary>
internal sealed class CycloidSource(CycloidProblem problem) : IStressSource
{
    public IProblem Problem => problem;

    private CycloidStage Stage => problem.Stage;

    public SourceOutline Outline(ParallelOptions parallel)
    {
        (string Name, PartMaterial? Material)[] parts =
        [
            (StageMesh.DiskKind, Stage.Disk.Material),
            ("ring pins", Stage.Ring.Pin.Material),
            ("ring bushings", Stage.Ring.Pin.Bushing?.Material),
            ("output pins", Stage.Output.Pin.Material),
            ("output bushings", Stage.Output.Pin.Bushing?.Material),
            ("eccentric", Stage.Eccentric.Material),
            ("eccentric bushing", Stage.Eccentric.Bushing?.Material),
        ];
        SourcePart[] elastic =
        [
            .. parts.Where(part => part.Material is { IsRigid: false })
                .Select(part => new SourcePart(part.Name, part.Material!.Name, part.Material.YieldStrength)),
        ];

        bool unloads = Stage == Stage.Elastic && Stage.Shafts.All(shaft => shaft.Bushing?.Fit != BushingFit.Pressed);
        return new("cycloid", elastic, [1], Nonlinearity.Contact) { UnloadsFully = unloads };
    }

    public SourceStresses Solve(
        Func<Instant, bool> isWanted, ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        CycloidResult result = CycloidAnalysis.Run(Stage, parallel, progress);
        PositionResult position = result.Positions[result.Cycle?.Worst ?? 0];
        double[] stresses = position.Fields!.Fields.Single(field => field.Name == "stress").Values;
        Point2[] ends = [.. new StagePose(Stage, position.CrankAngle).Seats.SelectMany(seat => seat.SupportEnds)];
        double zone = StageSolution.SupportEndZone * Stage.Ring.Pin.Radius;
        Warning onePosition = new(FatigueWarnings.OnePosition, "The cycle is the torque coming on and off at one "
            + "crank angle. In a stage that turns, other angles may stress a place more, or the other way.");
        return new(
            position.Fields.Mesh,
            [[.. stresses.Chunk(6).Select(components => SymmetricTensor.From(components))]],
            CycloidProblem.Present(result) with { Warnings = [.. result.Warnings, onePosition] })
        {
            PartNames = [.. position.Fields.Mesh.Blocks.Select(block => Kind(block.Name))],
            IsClear = point => Array.TrueForAll(ends, end => end.DistanceTo(point.InPlane) > zone),
            StressErrors = position.Parts.ToDictionary(part => part.Part, part => part.StressError),
        };
    }

    // "ring pin 7 on disk 1" is one of the "ring pins", and "disk 1" is the "disk".
    private static string Kind(string block) => block.Split(" on disk ")[0] switch
    {
        ['d', 'i', 's', 'k', ..] => StageMesh.DiskKind,
        [.., >= '0' and <= '9'] and var name => name[..name.LastIndexOf(' ')] + "s",
        var name => name,
    };
}
