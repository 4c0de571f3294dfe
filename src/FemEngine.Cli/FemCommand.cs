using System.CommandLine;
using System.Text;
using FemEngine.Cli.Terminal;
using FemEngine.Decks;
using FemEngine.Formats;
using FemEngine.Runs;

namespace FemEngine.Cli;

/// <summary>Carries out one command line.</summary>
internal sealed class FemCommand(Screen output, Screen errors, CancellationToken cancellation)
{
    private readonly CommandSyntax syntax = new();
    private InputPlace place = new("fem");

    /// <returns>An <see cref="ExitCode"/>.</returns>
    public int Run(string[] arguments)
    {
        try
        {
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
            output.Write([new ScreenLine($"{deck.Place.File}: a valid {deck.Kind.Name} deck")]);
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

    private void Solve(ParseResult line)
    {
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = syntax.ThreadCount(line),
            CancellationToken = cancellation,
        };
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
