using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Results;

/// <summary>
/// A block's own numbering of its nodes. Stress jumps between materials, so each block keeps its own.
/// </summary>
internal sealed class BlockNodes
{
    public BlockNodes(CellBlock block)
    {
        (int lowest, int highest) = (block.Connectivity.Min(), block.Connectivity.Max());
        var localPlusOne = new int[highest - lowest + 1];
        var meshNodes = new List<int>();
        var connectivity = new int[block.Connectivity.Length];
        for (int i = 0; i < connectivity.Length; i++)
        {
            ref int number = ref localPlusOne[block.Connectivity[i] - lowest];
            if (number == 0)
            {
                meshNodes.Add(block.Connectivity[i]);
                number = meshNodes.Count;
            }

            connectivity[i] = number - 1;
        }

        MeshNodes = [.. meshNodes];
        Cells = block with { Connectivity = connectivity };
    }

    /// <summary>The mesh's number for each of the block's nodes.</summary>
    public int[] MeshNodes { get; }

    /// <summary>The block, in its own numbering.</summary>
    public CellBlock Cells { get; }
}
