using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Results;

/// <summary>How far one cell's own stress is from the recovered one, which stands in for the exact.</summary>
/// <param name="Size">The side of the equilateral triangle of its area.</param>
/// <param name="PeakVonMises">The greatest recovered value at its nodes.</param>
/// <param name="StressError">The root mean square of the difference, as a von Mises stress.</param>
/// <param name="Energy">Twice its strain energy.</param>
/// <param name="ErrorEnergy">The same of the difference.</param>
internal readonly record struct CellError(
    Point2 Centre,
    double Size,
    double PeakVonMises,
    double StressError,
    double Energy,
    double ErrorEnergy);

/// <summary>One block's recovered stress and its estimated error. A rigid block has no stress and no error.</summary>
internal sealed class BlockStress
{
    public BlockStress(Mesh mesh, CellBlock block, PlaneSolid? section, double[] displacements)
    {
        (Section, Nodes) = (section, new BlockNodes(block));
        Stresses = section is null
            ? new SymmetricTensor[Nodes.MeshNodes.Length]
            : new PatchRecovery(mesh, block, Nodes, section).Recover(displacements);
        VonMises = Array.ConvertAll(Stresses, stress => stress.VonMises);
        Errors = new CellError[section is null ? 0 : block.CellCount];
        var values = new CellValues(mesh, block, ReferenceCell.Of(block.Shape).FineRule);
        for (int cell = 0; cell < Errors.Length; cell++)
        {
            values.MoveTo(cell);
            Errors[cell] = Estimate(section!, values, Nodes.Cells.Nodes(cell), displacements);
        }
    }

    public PlaneSolid? Section { get; }

    public BlockNodes Nodes { get; }

    /// <summary>By the block's own node numbers, as is <see cref="VonMises"/>.</summary>
    public SymmetricTensor[] Stresses { get; }

    public double[] VonMises { get; }

    public CellError[] Errors { get; }

    private CellError Estimate(PlaneSolid section, CellValues values, ReadOnlySpan<int> nodes, double[] displacements)
    {
        (double area, double squares, double energy, double errorEnergy, double peak) = (0, 0, 0, 0, 0);
        Point2 moment = default;
        for (int point = 0; point < values.PointCount; point++)
        {
            SymmetricTensor own = section.Stress(values, point, displacements), error = own;
            ReadOnlySpan<double> shapes = values.Values(point);
            for (int i = 0; i < nodes.Length; i++)
            {
                error -= shapes[i] * Stresses[nodes[i]];
                peak = Math.Max(peak, VonMises[nodes[i]]);
            }

            (double weight, double vonMises) = (values.Weight(point), error.VonMises);
            area += weight;
            moment += weight * values.Position(point);
            squares += weight * vonMises * vonMises;
            energy += weight * section.Thickness * own.Contract(section.Material.Strain(own));
            errorEnergy += weight * section.Thickness * error.Contract(section.Material.Strain(error));
        }

        double size = Math.Sqrt(4 * area / Math.Sqrt(3));
        return new CellError(moment / area, size, peak, Math.Sqrt(squares / area), energy, errorEnergy);
    }
}
