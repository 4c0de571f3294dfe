namespace FemEngine.Analysis.Model;

/// <summary>The model contradicts itself, or holds something that cannot be analysed.</summary>
internal sealed class ModelException(string message) : Exception(message);
