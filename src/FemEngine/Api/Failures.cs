using FemEngine.Analysis;
using FemEngine.Analysis.Model;
using FemEngine.Formats;
using FemEngine.Numerics;
using FemEngine.Runs.Inp;

namespace FemEngine.Api;

/// <summary>The input is wrong or not supported. The message has a line for each error.</summary>
public sealed class BadInputException : Exception
{
    internal BadInputException(Exception cause) : base(cause.Message, cause)
    {
    }
}

/// <summary>The input is valid, but it has no solution, or none was found within the memory at hand.</summary>
public sealed class NotSolvedException : Exception
{
    internal NotSolvedException(Exception cause) : base(cause.Message, cause)
    {
    }
}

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
        InputException or ModelException => new BadInputException(error),
        NoSolutionException or NotEnoughMemoryException or UnsolvedStepException => new NotSolvedException(error),
        _ => null,
    };
}
