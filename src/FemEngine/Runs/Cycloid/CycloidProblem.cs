using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Formats.Drawing;
using FemEngine.Formats.Vtu;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;
using FemEngine.Reports;

namespace FemEngine.Runs.Cycloid;

internal sealed record CycloidProblem(CycloidStage Stage) : IProblem
{
    public static string FieldsFile(int position) => FormattableString.Invariant($"position-{position}.vtu");

    /// <param name="pictures">None to show only the positions that have kept their fields.</param>
    public static RunResult Present(CycloidResult result, StagePictures? pictures = null)
    {
        PartStress[] parts = [.. result.Positions.SelectMany(position => position.Parts)];
        PartMaterial[] materials = [.. parts.Select(part => part.Material).DistinctBy(material => material.Name)];
        PartYield[] yielding =
        [
            .. parts.Where(part => part.PlasticStrain > 0).OrderByDescending(part => part.PlasticStrain)
            .DistinctBy(part => part.Part)
                .Select(
                    part => new PartYield(part.Part, part.PlasticStrain,
                    part.StressError * part.PeakStrain, part.Material.Hardening!.AllowedStrain)),
        ];
        PartSafety[] safety =
        [
            .. parts.Where(part => part.SafetyFactor is not null && yielding.All(other => other.Part != part.Part))
                .Select(part => new PartSafety(part.Part, part.Material, part.SafetyFactor!.Value, part.StressError)),
        ];
        return new RunResult(
            Verdict.Judge(safety, result.Warnings, yielding),
            result.Warnings,
            materials,
            summary => new CycloidSummary(summary, result).Write(),
            [.. result.Positions.SelectMany(Fields)],
            [
                .. CycloidTables.Describe(result.Stage, result.Positions[result.Cycle?.Worst ?? 0]),
                .. CycleTables.Describe(result),
                MaterialTable.Describe(materials),
            ])
        {
            Assumptions = StageAssumptions.Of(result.Stage),
            Charts = CycloidCharts.Of(result),
            Pictures = (pictures ?? new(result.Stage)).Of(result),
        };
    }

    public RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        var pictures = new StagePictures(Stage);
        return Present(CycloidAnalysis.Run(Stage, parallel, progress, pictures.Take), pictures);
    }

    public MeshedProblem Mesh(ParallelOptions parallel, IProgress<string>? progress)
    {
        (FiniteElementModel model, Step[] steps) = PortableStage.Of(Stage, parallel);
        return new(model.Mesh, model, steps)
        {
            InpNote = Stage.Shafts.Any(shaft => shaft.Rolls)
                ? "Only contact holds a free bushing, and CalculiX may not converge on one. 'fem run' solves this deck."
                : null,
        };
    }

    public IEnumerable<PartDrawing> Drawings(bool isAssembled) => StageDrawings.Of(Stage, isAssembled);

    private static ResultFile[] Fields(PositionResult position, int index) =>
        position.Fields is { } fields ? [new(FieldsFile(index), stream => VtuWriter.Write(stream, fields))] : [];
}
