using FemEngine.Analysis.Model;

namespace FemEngine.Analysis.Steps;

/// <summary>
/// Gives one dof of some nodes a value. Reactions are summed over the supports of one name; a dof that is held twice
/// counts for the first.
/// </summary>
/// <param name="Direction">As in <see cref="Dof"/>, in each node's own axes.</param>
internal sealed record Support(string Name, int[] Nodes, int Direction, Magnitude Value = default)
{
    /// <summary>Holds the dofs where the last step left them, whatever the value.</summary>
    public bool KeepsLastValue { get; init; }

    /// <summary>Moves the dofs evenly over the step from where the last one left them.</summary>
    public bool RampsFromLastValue { get; init; }

    /// <summary>The axes of the direction, in place of each node's own.</summary>
    public CoordinateSystem? Orientation { get; init; }

    /// <summary>Holds several directions at zero.</summary>
    public static Support[] Holding(string name, int[] nodes, params int[] directions) =>
        Array.ConvertAll(directions, direction => new Support(name, nodes, direction));
}
