using FemEngine.Formats;
using FemEngine.Runs;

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

    private static Exception? Public(Exception error) => Setback.Of(error, "", Describe) switch
    {
        { IsBadInput: true } bad => new BadInputException(bad.Lines),
        { } unsolved => new NotSolvedException(unsolved.Lines),
        null => (error as AggregateException)?.InnerException as OperationCanceledException,
    };

    // Nobody has seen the lines of a typed design's deck.
    private static string Describe(InputError error) =>
        error.Place.File == DeckWriting.FileName ? error.Message : error.ToString();
}
