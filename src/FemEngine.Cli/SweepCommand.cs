using System.CommandLine;
using System.Globalization;
using FemEngine.Cli.Terminal;
using FemEngine.Decks;
using FemEngine.Formats.Text;
using FemEngine.Runs;
using FemEngine.Sweeps;

namespace FemEngine.Cli;

/// <summary>Carries out <c>fem sweep</c>, and one Slurm task of it.</summary>
internal sealed class SweepCommand(Screen output, Screen errors)
{
    /// <returns>An <see cref="ExitCode"/>.</returns>
    public int Run(CommandSyntax syntax, ParseResult line, ParallelOptions parallel)
    {
        string folder = syntax.Sweep.Folder(line, line.GetRequiredValue(syntax.Deck));
        Deck deck = Plan(syntax, line, folder, parallel);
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
            errors.TryWrite([new("fem: cancelled; the solved cases are kept, and the same command goes on from them")]);
            return ExitCode.Cancelled;
        }
    }

    public void RunTask(string planFile, string task, string tasks, CancellationToken cancellation)
    {
        if (!int.TryParse(task, CultureInfo.InvariantCulture, out int index)
            || !int.TryParse(tasks, CultureInfo.InvariantCulture, out int count) || index < 0 || index >= count)
        {
            throw CommandSyntax.Misuse("this command is for the tasks of a job array; use 'fem sweep --slurm'");
        }

        SweepPlan plan = PlanFile.Read(planFile);
        var alone = new ParallelOptions { MaxDegreeOfParallelism = 1, CancellationToken = cancellation };
        Runner(plan).Run(SlurmArray.Share(plan, index, count), alone, errors.PlainProgress());
    }

    private static Deck Plan(CommandSyntax syntax, ParseResult line, string folder, ParallelOptions parallel)
    {
        using var inputs = new InputLog();
        (string file, string[] settings) = (line.GetRequiredValue(syntax.Deck), line.GetValue(syntax.Set) ?? []);
        Variation variation = syntax.Sweep.Variation(line);
        SlurmArray? cluster = syntax.Sweep.Cluster(line, parallel.MaxDegreeOfParallelism);
        var plan = SweepPlan.Of(file, settings, variation, folder, parallel.CancellationToken);
        var problem = new SweepProblem(plan, variation, syntax.Sweep.Shown(line), Runner(plan), cluster);
        return new Deck(new(file, 1), SweepProblem.Kind, problem)
        {
            Text = plan.DeckText,
            Settings = settings,
            Inputs = inputs.Paths,
            WantsReport = true,
        };
    }

    private static CaseRunner Runner(SweepPlan plan) => new(plan, (error, place) => Failure.From(error, place).Lines);
}
