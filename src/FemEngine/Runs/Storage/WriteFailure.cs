using System.Reflection;

namespace FemEngine.Runs.Storage;

/// <summary>Tells the disk's refusals from our own faults.</summary>
internal static class WriteFailure
{
    /// <summary>Why a write failed; none if the exception is about something else.</summary>
    public static string? Reason(Exception? error) => error switch
    {
        UnauthorizedAccessException => "you may not write to this folder",

        // The system's message may end in the path of a staged file, which means nothing to the user.
        IOException => error.Message.Split(" : '")[0].TrimEnd('.'),

        // This is how .NET reports EFBIG: a file beyond the disk's or the user's limit on size.
        ArgumentOutOfRangeException when error.TargetSite?.DeclaringType == typeof(RandomAccess) =>
            "a file is larger than this disk or your limits allow",

        // PureHDF writes through reflection, and parallel loops wrap what they throw.
        TargetInvocationException or AggregateException => Reason(error.InnerException),
        _ => null,
    };
}
