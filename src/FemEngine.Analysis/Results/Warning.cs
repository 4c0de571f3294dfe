namespace FemEngine.Analysis.Results;

/// <summary>A reason to doubt a result or a design: a stable code for scripts, and plain words for people.</summary>
internal sealed record Warning(string Code, string Message)
{
    public const string YieldExceeded = "yield-exceeded";
    public const string LargeStrain = "large-strain";
    public const string LargeSliding = "large-sliding";
    public const string MeshNotConverged = "mesh-not-converged";
    public const string OutOfBalance = "out-of-balance";
    public const string StrengthUnknown = "strength-unknown";
}
