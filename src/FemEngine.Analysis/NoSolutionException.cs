namespace FemEngine.Analysis;

/// <summary>The input is valid, but it has no solution or the solver found none. The message says why.</summary>
internal sealed class NoSolutionException(string message, Exception? cause = null) : Exception(message, cause);
