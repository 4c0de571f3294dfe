namespace FemEngine.Analysis.Model;

/// <summary>Gives nodes a displacement in x, in y or in both. A direction without one stays free.</summary>
internal sealed record Support(string Name, int[] Nodes, double? X = null, double? Y = null);
