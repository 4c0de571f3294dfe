namespace FemEngine.Meshing.Meshes;

/// <summary>Cells of one shape that belong to one named region.</summary>
internal sealed record CellBlock(string Name, CellShape Shape, int[] Connectivity)
{
    /// <summary>The numbers that a file gave the cells, if they came from one.</summary>
    public int[]? CellNumbers { get; init; }

    public int CellCount => Connectivity.Length / Shape.NodeCount;

    public ReadOnlySpan<int> Nodes(int cell) => Connectivity.AsSpan(cell * Shape.NodeCount, Shape.NodeCount);
}
