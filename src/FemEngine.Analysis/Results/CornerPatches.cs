using FemEngine.Meshing.Meshes;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Results;

/// <summary>The cells around each corner node of a block of quadratic cells, and which corners are interior.</summary>
internal sealed class CornerPatches
{
    private readonly int[] starts;
    private readonly int[] cells;
    private readonly bool[] onBoundary;

    public CornerPatches(CellBlock block, int nodeCount)
    {
        var uses = new int[nodeCount];
        foreach (int node in block.Connectivity)
        {
            uses[node]++;
        }

        starts = [0, .. uses];
        (cells, onBoundary) = (new int[Buckets.Open(starts)], new bool[nodeCount]);
        for (int i = 0; i < cells.Length; i++)
        {
            cells[starts[block.Connectivity[i] + 1]++] = i / block.Shape.NodeCount;
        }

        for (int cell = 0; cell < block.CellCount; cell++)
        {
            MarkBoundary(block.Shape, block.Nodes(cell), uses);
        }
    }

    public ReadOnlySpan<int> CellsAround(int node) => cells.AsSpan(starts[node]..starts[node + 1]);

    public bool IsInterior(int corner) => !onBoundary[corner];

    // A side is on the boundary when no other cell uses its middle node.
    private void MarkBoundary(CellShape shape, ReadOnlySpan<int> nodes, int[] uses)
    {
        for (int side = 0; side < shape.SideCount; side++)
        {
            ReadOnlySpan<int> local = shape.Side(side);
            if (uses[nodes[local[^1]]] == 1)
            {
                onBoundary[nodes[local[0]]] = onBoundary[nodes[local[1]]] = true;
            }
        }
    }
}
