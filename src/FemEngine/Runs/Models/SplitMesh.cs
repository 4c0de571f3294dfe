using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Runs.Models;

/// <summary>A model's mesh with no node shared between blocks, since stress jumps between materials.</summary>
internal sealed class SplitMesh
{
    private readonly FiniteElementModel model;
    private readonly int[] meshNodes;

    public SplitMesh(FiniteElementModel model)
    {
        this.model = model;
        Mesh whole = model.Mesh;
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

    public Peak PeakAt(int point, double value, double time) => new(
        value, Mesh.Blocks[BlockOf[point]].Name, model.Mesh.NodeNumber(meshNodes[point]), Mesh.Location(point), time);
}
