namespace FemEngine.Analysis.Nonlinear;

/// <summary>This increment cannot be solved, though a shorter one may be. The message says why.</summary>
internal sealed class IncrementFailedException(string message) : Exception(message)
{
    /// <summary>Whether the message already says why the model cannot carry its load.</summary>
    public bool IsExplained { get; init; }

    public static IncrementFailedException ContactRoundOff() => new("round-off has spoilt the contact equations");
}
