using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Results;

/// <summary>
/// Zienkiewicz and Zhu's patch recovery for one block. Around each interior corner a quadratic is fitted to the stresses
/// at the integration points, and a node blends the fits that reach it by their corners' linear shape functions.
/// </summary>
internal sealed class PatchRecovery(Mesh mesh, CellBlock block, BlockNodes nodes, PlaneSolid section)
{
    // Every fit counts this much at the rim of its patch, which is all that a boundary node gets.
    private const double RimWeight = 1e-6;

    private readonly ReferenceCell reference = ReferenceCell.Of(block.Shape);
    private readonly SymmetricTensor[] sums = new SymmetricTensor[nodes.MeshNodes.Length];
    private readonly double[] weights = new double[nodes.MeshNodes.Length];

    /// <summary>The stress at each of the block's nodes.</summary>
    public SymmetricTensor[] Recover(double[] displacements)
    {
        AddFits(Sample(displacements));
        AddUnreachedNodes(displacements);
        for (int node = 0; node < sums.Length; node++)
        {
            sums[node] = 1 / weights[node] * sums[node];
        }

        return sums;
    }

    private (Point2 Position, SymmetricTensor Stress)[] Sample(double[] displacements)
    {
        var values = new CellValues(mesh, block, reference.Rule);
        var samples = new (Point2, SymmetricTensor)[block.CellCount * values.PointCount];
        for (int cell = 0; cell < block.CellCount; cell++)
        {
            values.MoveTo(cell);
            for (int point = 0; point < values.PointCount; point++)
            {
                samples[cell * values.PointCount + point] =
                    (values.Position(point), section.Stress(values, point, displacements));
            }
        }

        return samples;
    }

    private void AddFits((Point2 Position, SymmetricTensor Stress)[] samples)
    {
        var patches = new CornerPatches(nodes.Cells, sums.Length);
        var fit = new QuadraticFit();
        double[][] cornerShapes = CornerShapesAtNodes();
        int perCell = reference.Rule.Count;
        for (int node = 0; node < sums.Length; node++)
        {
            ReadOnlySpan<int> patch = patches.CellsAround(node);
            if (nodes.Cells.Nodes(patch[0]).IndexOf(node) >= block.Shape.CornerCount || !patches.IsInterior(node))
            {
                continue;
            }

            fit.Start(Position(node), Position(node).DistanceTo(samples[patch[0] * perCell].Position));
            foreach (int cell in patch)
            {
                foreach ((Point2 position, SymmetricTensor stress) in samples.AsSpan(cell * perCell, perCell))
                {
                    fit.Add(position, stress);
                }
            }

            foreach (int cell in fit.TrySolve() ? patch : [])
            {
                Spread(fit, nodes.Cells.Nodes(cell), node, cornerShapes);
            }
        }
    }

    private void Spread(QuadraticFit fit, ReadOnlySpan<int> cellNodes, int centre, double[][] cornerShapes)
    {
        int corner = cellNodes.IndexOf(centre);
        for (int i = 0; i < cellNodes.Length; i++)
        {
            Add(cellNodes[i], fit.At(Position(cellNodes[i])), cornerShapes[i][corner] + RimWeight);
        }
    }

    // Where a part is one cell thick there is no interior corner, and the cells' own stresses are averaged.
    private void AddUnreachedNodes(double[] displacements)
    {
        bool[] unreached = Array.ConvertAll(weights, weight => weight == 0);
        var values = new CellValues(mesh, block, QuadratureRule.AtNodes(reference.Interpolation));
        for (int i = 0; i < block.Connectivity.Length; i++)
        {
            if (unreached[nodes.Cells.Connectivity[i]])
            {
                values.MoveTo(i / values.NodeCount);
                Add(nodes.Cells.Connectivity[i], section.Stress(values, i % values.NodeCount, displacements), 1);
            }
        }
    }

    private double[][] CornerShapesAtNodes()
    {
        var atNodes = QuadratureRule.AtNodes(reference.Interpolation);
        var shapes = new double[atNodes.Count][];
        var unusedSlopes = new double[atNodes.Dimension * block.Shape.CornerCount];
        for (int node = 0; node < shapes.Length; node++)
        {
            shapes[node] = new double[block.Shape.CornerCount];
            reference.Corners.Evaluate(atNodes.Point(node), shapes[node], unusedSlopes);
        }

        return shapes;
    }

    private Point2 Position(int node) => mesh.Point(nodes.MeshNodes[node]);

    private void Add(int node, in SymmetricTensor stress, double weight)
    {
        sums[node] += weight * stress;
        weights[node] += weight;
    }
}
