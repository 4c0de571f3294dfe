using System.Globalization;

namespace FemEngine.Numerics.Ode;

/// <summary>Why an integration could not go on.</summary>
public enum OdeFailure
{
    /// <summary>The step shrank to the round-off of the time.</summary>
    StepTooSmall,

    /// <summary>The derivative, the Jacobian, an event's condition or the state became NaN or infinite.</summary>
    NotFinite,

    /// <summary><see cref="OdeOptions.MaxStepCount"/> was reached.</summary>
    TooManySteps,

    /// <summary>The implicit equations are singular for every step size.</summary>
    Singular,
}

/// <summary>An integration could not go on. The integrator keeps the last state that it reached.</summary>
public sealed class OdeException : Exception
{
    internal OdeException(OdeFailure failure, double time)
        : base(string.Create(CultureInfo.InvariantCulture, $"Integration stopped at t = {time:G9}: {Why(failure)}."))
    {
        (Failure, Time) = (failure, time);
    }

    /// <summary>The cause.</summary>
    public OdeFailure Failure { get; }

    /// <summary>The time reached.</summary>
    public double Time { get; }

    private static string Why(OdeFailure failure) => failure switch
    {
        OdeFailure.StepTooSmall =>
            "the step became too small. The solution may be singular there, the tolerance too tight, or the start far "
            + "from satisfying an algebraic equation",
        OdeFailure.NotFinite => "the equations gave NaN or infinity",
        OdeFailure.TooManySteps =>
            "too many steps. Raise MaxStepCount, use Radau if the problem is stiff, or check the Jacobian",
        _ => "the implicit equations are singular. They may have an index above 1, or leave an unknown undetermined",
    };
}
