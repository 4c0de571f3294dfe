using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>Solves a design, on finer and finer meshes if it is a plane outline, until it meets its accuracy.</summary>
internal sealed class SolidAnalysis
{
    private readonly SolidDesign design;
    private readonly SolidMesher? mesher;

    /// <summary>Makes the first mesh, and checks the design on it.</summary>
    /// <exception cref="DesignException">The design cannot be meshed or modelled.</exception>
    public SolidAnalysis(SolidDesign design, CancellationToken cancellation = default)
    {
        this.design = design;
        mesher = design.Mesh.Imported is null ? new SolidMesher(design) : null;
        First = new SolidModel(
            design, mesher?.First(cancellation) ?? ImportedMesh.ByPart(design, design.Mesh.Imported!(cancellation)));
        First.Check();
    }

    public SolidModel First { get; }

    /// <exception cref="StoppedException">Only some increments have a solution.</exception>
    public SolidResult Run(ParallelOptions parallel, IProgress<string>? progress = null)
    {
        var search = new SingularitySearch(design);
        var sizes = new List<SizeSource>();
        Pass? coarser = design.IsAdaptive ? null : RoughHeat(parallel);
        SolidModel solid = First;
        for (int count = 1; ; count++)
        {
            progress?.Report($"Pass {count}: solving on {solid.Mesh.CellCount} elements");
            var solution = new SolidSolution(solid, parallel, design.IsNonlinear ? progress : null);
            var pass = new Pass(solution, design.FindsStress ? search.Review(solution) : null);
            var result =
                new SolidResult(pass, new ErrorEstimates(pass, coarser, parallel), count, [.. search.Undecided]);
            if (!design.IsAdaptive || count == design.Mesh.MaxPasses || (result.IsConverged && count > 1))
            {
                return result;
            }

            sizes.AddRange(search.Sizes);
            sizes.AddRange(result.Unresolved.SelectMany(contact => contact.Remedy(design.Tolerance)));
            sizes.AddRange(result.Unmet.SelectMany(estimate => estimate.Remedy));

            // Until a contact is resolved, it is what makes everything else change.
            if (result.IsConverged
                || (!result.Unresolved.Any() && result.Unmet.Any(estimate => !estimate.Remedy.Any())))
            {
                sizes.AddRange(Halved(solid.Mesh));
            }

            if (mesher!.Finer(sizes, parallel.CancellationToken) is not { } finer)
            {
                return result;
            }

            (coarser, solid) = (pass, new SolidModel(design, finer));
        }
    }

    private static IEnumerable<SizeSource> Halved(Mesh mesh) =>
        from block in mesh.Blocks
        from cell in Enumerable.Range(0, block.CellCount)
        let corners = Array.ConvertAll(block.Nodes(cell)[..3].ToArray(), mesh.Point)
        let size = Math.Sqrt(2 / Math.Sqrt(3) * (corners[1] - corners[0]).Cross(corners[2] - corners[0]))
        select new SizeSource((corners[0] + corners[1] + corners[2]) / 3, size / 2, size / 2, 0.4);

    // Temperatures have no estimate of their own, so a mesh that is not refined is compared with a coarser one.
    private Pass? RoughHeat(ParallelOptions parallel)
    {
        if (mesher is null || design.Heat.Count == 0)
        {
            return null;
        }

        SolidDesign rough = design with { Analysis = SolidAnalysisKind.Heat, Supports = [], Loads = [], Steps = [] };
        try
        {
            Mesh mesh = new SolidMesher(rough, coarseness: 2).First(parallel.CancellationToken);
            return mesh.CellCount < 0.7 * First.Mesh.CellCount
                ? new Pass(new SolidSolution(new SolidModel(rough, mesh), parallel), null)
                : null;
        }
        catch (DesignException)
        {
            // The coarser mesh lacks a node that a selector needs. The result says that there is no estimate.
            return null;
        }
    }
}
