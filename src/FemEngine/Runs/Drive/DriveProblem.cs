using FemEngine.Formats;
using FemEngine.Formats.Csv;
using FemEngine.Formats.Hdf5;
using FemEngine.Formats.Tables;
using FemEngine.Machines;
using FemEngine.Machines.Drives;
using FemEngine.Machines.Materials;
using FemEngine.Reports;
using FemEngine.Reports.Charts;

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
            [
                .. tables.Select(table => new ResultFile($"{table.Name}.csv", stream => TableCsv.Write(stream, table))),
                new("tables.h5", stream => TableHdf5.Write(stream, tables, SummaryWriter.EngineVersion)),
            ],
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
