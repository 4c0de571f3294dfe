using FemEngine.Cli.Service;
using FemEngine.Cli.Terminal;
using FemEngine.Decks;

namespace FemEngine.Cli;

/// <summary>Carries out <c>fem serve</c>, and one drawing for it.</summary>
internal sealed class ServeCommand(Screen output, Screen errors)
{
    /// <summary>Serves until it is cancelled.</summary>
    public void Run(ServiceOptions options, CancellationToken cancellation)
    {
        // Every job inherits these variables, so a wrong one is the operator's to hear of, and now.
        _ = (CommandSyntax.SolverOfEnvironment(), BlasLibrary.Load(null));
        using var service = new HttpService(options, errors.PlainProgress()) { CollectsWhenIdle = true };
        output.Write([new ScreenLine($"Listening on {service.Url}"), new ScreenLine("Ctrl-C stops the service.")]);
        service.RunAsync(cancellation).GetAwaiter().GetResult();
    }

    public void Draw(string deck, string[] settings)
    {
        output.Writer.WriteLine(StageSketch.Of(Deck.Load(deck, settings)));
        output.Writer.Flush();
    }
}
