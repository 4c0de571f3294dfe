using System.Globalization;
using FemEngine.Cli.Terminal;
using FemEngine.Formats;
using FemEngine.Numerics;
using FemEngine.Runs;
using FemEngine.Runs.Inp;

namespace FemEngine.Cli;

/// <summary>
/// Stands in for <c>ccx</c>. FreeCAD takes anything on standard error for a failure, so progress and warnings go to
/// standard output, where <c>ccx</c> has them.
/// </summary>
internal sealed class CalculixCommand(Screen output, Screen errors, CancellationToken cancellation)
{
    public const string Usage = "'fem -i JOB' stands in for CalculiX's ccx, and solves JOB.inp.";

    public static bool Recognises(string[] arguments, Predicate<string> isCommand) => arguments switch
    {
        // FreeCAD passes "-i ", with the space.
        ["-v"] or ["-i" or "-i ", ..] => true,
        [var job] => !isCommand(job) && !job.StartsWith('-') && File.Exists(new CalculixRun(job).DeckPath),
        _ => false,
    };

    /// <summary>OpenMP's setting may be a list, of which the first counts. Like ccx, we pass over a bad one.</summary>
    public static int ThreadCount(string? setting) =>
        int.TryParse(setting?.Split(',')[0], CultureInfo.InvariantCulture, out int count) && count >= 1
            ? Math.Min(count, Environment.ProcessorCount)
            : Environment.ProcessorCount;

    /// <returns>An <see cref="ExitCode"/>.</returns>
    public int Run(string[] arguments)
    {
        if (arguments is ["-v"])
        {
            // Callers choose what to read by the first number, so that is CalculiX's.
            Say($"Writes the files of CalculiX Version 2.20; this is FemEngine {SummaryWriter.EngineVersion}");
            return ExitCode.Done;
        }

        if (arguments is not ([[not '-', ..]] or [_, [_, ..]]))
        {
            errors.TryWrite([new ScreenLine("fem: -i takes one job and no options; write 'fem -i JOB' for JOB.inp")]);
            return ExitCode.BadInput;
        }

        var run = new CalculixRun(arguments[^1]);
        try
        {
            int threads = ThreadCount(Environment.GetEnvironmentVariable("OMP_NUM_THREADS"));
            run.Execute(
                new SolverOptions
                {
                    MaxDegreeOfParallelism = threads,
                    CancellationToken = cancellation,
                    Method = CommandSyntax.SolverOfEnvironment(),
                    Blas = BlasLibrary.Load(null),
                },
                output.PlainProgress(),
                warning => Say($" *WARNING {warning.Code}: {warning.Message}"));
            Say(" Job finished");
            return ExitCode.Done;
        }
        catch (Exception error)
        {
            return Report(Failure.From(error, new InputPlace(run.DeckPath, 1)), run.Remains);
        }
    }

    private int Report(Failure failure, string? remains)
    {
        IEnumerable<string> lines =
            remains is null ? failure.Lines : failure.Lines.Append($"fem: the job stopped; {remains}");
        errors.TryWrite(lines.Select(line => new ScreenLine(line)));

        // Scripts written for ccx look for this word.
        Say(" *ERROR: the job did not finish");
        return failure.Code;
    }

    private void Say(string text) => output.TryWrite([new ScreenLine(text)]);
}
