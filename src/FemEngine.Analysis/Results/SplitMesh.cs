using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Results;

/// <summary>A mesh with no node shared between blocks, since stress jumps between materials.</summary>
internal sealed class SplitMesh
{
    private readonly int[] meshNodes;

    public SplitMesh(Mesh whole)
    {
        BlockNodes[] blocks = [.. whole.Blocks.Select(block => new BlockNodes(block))];
        meshNodes = [.. blocks.SelectMany(block => block.MeshNodes)];
        BlockOf = [.. blocks.SelectMany((block, index) => Enumerable.Repeat(index, block.MeshNodes.Length))];
        int first = 0;
        var cells = new List<CellBlock>();
        foreach (BlockNodes block in blocks)
        {
            int[] connectivity = Array.ConvertAll(block.Cells.Connectivity, node => first + node);
            cells.Add(block.Cells with { Connectivity = connectivity });
            first += block.MeshNodes.Length;
        }

        Mesh = new(whole.Dimension, Pick(whole.Coordinates, whole.Dimension), cells, new Dictionary<string, Facet[]>());
    }

    public Mesh Mesh { get; }

    /// <summary>By point of this mesh.</summary>
    public int[] BlockOf { get; }

    /// <summary>The node of the whole mesh that a point of this one stands for.</summary>
    public int NodeOf(int point) => meshNodes[point];

    /// <summary>Takes values from the model's nodes to this mesh's points.</summary>
    public T[] Pick<T>(T[] values, int width = 1)
    {
        var picked = new T[meshNodes.Length * width];
        for (int point = 0; point < meshNodes.Length; point++)
        {
            values.AsSpan(meshNodes[point] * width, width).CopyTo(picked.AsSpan(point * width));
        }

        return picked;
    }
}
