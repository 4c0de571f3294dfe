namespace FemEngine.Analysis.Model;

/// <summary>Nodes that move as one body with a reference node, through a small turn.</summary>
internal sealed record RigidPart(string Name, int ReferenceNode, int[] Nodes)
{
    /// <summary>A node whose three displacements stand for the part's turns, as CalculiX has it.</summary>
    public int? RotationNode { get; init; }

    /// <summary>The directions in which the nodes follow. With fewer than all, this is a kinematic coupling.</summary>
    public int[] Directions { get; init; } = [Dof.X, Dof.Y, Dof.Z];

    /// <summary>The axes of <see cref="Directions"/>; none for the global ones.</summary>
    public CoordinateSystem? Orientation { get; init; }
}

/// <summary>
/// A reference node that moves and turns as the weighted mean of some nodes does. It spreads a force and a moment over
/// them without stiffening them.
/// </summary>
internal sealed record DistributingCoupling(string Name, int ReferenceNode, int[] Nodes, double[] Weights);
