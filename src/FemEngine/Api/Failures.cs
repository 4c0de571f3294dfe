using FemEngine.Analysis;
using FemEngine.Analysis.Model;
using FemEngine.Formats;
using FemEngine.Numerics;
using FemEngine.Runs.Inp;

namespace FemEngine.Api;

/// <summary>Turns the engine's own exceptions into those that a caller can catch.</summary>
internal static class Failures
{
    public static T Translate<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (Public(error) is { } known)
        {
            throw known;
        }
    }

    private static Exception? Public(Exception error) => error switch
    {
        AggregateException { InnerException: { } first } => first as OperationCanceledException ?? Public(first),
        InputException input => new BadInputException(input.Errors.Select(Describe)),
        ModelException => new BadInputException([error.Message]),
        UnsolvedStepException step =>
            new NotSolvedException([step.Message, .. step.Clues.Select(clue => clue.Message)]),
        NoSolutionException or NotEnoughMemoryException or OutOfMemoryException =>
            new NotSolvedException([error.Message]),
        _ => null,
    };

    // Nobody has seen the lines of a typed design's deck.
    private static string Describe(InputError error) =>
        error.Place.File == DeckWriting.FileName ? error.Message : error.ToString();
}
