using FemEngine.Analysis;
using FemEngine.Analysis.Model;
using FemEngine.Formats;
using FemEngine.Numerics;
using FemEngine.Runs.Inp;
using FemEngine.Runs.Storage;

namespace FemEngine.Cli;

/// <summary>What the user is told when a command does not finish.</summary>
internal sealed record Failure(int Code, IEnumerable<string> Lines)
{
    /// <param name="place">What the command was working on.</param>
    public static Failure From(Exception error, InputPlace place) => error switch
    {
        AggregateException { InnerException: { } first } => From(first, place),
        InputException input => new(ExitCode.BadInput, input.Errors.Select(each => each.ToString())),
        ModelException => new(ExitCode.BadInput, [$"{place}: {error.Message}"]),
        NoSolutionException or NotEnoughMemoryException => new(ExitCode.NoSolution, [$"{place}: {error.Message}"]),
        UnsolvedStepException step =>
            new(ExitCode.NoSolution, [step.Message, .. step.Clues.Select(clue => clue.Message)]),
        OperationCanceledException => new(ExitCode.Cancelled, ["fem: cancelled; no results were written"]),
        OutOfMemoryException => new(ExitCode.NoSolution,
        [
            $"{place}: fem ran out of memory, of which this process may use "
                + $"{MemoryBudget.Describe(MemoryBudget.Total)}; use a coarser mesh or a larger machine",
        ]),
        _ when WriteFailure.Reason(error) is { } reason =>
            new(ExitCode.BadInput, [$"fem: the output cannot be written: {reason}"]),
        _ => new(ExitCode.OwnFault,
        [
            $"{place}: internal error ({error.GetType().Name}: {error.Message}); "
                + "the fault is in fem, so please report it with your deck",
        ]),
    };
}
