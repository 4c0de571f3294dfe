using FemEngine.Analysis;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Machines.Cycloid;

/// <summary>
/// Solves one crank angle on finer and finer meshes, until its contacts and peak stresses are resolved.
/// </summary>
internal sealed class PositionAnalysis
{
    /// <summary>A mesh of this many cells takes about 2 GB to solve.</summary>
    private const int MostCells = 400_000;

    private readonly StageSizes sizes;
    private readonly ParallelOptions parallel;
    private readonly IProgress<string>? progress;

    public PositionAnalysis(
        CycloidStage stage, double crankAngle, ParallelOptions parallel, IProgress<string>? progress = null)
    {
        (Seating, this.parallel, this.progress) = (new Seating(stage, crankAngle), parallel, progress);
        sizes = new StageSizes(Seating);
    }

    public Seating Seating { get; }

    /// <summary>Whether the mesh that the tolerance asks for could not be made.</summary>
    public bool WasCoarsened { get; private set; }

    private StagePose Pose => Seating.Loaded;

    /// <summary>That of the first pass, which no solution has refined.</summary>
    public StageMesh FirstMesh() => MeshToFit(sizes.First());

    public StageSolution Solve()
    {
        StageSolution solution = Solve(sizes.First(), pass: 1);
        while (!WasCoarsened && solution.Pass < Pose.Stage.Mesh.MaxPasses
            && StageVerdict.Unresolved(solution).Count > 0)
        {
            solution = Solve(sizes.After(solution), solution.Pass + 1);
        }

        return solution;
    }

    private StageSolution Solve(SizeSource[][] sources, int pass)
    {
        progress?.Report($"Pass {pass}: meshing");
        StageMesh mesh = MeshToFit(sources);
        progress?.Report($"Pass {pass}: solving contact on {mesh.Mesh.CellCount} elements");
        try
        {
            return new StageSolution(Seating, mesh, pass, parallel);
        }
        catch (ModelException failure)
        {
            throw new NoSolutionException(
                $"the load pushes the parts out of their places, so that {failure.Message}; check the torque and the "
                + "moduli", failure);
        }
    }

    // A mesh that would be too large is coarsened until it fits, which gives the best answer that can be had.
    private StageMesh MeshToFit(SizeSource[][] sources)
    {
        for (double coarsening = 1; coarsening < 100; coarsening *= 1.6, WasCoarsened = true)
        {
            if (TryMesh(Array.ConvertAll(sources, ofDisk => sizes.Field(ofDisk, coarsening))) is { } mesh)
            {
                return mesh;
            }
        }

        throw new NoSolutionException("the stage is too large to mesh; look for walls that are far too thin");
    }

    private StageMesh? TryMesh(SizeField[] fields)
    {
        try
        {
            var mesh = new StageMesh(Pose, fields, sizes.FitEdgeShare, MostCells, parallel);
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
