using FemEngine.Analysis;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Machines.Cycloid;

/// <summary>Solves a stage on finer and finer meshes, until its contacts and peak stresses are resolved.</summary>
internal sealed class CycloidAnalysis
{
    /// <summary>A mesh of this many cells takes about 2 GB to solve.</summary>
    private const int MostCells = 400_000;

    private readonly StagePose pose;
    private readonly StageSizes sizes;
    private readonly ParallelOptions parallel;
    private readonly IProgress<string>? progress;
    private bool wasCoarsened;

    private CycloidAnalysis(CycloidStage stage, ParallelOptions parallel, IProgress<string>? progress)
    {
        (pose, this.parallel, this.progress) = (new StagePose(stage, stage.Load.CrankAngle), parallel, progress);
        sizes = new StageSizes(pose);
    }

    public static CycloidResult Run(CycloidStage stage, ParallelOptions parallel, IProgress<string>? progress = null) =>
        CycloidLimits.Check(stage) is [var fault, ..]
            ? throw new ArgumentException($"{fault.Key}: {fault.Message}", nameof(stage))
            : new CycloidAnalysis(stage, parallel, progress).Run();

    /// <summary>The mesh of the first pass, which no solution has refined.</summary>
    public static Mesh FirstMesh(CycloidStage stage, ParallelOptions parallel)
    {
        var analysis = new CycloidAnalysis(stage, parallel, progress: null);
        return analysis.MeshToFit(analysis.sizes.First()).Mesh;
    }

    private CycloidResult Run()
    {
        StageSolution solution = Solve(sizes.First(), pass: 1);
        while (!wasCoarsened && solution.Pass < pose.Stage.Mesh.MaxPasses
            && StageVerdict.Unresolved(solution).Count > 0)
        {
            solution = Solve(sizes.After(solution), solution.Pass + 1);
        }

        PositionResult position = solution.Report();
        return new CycloidResult(pose.Stage, [position], [.. StageVerdict.Judge(solution, position, wasCoarsened)]);
    }

    private StageSolution Solve(SizeSource[] sources, int pass)
    {
        progress?.Report($"Pass {pass}: meshing");
        StageMesh mesh = MeshToFit(sources);
        progress?.Report($"Pass {pass}: solving contact on {mesh.Mesh.CellCount} elements");
        return new StageSolution(pose, mesh, pass, parallel);
    }

    // A mesh that would be too large is coarsened until it fits, which gives the best answer that can be had.
    private StageMesh MeshToFit(SizeSource[] sources)
    {
        for (double coarsening = 1; coarsening < 100; coarsening *= 1.6, wasCoarsened = true)
        {
            if (TryMesh(sizes.Field(sources, coarsening)) is { } mesh)
            {
                return mesh;
            }
        }

        throw new NoSolutionException("the stage is too large to mesh; look for walls that are far too thin");
    }

    private StageMesh? TryMesh(SizeField field)
    {
        try
        {
            var mesh = new StageMesh(pose, field, sizes.BoreEdgeSize, MostCells, parallel);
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
