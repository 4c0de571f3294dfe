using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Modelling;

internal static class CellEdges
{
    /// <summary>The nodes of each edge of a cell or a face, in order along it.</summary>
    public static IEnumerable<int[]> Of(CellShape shape, int[] nodes) => shape.Edges.Select(int[] (edge, i) =>
        shape.IsQuadratic
            ? [nodes[edge.From], nodes[shape.CornerCount + i], nodes[edge.To]]
            : [nodes[edge.From], nodes[edge.To]]);
}
