using FemEngine.Analysis.Results;
using FemEngine.Machines.Materials;
using FemEngine.Reports;
using FemEngine.Reports.Charts;
using FemEngine.Reports.Views;

namespace FemEngine.Runs;

/// <summary>A solved problem of any kind, ready for the result folder and the terminal.</summary>
/// <param name="WriteSummary">Writes the keys of <c>summary.json</c> that belong to this kind.</param>
/// <param name="Files">The result files besides <c>summary.json</c>.</param>
/// <param name="Sections">What the terminal shows below the verdict and the warnings.</param>
internal sealed record RunResult(
    Verdict Verdict,
    IReadOnlyList<Warning> Warnings,
    IReadOnlyList<PartMaterial> Materials,
    Action<SummaryWriter> WriteSummary,
    IReadOnlyList<ResultFile> Files,
    IReadOnlyList<ReportSection> Sections)
{
    /// <summary>What the model takes for granted, for the report.</summary>
    public IEnumerable<string> Assumptions { get; init; } = [];

    public IEnumerable<Chart> Charts { get; init; } = [];

    /// <summary>
    /// Those that are not already in the folder's gallery. Best lazy: they are made on a spare thread.
    /// </summary>
    public IEnumerable<Picture> Pictures { get; init; } = [];
}

internal sealed record ResultFile(string Name, Action<Stream> Write);
