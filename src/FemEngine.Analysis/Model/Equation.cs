namespace FemEngine.Analysis.Model;

/// <summary>The terms sum to zero. They are all temperatures, or none is.</summary>
internal sealed record Equation(string Name, IReadOnlyList<(Dof Dof, double Coefficient)> Terms);

/// <summary>
/// A node whose displacement and temperature are interpolated from others. Where a support or another constraint has
/// already claimed one of its dofs, that one stays untied.
/// </summary>
internal sealed record TiedNode(int Node, int[] Masters, double[] Weights);
