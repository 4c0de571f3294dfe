using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Formats;
using FemEngine.Formats.Drawing;
using FemEngine.Formats.Tables;
using FemEngine.Machines;
using FemEngine.Machines.Materials;
using FemEngine.Machines.Seals;
using FemEngine.Reports;
using FemEngine.Reports.Charts;
using FemEngine.Reports.Views;
using FemEngine.Runs.Common;

namespace FemEngine.Runs.Seal;

/// <param name="Locate">Finds the line of a fault that shows only once there is a mesh.</param>
internal sealed record SealProblem(SealDesign Design, Func<DesignFault, InputError> Locate) : IProblem
{
    public IEnumerable<PartDrawing> Drawings(bool isAssembled) =>
        new SealElements(Design).Regions().Select(region => new PartDrawing(region.Name, [region], null));

    /// <summary>
    /// The same conduction as finite elements, which another solver can check. A run writes the grid.
    /// </summary>
    public MeshedProblem Mesh(ParallelOptions parallel, IProgress<string>? progress)
    {
        (FiniteElementModel model, HeatStep step) =
            Locate.During(() => new SealElements(Design).Conduction(fineness: 2, parallel.CancellationToken));
        return new MeshedProblem(model.Mesh, model, [step]);
    }

    public RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        SealResult result = Locate.During(() => SealAnalysis.Run(Design, parallel, progress));
        progress?.Report("Writing the results");
        SealProfile[] profiles = [.. Design.Profiles.Select(result.Profile)];
        ResultTable[] lines = SealFiles.Write(result, profiles, folder, parallel.CancellationToken);
        List<Warning> warnings = result.Warnings();
        PartMaterial[] materials =
            [.. Design.Rings.Select(ring => ring.Material).OfType<PartMaterial>()
                .DistinctBy(material => material.Name)];
        ReportSection[] materialTable = materials.Length > 0 ? [MaterialTable.Describe(materials)] : [];
        return new RunResult(
            SealVerdict.Of(result, warnings),
            warnings,
            materials,
            summary => new SealSummary(summary, result).Write(profiles),
            [],
            [.. new SealTables(result).Describe(profiles), .. materialTable])
        {
            Assumptions = ["Heat flows steadily, and alike all round the seal. In the viewer x is r, and y is z."],
            Charts = lines.SelectMany(TableCharts.Of),
            Pictures = result.Distortions.Select(ring => Picture.Of($"Distortion of {ring.Name}", ring.Fields())),
        };
    }
}
