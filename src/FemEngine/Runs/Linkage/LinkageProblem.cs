using FemEngine.Analysis;
using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Formats.Tables;
using FemEngine.Machines;
using FemEngine.Machines.Linkages;
using FemEngine.Reports.Charts;
using FemEngine.Runs.Common;

namespace FemEngine.Runs.Linkage;

/// <summary>Moves a linkage for a time, and writes its history.</summary>
/// <param name="Locate">Finds the line of a key.</param>
internal sealed record LinkageProblem(AssembledLinkage Assembled, double Duration, Func<DesignFault, InputError> Locate)
    : IProblem
{
    private const int MostValues = 20_000_000;
    private const int MostRowsUnasked = 36_001;

    public int? Rows { get; init; }

    /// <summary>Of the first input, if they are known beforehand.</summary>
    public double? Turns { get; init; }

    public FractionReport? Fraction { get; init; }

    public void Check()
    {
        if (!Assembled.IsAtDeadPoint)
        {
            RowsFor(new LinkageTraces(Assembled.Linkage, new Simulation(Assembled, Duration)));
        }
    }

    /// <exception cref="NoSolutionException">The linkage locks, or its motion cannot be followed.</exception>
    public LinkageResult Move(IProgress<string>? progress, CancellationToken cancellation)
    {
        var simulation = new Simulation(Assembled, Duration);
        var traces = new LinkageTraces(Assembled.Linkage, simulation);
        int rows = RowsFor(traces);
        traces.MakeRoom(rows);
        simulation.Run(rows, traces.Observe, progress, cancellation);
        return new LinkageResult(Assembled, Duration, simulation, traces);
    }

    public RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        LinkageResult result = Move(progress, parallel.CancellationToken);
        Warning[] warnings = [.. result.Warnings()];
        ResultTable history =
            new("history", [.. result.Traces.Columns.Select(column => new TableColumn(column.Key, column.Trace.Rows))]);
        ResultTable[] tables = Fraction is null ? [history] : [history, Fraction.Table()];
        return new RunResult(
            Verdict.OfNumbers(warnings),
            warnings,
            [],
            summary =>
            {
                new LinkageSummary(summary, result).Write();
                Fraction?.Write(summary);
            },
            TableFiles.Of(tables),
            [.. new LinkageTables(result).Describe(), .. Fraction is null ? [] : new[] { Fraction.Describe() }])
        {
            Assumptions = ["The links are rigid and move in one plane, and the joints have no play."],
            Charts = tables.SelectMany(TableCharts.Of),
        };
    }

    public MeshedProblem Mesh(ParallelOptions parallel, IProgress<string>? progress) => throw new InputException(
    [
        Locate(new("kind",
            "a linkage has no mesh, since its links are rigid; run it, and load a solid deck with its joint forces")),
    ]);

    // Unasked, there is a row for each degree.
    private int RowsFor(LinkageTraces traces)
    {
        int most = MostValues / traces.Columns.Length;
        if (Rows > most)
        {
            string limit = $"{Words.Figure(MostValues)} values, which for this linkage is {Words.Count(most, "row")}";
            throw new InputException([Locate(new("rows", $"a history is limited to {limit}; ask for fewer"))]);
        }

        int wanted = Turns is { } turns ? Math.Max(360, (int)Math.Round(360 * turns)) + 1 : 2001;
        return Rows ?? Math.Min(wanted, Math.Min(MostRowsUnasked, most));
    }
}
