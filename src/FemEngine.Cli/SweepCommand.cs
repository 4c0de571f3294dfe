using System.CommandLine;
using System.Globalization;
using FemEngine.Cli.Service;
using FemEngine.Cli.Terminal;
using FemEngine.Decks;
using FemEngine.Runs;
using FemEngine.Sweeps;

namespace FemEngine.Cli;

/// <summary>Carries out <c>fem sweep</c>, and one Slurm task of it.</summary>
internal sealed class SweepCommand(Screen output, Screen errors)
{
    /// <returns>An <see cref="ExitCode"/>.</returns>
    public int Run(CommandSyntax syntax, ParseResult line, ParallelOptions parallel)
    {
        string file = line.GetRequiredValue(syntax.Deck), folder = syntax.Sweep.Folder(line, file);
        Variation variation = syntax.Sweep.Variation(line);
        SlurmArray? cluster = syntax.Sweep.Sbatch(line) is { } options ? new(ChildRun.Fem, options) : null;
        var plan = SweepPlan.Of(file, line.GetValue(syntax.Set) ?? [], variation, folder);
        var deck = new Deck(new(file, 1), SweepProblem.Kind,
            new SweepProblem(plan, variation, syntax.Sweep.Shown(line), Runner(plan), cluster))
        {
            Text = plan.DeckText,
            Settings = line.GetValue(syntax.Set) ?? [],
            WantsReport = true,
        };
        try
        {
            DeckRun run = errors.WithProgress(progress => DeckRun.Execute(deck, folder, parallel, progress));
            RunReport.Show(run, output, line.GetValue(syntax.Json));
            return run.Result.Warnings.Any(one => one.Code is SweepResult.CasesUnfinished or SweepResult.NothingSolved)
                ? ExitCode.NoSolution
                : ExitCode.Done;
        }
        catch (OperationCanceledException)
        {
            errors.Write([new("fem: cancelled; the solved cases are kept, and the same command goes on from them")]);
            return ExitCode.Cancelled;
        }
    }

    public void RunTask(string planFile, string task, string tasks, CancellationToken cancellation)
    {
        (SweepPlan plan, SweepCase[] own) = SlurmArray.Share(
            planFile, int.Parse(task, CultureInfo.InvariantCulture), int.Parse(tasks, CultureInfo.InvariantCulture));
        Runner(plan).Run(
            own, new() { MaxDegreeOfParallelism = 1, CancellationToken = cancellation }, errors.PlainProgress());
    }

    private static CaseRunner Runner(SweepPlan plan) => new(plan, (error, place) => Failure.From(error, place).Lines);
}
