using System.Text;
using FemEngine.Analysis.Results;
using FemEngine.Formats;
using FemEngine.Machines;
using FemEngine.Machines.Cycloid.Sizing;

namespace FemEngine.Runs.CycloidSizing;

/// <summary>Sizes a reducer by hand formulas, and writes each of its stages as a cycloid deck.</summary>
/// <param name="Locate">Finds the line of a key.</param>
internal sealed record SizingProblem(SizingRequest Request, Func<DesignFault, InputError> Locate) : IProblem
{
    public static string DeckFile(int stage) => FormattableString.Invariant($"stage-{stage + 1}.yaml");

    public RunResult Solve(ResultFolder folder, ParallelOptions parallel, IProgress<string>? progress)
    {
        var design = ReducerDesign.Of(Request);
        return new RunResult(
            Judge(design),
            design.Warnings,
            [Request.Material],
            summary => new SizingSummary(summary, design).Write(),
            [
                .. design.Stages.Select((_, stage) => new ResultFile(
                    DeckFile(stage), stream => stream.Write(Encoding.UTF8.GetBytes(StageDeck.Text(design, stage))))),
            ],
            SizingTables.Describe(design));
    }

    public MeshedProblem Mesh(ParallelOptions parallel, IProgress<string>? progress) => throw new InputException(
        [Locate(new("kind", $"a sizing deck has no mesh; run it, and use the {DeckFile(0)} that it writes"))]);

    private static Verdict Judge(ReducerDesign design)
    {
        string decks = string.Join(" and ", design.Stages.Select((_, stage) => DeckFile(stage)));
        string next = $"These are hand formulas for rigid parts, and real pin forces are often higher: run {decks}.";
        return design.Warnings.Any(warning => warning.Code == ReducerDesign.PressureExceeded)
            ? new(Verdict.Overloaded, $"The sizes that were chosen exceed the allowable contact stress. {next}", null)
            : design.Warnings.Any(warning => warning.Code == Warning.YieldExceeded)
            ? new(Verdict.Overloaded, $"The reducer is sized, but yields under the greatest torque. {next}", null)
            : design.Warnings.Count > 0
            ? new(Verdict.Uncertain, $"The reducer is sized, but not all as was asked. {next}", null)
            : new(Verdict.Solved, $"The reducer is sized. {next}", null);
    }
}
