using FemEngine.Analysis;

namespace FemEngine.Runs.Inp;

/// <summary>
/// A deck has no units, so nothing bounds its numbers, and those that are each in range can give a result that is not.
/// </summary>
internal static class Overflow
{
    /// <exception cref="NoSolutionException">A writer met a result that is not finite, or is too large.</exception>
    public static T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error.GetBaseException().GetType() == typeof(ArithmeticException))
        {
            throw new NoSolutionException(
                "the results overflow; check the sizes of the loads, the material constants and the times", error);
        }
    }

    public static void Guard(Action work) => Guard(() =>
    {
        work();
        return true;
    });
}
