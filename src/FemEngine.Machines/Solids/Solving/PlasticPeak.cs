using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>The greatest accumulated plastic strain in a part, away from its singularities.</summary>
/// <param name="Contenders">The cells that come near it.</param>
internal sealed record PlasticPeak(double Strain, Point3 Location, CellError[] Contenders)
{
    private const double Near = 0.7;

    /// <param name="counts">Whether a place is searched at all.</param>
    public static PlasticPeak Of(SolidState state, int[] blocks, Func<Point3, bool> counts)
    {
        (double Strain, Point3 Place, CellError Cell)[] nodes =
            [.. blocks.SelectMany(block => AtNodes(state, block)).Where(node => node.Strain > 0 && counts(node.Place))];
        (double strain, Point3 place, _) = nodes.DefaultIfEmpty().MaxBy(node => node.Strain);
        return new(strain, place,
            [.. nodes.Where(node => node.Strain >= Near * strain).Select(node => node.Cell).Distinct()]);
    }

    /// <summary>Each node once for each of its cells, with the mean of what they extrapolate to it.</summary>
    private static IEnumerable<(double Strain, Point3 Place, CellError Cell)> AtNodes(SolidState state, int index)
    {
        BlockStress block = state.Stresses.Blocks[index];
        (CellReader reader, var cells) = (state.Deformation.Reader(index), block.Nodes.Cells);
        Extrapolation toNodes = ElementRules.Of(block.Section!.Element).ToNodes;
        (double[] sums, int[] counts) = (new double[block.VonMises.Length], new int[block.VonMises.Length]);
        for (int cell = 0; cell < cells.CellCount; cell++)
        {
            ReadOnlySpan<PointState> points = reader.At(cell);
            ReadOnlySpan<int> nodes = cells.Nodes(cell);
            for (int i = 0; i < nodes.Length; i++)
            {
                counts[nodes[i]]++;
                for (int point = 0; point < points.Length; point++)
                {
                    sums[nodes[i]] += toNodes.Weights(i)[point] * points[point].PlasticStrain;
                }
            }
        }

        return cells.Connectivity.Select((node, i) => (
            sums[node] / counts[node],
            state.Deformation.Model.Mesh.Location(block.Nodes.MeshNodes[node]),
            block.Errors[i / cells.Shape.NodeCount]));
    }
}
