using System.CommandLine;
using System.Text;
using FemEngine.Cli.Terminal;
using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics;
using FemEngine.Reports;
using FemEngine.Runs;
using FemEngine.Runs.Inp;

namespace FemEngine.Cli;

/// <summary>Carries out one command line.</summary>
internal sealed class FemCommand(Screen output, Screen errors, CancellationToken cancellation)
{
    private readonly CommandSyntax syntax = new();
    private InputPlace place = new("fem");

    /// <returns>An <see cref="ExitCode"/>.</returns>
    public int Run(string[] arguments)
    {
        if (CalculixCommand.Recognises(arguments, syntax.Commands))
        {
            return new CalculixCommand(output, errors, cancellation).Run(arguments);
        }

        try
        {
            // FreeCAD runs its solver with no arguments, and accepts it only if it then prints CalculiX's name.
            output.Write(arguments is [] ? [new ScreenLine(CalculixCommand.Usage)] : []);
            Dispatch(syntax.Parse(arguments));
            return ExitCode.Done;
        }
        catch (Exception error)
        {
            var failure = Failure.From(error, place);
            errors.Write(failure.Lines.Select(line => new ScreenLine(line)));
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
        else if (command == syntax.Run)
        {
            Solve(line);
        }
        else if (command == syntax.Check)
        {
            Deck deck = Load(line);
            deck.Problem.Check();
            output.Write([new ScreenLine($"{deck.Place.File}: a valid {deck.Kind} deck")]);
            output.Write(RunReport.Lines(deck.Problem is InpProblem inp ? inp.Job.Warnings : []));
        }
        else if (command == syntax.Mesh)
        {
            WriteMesh(line);
        }
        else
        {
            string name = line.GetRequiredValue(syntax.Kind);
            DeckKind kind = DeckKind.Find(name) ?? throw new InputException(place, DeckKind.Refusal(name));
            output.Writer.Write(kind.Example());
        }

        output.Writer.Flush();
    }

    private Deck Load(ParseResult line)
    {
        var deck = Deck.Load(line.GetRequiredValue(syntax.Deck), line.GetValue(syntax.Set) ?? []);
        place = deck.Place;
        return deck;
    }

    private SolverOptions Parallel(ParseResult line) => new()
    {
        MaxDegreeOfParallelism = syntax.ThreadCount(line),
        CancellationToken = cancellation,
        Blas = line.CommandResult.Command == syntax.Run ? BlasLibrary.Load(line.GetValue(syntax.Blas)) : null,
        Method = line.CommandResult.Command == syntax.Run ? syntax.Solver(line) : null,
    };

    private void WriteMesh(ParseResult line)
    {
        (MeshRun run, ParallelOptions parallel) = (syntax.MeshRun(line), Parallel(line));
        place = new InputPlace(line.GetRequiredValue(syntax.Deck), 1);
        Mesh mesh = errors.WithProgress(progress => run.Execute(line.GetValue(syntax.Set) ?? [], parallel, progress));
        output.Write(RunReport.Lines(QualityTable.Describe(mesh, run.Notes), run.Output));
    }

    private void Solve(ParseResult line)
    {
        ParallelOptions parallel = Parallel(line);
        string? folder = syntax.Folder(line);
        Deck deck = Load(line);
        DeckRun run = errors.WithProgress(progress => DeckRun.Execute(deck, folder, parallel, progress));
        if (line.GetValue(syntax.Json))
        {
            output.Writer.Write(Encoding.UTF8.GetString(run.Summary));
        }
        else
        {
            output.Write(RunReport.Lines(run));
        }
    }
}
