using FemEngine.Formats;
using FemEngine.Formats.Tables;
using FemEngine.Machines;
using FemEngine.Machines.Drives;
using FemEngine.Machines.Materials;
using FemEngine.Reports;
using FemEngine.Reports.Charts;
using FemEngine.Runs.Common;

namespace FemEngine.Runs.Drive;

/// <param name="Materials">Of its shafts and discs.</param>
internal sealed record DriveProblem(
    Machines.Drives.Drive Drive, DriveStudy Study, PartMaterial[] Materials, Func<DesignFault, InputError> Locate)
    : IProblem
{
    public MeshedProblem Mesh(ParallelOptions parallel, IProgress<string>? progress) => throw new InputException(
        [Locate(new("kind", "a drive is made of masses and links, and has no mesh; 'fem run' solves it"))]);

    public RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        DriveResult result = DriveAnalysis.Run(Drive, Study, parallel, progress);
        ResultTable[] tables = DriveFiles.Of(result);
        return new(
            DriveVerdict.Of(result),
            result.Warnings,
            Materials,
            summary => new DriveSummary(summary, result).Write(),
            TableFiles.Of(tables),
            [
                .. StartTables.Describe(result), .. VibrationTables.Describe(result),
                .. Materials.Length > 0 ? [MaterialTable.Describe(Materials)] : Array.Empty<ReportSection>(),
            ])
        {
            Assumptions = ["The masses are rigid and only turn, and the links between them twist."],
            Charts = tables.SelectMany(TableCharts.Of),
        };
    }
}
