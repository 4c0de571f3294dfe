using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>The greatest accumulated plastic strain in a part, away from its singularities.</summary>
/// <param name="Contenders">The cells that come near it.</param>
internal sealed record PlasticPeak(double Strain, Point3 Location, CellError[] Contenders)
{
    private const double Near = 0.7;

    /// <summary>The most that a cell's own value differs from that of a node which could hold the peak.</summary>
    public double Scatter { get; private init; }

    /// <param name="counts">Whether a place is searched at all.</param>
    public static PlasticPeak Of(SolidState state, int[] blocks, Func<Point3, bool> counts)
    {
        Sample[] nodes = [.. blocks.SelectMany(block => AtNodes(state, block))
            .Where(node => node.Strain > 0 && counts(node.Place))];
        (double strain, _, Point3 place, _) = nodes.DefaultIfEmpty().MaxBy(node => node.Strain);
        return new(strain, place,
            [.. nodes.Where(node => node.Strain >= Near * strain).Select(node => node.Cell).Distinct()])
        {
            Scatter = nodes.Where(node => node.Strain + node.Jump >= strain).DefaultIfEmpty().Max(node => node.Jump),
        };
    }

    /// <summary>Each node once for each of its cells, with the mean of what they extrapolate to it.</summary>
    private static IEnumerable<Sample> AtNodes(SolidState state, int index)
    {
        BlockStress block = state.Stresses.Blocks[index];
        CellBlock cells = block.Nodes.Cells;
        var strains = new PlasticStrains(state.Deformation, index, cells);
        return cells.Connectivity.Select((node, use) => new Sample(
            strains.AtNodes[node],
            Math.Abs(strains.InCells[use] - strains.AtNodes[node]),
            state.Deformation.Model.Mesh.Location(block.Nodes.MeshNodes[node]),
            block.Errors[use / cells.Shape.NodeCount]));
    }

    private readonly record struct Sample(double Strain, double Jump, Point3 Place, CellError Cell);
}
