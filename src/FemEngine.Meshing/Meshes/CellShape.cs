namespace FemEngine.Meshing.Meshes;

/// <summary>A cell's topology, with nodes and sides in Abaqus order: corners first, anticlockwise.</summary>
internal sealed class CellShape
{
    private readonly int[][] sides;

    private CellShape(string name, int dimension, int cornerCount, int nodeCount, int[][] sides)
    {
        Name = name;
        Dimension = dimension;
        CornerCount = cornerCount;
        NodeCount = nodeCount;
        this.sides = sides;
    }

    public static CellShape Triangle6 { get; } = new("triangle6", 2, 3, 6, [[0, 1, 3], [1, 2, 4], [2, 0, 5]]);

    public string Name { get; }

    public int Dimension { get; }

    public int CornerCount { get; }

    public int NodeCount { get; }

    public int SideCount => sides.Length;

    /// <summary>A side's local nodes, corners first. An edge runs with its cell on the left.</summary>
    public ReadOnlySpan<int> Side(int side) => sides[side];

    public override string ToString() => Name;
}
