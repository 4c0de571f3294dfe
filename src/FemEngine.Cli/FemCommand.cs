using System.CommandLine;
using FemEngine.Cli.Service;
using FemEngine.Cli.Terminal;
using FemEngine.Decks;
using FemEngine.Decks.Schema;
using FemEngine.Formats;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics;
using FemEngine.Reports;
using FemEngine.Runs;
using FemEngine.Runs.Inp;
using FemEngine.Sweeps;

namespace FemEngine.Cli;

/// <summary>Carries out one command line.</summary>
internal sealed class FemCommand(Screen output, Screen errors, CancellationToken cancellation)
{
    private InputPlace place = new("fem");

    // Made only when it is needed, which a job in CalculiX's style does not wait for.
    private CommandSyntax Syntax => field ??= new();

    /// <returns>An <see cref="ExitCode"/>.</returns>
    public int Run(string[] arguments)
    {
        if (CalculixCommand.Recognises(arguments, name => Syntax.Commands.Contains(name)))
        {
            return new CalculixCommand(output, errors, cancellation).Run(arguments);
        }

        try
        {
            if (arguments is [SlurmArray.TaskCommand, var plan, var task, var tasks])
            {
                new SweepCommand(output, errors).RunTask(plan, task, tasks, cancellation);
                return ExitCode.Done;
            }

            if (arguments is [StageSketch.Command, var stage, .. var settings])
            {
                new ServeCommand(output, errors).Draw(stage, settings);
                return ExitCode.Done;
            }

            // FreeCAD runs its solver with no arguments, and accepts it only if it then prints CalculiX's name.
            output.Write(arguments is [] ? [new ScreenLine(CalculixCommand.Usage)] : []);
            ParseResult line = Syntax.Parse(arguments);
            if (line.Action is null && line.CommandResult.Command == Syntax.Validate.Command)
            {
                return new ValidateCommand(output, errors).Run(Syntax.Validate.Read(line), Parallel(line));
            }

            if (line.Action is null && line.CommandResult.Command == Syntax.Sweep.Command)
            {
                return new SweepCommand(output, errors).Run(Syntax, line, Parallel(line));
            }

            Dispatch(line);
            return ExitCode.Done;
        }
        catch (Exception error)
        {
            var failure = Failure.From(error, place);
            errors.TryWrite(failure.Lines.Select(line => new ScreenLine(line)));
            return failure.Code;
        }
    }

    private void Dispatch(ParseResult line)
    {
        Command command = line.CommandResult.Command;
        if (line.Action is not null)
        {
            // Help or the version.
            line.Invoke(new InvocationConfiguration { Output = output.Writer, EnableDefaultExceptionHandler = false });
        }
        else if (command == Syntax.Run)
        {
            Solve(line);
        }
        else if (command == Syntax.Check)
        {
            Deck deck = Load(line);
            deck.Problem.Check();
            output.Write([new ScreenLine($"{deck.Place.File}: a valid {deck.Kind} deck")]);
            output.Write(RunReport.Lines(deck.Problem is InpProblem inp ? inp.Job.Warnings : []));
        }
        else if (command == Syntax.Export)
        {
            string file = Syntax.DrawingFile(line);
            string[] parts = ExportRun.Execute(Load(line), file, line.GetValue(Syntax.Part), cancellation);
            output.Write([new ScreenLine($"Wrote {file}, in mm: {string.Join(", ", parts)}.")]);
        }
        else if (command == Syntax.Report.Command)
        {
            string page = RunReports.Rebuild(line.GetRequiredValue(Syntax.Report.Folder), cancellation);
            output.Write([new ScreenLine($"Wrote {page}")]);
        }
        else if (command == Syntax.Serve.Command)
        {
            new ServeCommand(output, errors).Run(Syntax.Serve.Read(line), cancellation);
        }
        else if (command == Syntax.Schema)
        {
            output.Writer.Write(DeckSchema.Text());
        }
        else if (command == Syntax.Mesh)
        {
            WriteMesh(line);
        }
        else
        {
            string name = line.GetRequiredValue(Syntax.Kind);
            DeckKind kind = DeckKind.Find(name) ?? throw new InputException(place, DeckKind.Refusal(name));
            output.Writer.Write(kind.Example());
        }

        output.Writer.Flush();
    }

    private Deck Load(ParseResult line)
    {
        var deck = Deck.Load(line.GetRequiredValue(Syntax.Deck), line.GetValue(Syntax.Set) ?? []);
        place = deck.Place;
        return deck;
    }

    private SolverOptions Parallel(ParseResult line) => new()
    {
        MaxDegreeOfParallelism = Syntax.ThreadCount(line),
        CancellationToken = cancellation,
        Blas = line.CommandResult.Command == Syntax.Run ? BlasLibrary.Load(line.GetValue(Syntax.Blas)) : null,
        Method = line.CommandResult.Command == Syntax.Run ? Syntax.Solver(line) : null,
    };

    private void WriteMesh(ParseResult line)
    {
        (MeshRun run, ParallelOptions parallel) = (Syntax.MeshRun(line), Parallel(line));
        place = new InputPlace(line.GetRequiredValue(Syntax.Deck), 1);
        Mesh mesh = errors.WithProgress(progress => run.Execute(line.GetValue(Syntax.Set) ?? [], parallel, progress));
        output.Write(RunReport.Lines(QualityTable.Describe(mesh, run.Notes), run.Output));
    }

    private void Solve(ParseResult line)
    {
        ParallelOptions parallel = Parallel(line);
        string? folder = Syntax.Folder(line);
        Deck deck = Load(line);
        deck = deck with { WantsReport = deck.WantsReport || line.GetValue(Syntax.Report.Flag) };
        DeckRun run = errors.WithProgress(progress => DeckRun.Execute(deck, folder, parallel, progress));
        RunReport.Show(run, output, line.GetValue(Syntax.Json));
    }
}
