using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Model;

/// <summary>Nodes that move as one body, through a small turn about a reference point.</summary>
internal sealed record RigidPart(string Name, Point2 Reference, int[] Nodes, Motions Held = Motions.None)
{
    public Point2 Force { get; init; }

    /// <summary>Anticlockwise when positive.</summary>
    public double Torque { get; init; }
}

[Flags]
internal enum Motions
{
    None = 0,
    X = 1,
    Y = 2,
    Turn = 4,
    All = X | Y | Turn,
}
