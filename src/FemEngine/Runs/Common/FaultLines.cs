using FemEngine.Formats;
using FemEngine.Machines;

namespace FemEngine.Runs.Common;

/// <summary>Lays the faults that show only while a design is meshed or solved on the lines of its deck.</summary>
internal static class FaultLines
{
    public static InputException Refusal(this Func<DesignFault, InputError> locate, IEnumerable<DesignFault> faults) =>
        new([.. faults.Select(locate).Distinct().OrderBy(error => error.Place.Line)]);

    /// <exception cref="InputException">The work found faults in the design.</exception>
    public static T During<T>(this Func<DesignFault, InputError> locate, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (DesignException failure)
        {
            throw locate.Refusal(failure.Faults);
        }
    }
}
