using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Elements;

internal enum PlaneState
{
    /// <summary>A long body: no strain out of the plane.</summary>
    Strain,

    /// <summary>A thin body: no stress out of the plane.</summary>
    Stress,
}

/// <summary>The small-strain element for a slab of one material. Nodal vectors hold x and y for each node.</summary>
internal sealed record PlaneSolid(IsotropicElasticity Material, PlaneState State, double Thickness)
{
    // The strain out of the plane for each unit of area strain within it.
    private double Thinning => State == PlaneState.Stress ? -Material.PoissonsRatio / (1 - Material.PoissonsRatio) : 0;

    public void Stiffness(CellValues cell, Span<double> matrix)
    {
        // K(ai, bj) = lambda Na,i Nb,j + mu Na,j Nb,i + mu (grad Na . grad Nb) if i = j
        int size = 2 * cell.NodeCount;
        matrix.Clear();
        for (int point = 0; point < cell.PointCount; point++)
        {
            double volume = Thickness * cell.Weight(point);
            (double lambda, double mu) = (volume * Material.LameModulus * (1 + Thinning), volume * Material.ShearModulus);
            ReadOnlySpan<Point2> gradients = cell.Gradients(point);
            for (int b = 0; b < gradients.Length; b++)
            {
                Span<double> xColumn = matrix.Slice(2 * b * size, size), yColumn = matrix.Slice((2 * b + 1) * size, size);
                for (int a = 0; a < gradients.Length; a++)
                {
                    (double xx, double xy) = (gradients[a].X * gradients[b].X, gradients[a].X * gradients[b].Y);
                    (double yx, double yy) = (gradients[a].Y * gradients[b].X, gradients[a].Y * gradients[b].Y);
                    xColumn[2 * a] += (lambda + 2 * mu) * xx + mu * yy;
                    xColumn[2 * a + 1] += lambda * yx + mu * xy;
                    yColumn[2 * a] += lambda * xy + mu * yx;
                    yColumn[2 * a + 1] += (lambda + 2 * mu) * yy + mu * xx;
                }
            }
        }
    }

    public SymmetricTensor Stress(CellValues cell, int point, ReadOnlySpan<double> displacements)
    {
        ReadOnlySpan<Point2> gradients = cell.Gradients(point);
        ReadOnlySpan<int> nodes = cell.Nodes;
        Point2 xGradient = default, yGradient = default;
        for (int i = 0; i < nodes.Length; i++)
        {
            xGradient += displacements[2 * nodes[i]] * gradients[i];
            yGradient += displacements[2 * nodes[i] + 1] * gradients[i];
        }

        double outOfPlane = Thinning * (xGradient.X + yGradient.Y);
        return Material.Stress(new(xGradient.X, yGradient.Y, outOfPlane, (xGradient.Y + yGradient.X) / 2));
    }

    /// <summary>Adds the nodal forces that hold the cell in its displaced shape.</summary>
    public void AddInternalForces(CellValues cell, ReadOnlySpan<double> displacements, Span<double> forces)
    {
        ReadOnlySpan<int> nodes = cell.Nodes;
        for (int point = 0; point < cell.PointCount; point++)
        {
            SymmetricTensor stress = Thickness * cell.Weight(point) * Stress(cell, point, displacements);
            ReadOnlySpan<Point2> gradients = cell.Gradients(point);
            for (int i = 0; i < nodes.Length; i++)
            {
                forces[2 * nodes[i]] += stress.Xx * gradients[i].X + stress.Xy * gradients[i].Y;
                forces[2 * nodes[i] + 1] += stress.Xy * gradients[i].X + stress.Yy * gradients[i].Y;
            }
        }
    }
}
