using FemEngine.Formats;
using FemEngine.Runs;
using FemEngine.Runs.Storage;

namespace FemEngine.Cli;

/// <summary>What the user is told when a command does not finish.</summary>
internal sealed record Failure(int Code, IEnumerable<string> Lines)
{
    /// <param name="place">What the command was working on.</param>
    public static Failure From(Exception error, InputPlace place) => error switch
    {
        AggregateException { InnerException: { } first } => From(first, place),
        OperationCanceledException => new(ExitCode.Cancelled, ["fem: cancelled; no results were written"]),
        _ when Setback.Of(error, $"{place}: ", each => each.ToString()) is { } setback =>
            new(setback.IsBadInput ? ExitCode.BadInput : ExitCode.NoSolution, setback.Lines),
        _ when WriteFailure.Reason(error) is { } reason =>
            new(ExitCode.BadInput, [$"fem: the output cannot be written: {reason}"]),
        _ => new(ExitCode.OwnFault,
        [
            $"{place}: internal error ({error.GetType().Name}: {error.Message}); "
                + "the fault is in fem, so please report it with your deck",
        ]),
    };
}
