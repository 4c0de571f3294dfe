namespace FemEngine.Analysis.Nonlinear;

/// <summary>This increment cannot be solved, though a shorter one may be. The message says why.</summary>
internal sealed class IncrementFailedException(string message) : Exception(message);
