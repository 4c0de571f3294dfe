using FemEngine.Analysis;
using FemEngine.Analysis.Model;
using FemEngine.Formats;
using FemEngine.Numerics;
using FemEngine.Runs.Inp;

namespace FemEngine.Runs;

/// <summary>Why a run gave no result, where the fault is not ours.</summary>
/// <param name="IsBadInput">Otherwise the input is valid, and no solution was found.</param>
internal sealed record Setback(bool IsBadInput, IEnumerable<string> Lines)
{
    /// <summary>None for any other exception.</summary>
    /// <param name="prefix">What starts a message that has no place of its own.</param>
    public static Setback? Of(Exception error, string prefix, Func<InputError, string> describe) => error switch
    {
        AggregateException { InnerException: { } first } => Of(first, prefix, describe),
        InputException input => new(true, input.Errors.Select(describe)),
        ModelException => new(true, [prefix + error.Message]),
        NoSolutionException or NotEnoughMemoryException => new(false, [prefix + error.Message]),
        UnsolvedStepException step => new(false, [step.Message, .. step.Clues.Select(clue => clue.Message)]),
        OutOfMemoryException => new(false,
        [
            $"{prefix}fem ran out of memory, of which this process may use "
                + $"{MemoryBudget.Describe(MemoryBudget.Total)}; use a coarser mesh or a larger machine",
        ]),
        _ => null,
    };
}
