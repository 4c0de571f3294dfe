using FemEngine.Formats;
using FemEngine.Reports.Page;
using FemEngine.Runs;

namespace FemEngine.Sweeps;

/// <summary>Solves the cases that have no result yet, and gathers them all.</summary>
/// <param name="Shown">The figures to put first; none for the usual ones.</param>
/// <param name="Cluster">None for this machine.</param>
internal sealed record SweepProblem(
    SweepPlan Plan, Variation Variation, string[] Shown, CaseRunner Runner, SlurmArray? Cluster) : IProblem
{
    public const string Kind = "sweep";

    public RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        Prepare(folder);
        if (Cluster is not null)
        {
            SlurmArray.AwaitEarlier(Plan, progress, parallel.CancellationToken);
        }

        SweepCase[] cases = [.. Plan.Cases.DistinctBy(one => one.Name)];
        var known = cases.ToDictionary(one => one.Name, one => CaseOutcome.Read(Plan.FolderOf(one), Shown));
        SweepCase[] pending = Array.FindAll(cases, one => !known[one.Name].IsSolved);
        if (pending.Length < cases.Length)
        {
            progress?.Report(FormattableString.Invariant(
                $"{cases.Length - pending.Length} of {cases.Length} cases are already solved"));
        }

        // A failure may have been the machine's, so that case is tried again.
        pending.Select(one => Path.Combine(Plan.FolderOf(one), CaseRunner.FailureName)).Where(File.Exists).ToList()
            .ForEach(File.Delete);
        if (Cluster is not null && pending.Length > 0)
        {
            Cluster.Run(Plan with { Cases = pending }, progress, parallel.CancellationToken);
        }
        else
        {
            Runner.Run(pending, parallel, progress);
        }

        Array.ForEach(pending, one => known[one.Name] = CaseOutcome.Read(Plan.FolderOf(one), Shown));
        CaseOutcome[] outcomes = Array.ConvertAll(Plan.Cases, one => known[one.Name]);
        return SweepResult.Of(new(Plan, Variation, outcomes, Shown is [] ? SweepTable.Usual(outcomes) : Shown));
    }

    public MeshedProblem Mesh(ParallelOptions parallel, IProgress<string>? progress) =>
        throw new InputException(new InputPlace(Plan.DeckFile, 1), "a sweep has no mesh; mesh one of its cases");

    // What would stop the table from being written is best found before any case is solved.
    private void Prepare(ResultFolder folder)
    {
        if (Array.Find([SweepTable.FileName, ReportPage.FileName], folder.IsInput) is { } name)
        {
            throw new IOException($"the result {name} would overwrite a file that the sweep reads");
        }

        Directory.CreateDirectory(Path.Combine(Plan.Folder, SweepPlan.CasesFolder));
    }
}
