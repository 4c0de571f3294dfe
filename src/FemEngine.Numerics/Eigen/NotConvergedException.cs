namespace FemEngine.Numerics.Eigen;

/// <summary>An iteration did not reach its answer. The message says which.</summary>
internal sealed class NotConvergedException(string message) : Exception(message);
