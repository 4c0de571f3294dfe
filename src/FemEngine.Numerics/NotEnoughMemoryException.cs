namespace FemEngine.Numerics;

/// <summary>An allocation was refused because it cannot fit. The message gives the estimate and what is free.</summary>
internal sealed class NotEnoughMemoryException(string message) : Exception(message);
