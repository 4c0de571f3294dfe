using FemEngine.Analysis.Elements;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Results;

/// <summary>One block's equivalent plastic strain, carried to the nodes and averaged there.</summary>
internal sealed class PlasticStrains
{
    /// <param name="cells">The block, with its nodes numbered as <see cref="AtNodes"/> is to be.</param>
    public PlasticStrains(Deformation deformation, int block, CellBlock cells)
    {
        CellReader reader = deformation.Reader(block);
        Extrapolation toNodes = ElementRules.Of(deformation.Model.Sections[block]!.Element).ToNodes;
        InCells = new double[cells.Connectivity.Length];
        int perCell = cells.Shape.NodeCount;
        for (int cell = 0; cell < cells.CellCount; cell++)
        {
            ReadOnlySpan<PointState> points = reader.At(cell);
            for (int i = 0; i < perCell * points.Length; i++)
            {
                (int node, int point) = Math.DivRem(i, points.Length);
                InCells[cell * perCell + node] += toNodes.Weights(node)[point] * points[point].PlasticStrain;
            }
        }

        var sums = new (double Strain, int Cells)[cells.Connectivity.Max() + 1];
        foreach ((int node, double strain) in cells.Connectivity.Zip(InCells))
        {
            sums[node] = (sums[node].Strain + strain, sums[node].Cells + 1);
        }

        // Extrapolation undershoots at the edge of a plastic zone.
        AtNodes = Array.ConvertAll(sums, sum => sum.Strain > 0 ? sum.Strain / sum.Cells : 0);
    }

    /// <summary>What each cell gives its own nodes, in the order of the block's connectivity.</summary>
    public double[] InCells { get; }

    public double[] AtNodes { get; }
}
