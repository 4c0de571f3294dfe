namespace FemEngine.Analysis.Model;

/// <summary>
/// One degree of freedom of a node. Directions 0 to 2 are displacements, and 3 to 5 the turns about those axes, which
/// only the reference nodes of rigid parts and couplings have.
/// </summary>
internal readonly record struct Dof(int Node, int Direction)
{
    public const int X = 0, Y = 1, Z = 2, TurnX = 3, TurnY = 4, TurnZ = 5, Temperature = 6;

    /// <summary>A displacement or a turn in words, such as "move in x".</summary>
    public string Motion => $"{(Direction < TurnX ? "move in" : "turn about")} {"xyz"[Direction % 3]}";
}
