using FemEngine.Analysis;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Machines.Cycloid;

/// <summary>Solves a stage on finer and finer meshes, until its contacts and peak stresses are resolved.</summary>
internal static class CycloidAnalysis
{
    /// <summary>A mesh of this many cells takes about 3 GB to solve.</summary>
    private const int MostCells = 600_000;

    public static CycloidResult Run(CycloidStage stage, ParallelOptions parallel, IProgress<string>? progress = null)
    {
        if (CycloidLimits.Check(stage) is [var fault, ..])
        {
            throw new ArgumentException($"{fault.Key}: {fault.Message}", nameof(stage));
        }

        var pose = new StagePose(stage, stage.Load.CrankAngle);
        var sizes = new StageSizes(pose);
        StageSolution solution = Solve(sizes.First(), pass: 1)
            ?? throw new NoSolutionException("the stage is too large to mesh; look for walls that are far too thin");
        List<string> unresolved = StageVerdict.Unresolved(solution, sizes.CellsPerHalfWidth);
        while (unresolved.Count > 0 && solution.Pass < stage.Mesh.MaxPasses
            && Solve(sizes.After(solution), solution.Pass + 1) is { } finer)
        {
            solution = finer;
            unresolved = StageVerdict.Unresolved(solution, sizes.CellsPerHalfWidth);
        }

        PositionResult position = solution.Report();
        return new CycloidResult(stage, [position], [.. StageVerdict.Judge(solution, position, unresolved)]);

        StageSolution? Solve(SizeField field, int pass)
        {
            progress?.Report($"Pass {pass}: meshing");
            if (TryMesh(pose, field, sizes.BoreEdgeSize, parallel) is not { } mesh)
            {
                return null;
            }

            progress?.Report($"Pass {pass}: solving contact on {mesh.Mesh.CellCount} elements");
            return new StageSolution(pose, mesh, pass, parallel);
        }
    }

    private static StageMesh? TryMesh(StagePose pose, SizeField field, double boreEdgeSize, ParallelOptions parallel)
    {
        try
        {
            var mesh = new StageMesh(pose, field, boreEdgeSize, parallel);
            return mesh.Mesh.CellCount <= MostCells ? mesh : null;
        }
        catch (MeshTooLargeException)
        {
            return null;
        }
        catch (MeshingException failure)
        {
            throw new NoSolutionException($"the stage cannot be meshed: {failure.Message}", failure);
        }
    }
}
