using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Results;

/// <summary>The stress at one integration point.</summary>
internal readonly record struct StressSample(Point2 Position, SymmetricTensor Stress);

/// <summary>
/// Zienkiewicz and Zhu's patch recovery for a block of six-node triangles. Around each interior corner a quadratic is
/// fitted to the sampled stresses, and a node blends the fits that reach it by their corners' linear shape functions.
/// </summary>
/// <param name="samples">Equally many for each cell.</param>
internal sealed class PatchRecovery(Mesh mesh, BlockNodes nodes, StressSample[] samples)
{
    // Every fit counts this much at the rim of its patch, which is all that a boundary node gets.
    private const double RimWeight = 1e-6;

    private readonly CellBlock cells = nodes.Cells;
    private readonly SymmetricTensor[] sums = new SymmetricTensor[nodes.MeshNodes.Length];
    private readonly double[] weights = new double[nodes.MeshNodes.Length];
    private readonly double[][] cornerShapes = Array.ConvertAll(
        Interpolation.Of(nodes.Cells.Shape).ReferenceNodes.ToArray(),
        Interpolation.Of(nodes.Cells.Shape.Linear).ValuesAt);

    /// <summary>Replaces the stress of every node that a patch reaches. In a part one cell thick, none does.</summary>
    public void Improve(SymmetricTensor[] stresses)
    {
        var patches = new CornerPatches(cells, sums.Length);
        var fit = new QuadraticFit();
        for (int node = 0; node < sums.Length; node++)
        {
            ReadOnlySpan<int> patch = patches.CellsAround(node);
            if (cells.Nodes(patch[0]).IndexOf(node) < cells.Shape.CornerCount && patches.IsInterior(node)
                && TryFit(fit, node, patch))
            {
                foreach (int cell in patch)
                {
                    Spread(fit, cells.Nodes(cell), node);
                }
            }
        }

        for (int node = 0; node < sums.Length; node++)
        {
            stresses[node] = weights[node] > 0 ? 1 / weights[node] * sums[node] : stresses[node];
        }
    }

    private bool TryFit(QuadraticFit fit, int centre, ReadOnlySpan<int> patch)
    {
        int perCell = samples.Length / cells.CellCount;
        fit.Start(Position(centre), Position(centre).DistanceTo(samples[patch[0] * perCell].Position));
        foreach (int cell in patch)
        {
            foreach ((Point2 position, SymmetricTensor stress) in samples.AsSpan(cell * perCell, perCell))
            {
                fit.Add(position, stress);
            }
        }

        return fit.TrySolve();
    }

    private void Spread(QuadraticFit fit, ReadOnlySpan<int> cellNodes, int centre)
    {
        int corner = cellNodes.IndexOf(centre);
        for (int i = 0; i < cellNodes.Length; i++)
        {
            double weight = cornerShapes[i][corner] + RimWeight;
            sums[cellNodes[i]] += weight * fit.At(Position(cellNodes[i]));
            weights[cellNodes[i]] += weight;
        }
    }

    private Point2 Position(int node) => mesh.Point(nodes.MeshNodes[node]);
}
