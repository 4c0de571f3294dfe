using FemEngine.Formats.Vtu;
using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;
using FemEngine.Reports;

namespace FemEngine.Runs.Cycloid;

internal sealed record CycloidProblem(CycloidStage Stage) : IProblem
{
    public static string FieldsFile(int position) => FormattableString.Invariant($"position-{position}.vtu");

    public static RunResult Present(CycloidResult result)
    {
        PartStress[] parts = [.. result.Positions.SelectMany(position => position.Parts)];
        PartMaterial[] materials = [.. parts.Select(part => part.Material).DistinctBy(material => material.Name)];
        PartSafety[] safety =
        [
            .. parts.Where(part => part.SafetyFactor is not null)
                .Select(part => new PartSafety(part.Part, part.Material, part.SafetyFactor!.Value, part.StressError)),
        ];
        return new RunResult(
            Verdict.Judge(safety, result.Warnings),
            result.Warnings,
            materials,
            summary => new CycloidSummary(summary).Write(result),
            [.. result.Positions.Select(Fields)],
            [
                .. result.Positions.SelectMany(position => CycloidTables.Describe(result.Stage, position)),
                MaterialTable.Describe(materials),
            ]);
    }

    public RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress) =>
        Present(CycloidAnalysis.Run(Stage, parallel, progress));

    public MeshedProblem Mesh(ParallelOptions parallel, IProgress<string>? progress) =>
        new(CycloidAnalysis.FirstMesh(Stage, parallel))
        {
            InpRefusal = "a cycloid stage needs contact cards, which this version does not write",
        };

    private static ResultFile Fields(PositionResult position, int index) =>
        new(FieldsFile(index), stream => VtuWriter.Write(stream, position.Fields));
}
