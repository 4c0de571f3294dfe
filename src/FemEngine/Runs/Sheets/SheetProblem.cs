using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Formats.Text;
using FemEngine.Machines;
using FemEngine.Machines.Worksheets;

namespace FemEngine.Runs.Sheets;

/// <summary>Works a sheet through.</summary>
/// <param name="Locate">Finds the line of a key.</param>
internal sealed record SheetProblem(Sheet Sheet, Func<DesignFault, InputError> Locate) : IProblem
{
    public RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        SheetResult result = Sheet.Calculate();
        Warning[] warnings =
        [
            .. result.Warnings.Select(warning => new Warning(warning.Code, warning.Message)
            {
                Doubt = warning.Code == SheetWarning.OutsideRange
                    ? "the method is used outside its range"
                    : "a value that was taken is far from its formula's",
            }),
        ];
        return new RunResult(Judge(result.Checks, warnings), warnings, [],
            summary => new SheetSummary(summary).Write(result), [], SheetTables.Describe(result));
    }

    public MeshedProblem Mesh(ParallelOptions parallel, IProgress<string>? progress) =>
        throw new InputException([Locate(new("kind", "a worksheet has no mesh; use 'fem run' to work it through"))]);

    private static Verdict Judge(IReadOnlyList<SheetCheck> checks, Warning[] warnings)
    {
        if (checks.Count == 0)
        {
            return Verdict.OfNumbers(warnings);
        }

        static string Names(IEnumerable<SheetCheck> some) => Spelling.List(some.Select(check => check.Name), "and");
        SheetCheck[] failed = [.. checks.Where(check => !check.Passes)];
        string doubts = string.Join("; ", warnings.Select(Verdict.Doubt).Distinct());
        string caution = warnings.Length > 0 ? $" Treat the figures with care: {doubts}." : "";
        return failed.Length > 0
            ? new(Verdict.Overloaded, $"The design fails on {Names(failed)}.{caution}", null)
            : new(warnings.Length > 0 ? Verdict.Uncertain : Verdict.Holds,
                $"The design passes on {Names(checks)}. Nothing else was checked.{caution}", null);
    }
}
