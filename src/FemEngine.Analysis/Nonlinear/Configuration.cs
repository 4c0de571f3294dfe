using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Nonlinear;

/// <summary>What one integration point carries from increment to increment.</summary>
/// <param name="Stress">The one that does work on the point's strain: at large displacement, not the true one.</param>
internal readonly record struct PointHistory(PlasticState Plastic, SymmetricTensor Stress, PointState Reported)
{
    /// <summary>The amplitude of the cell's internal mode that has this point's number, if there is one.</summary>
    public Point3 InternalMode { get; init; }
}

/// <summary>A model's whole state at one instant.</summary>
/// <param name="Dofs">As a displacement layout has them.</param>
/// <param name="Temperatures">By node; none for the initial ones.</param>
/// <param name="Points">By block, then by cell and integration point; none if the past does not matter.</param>
internal sealed record Configuration(double[] Dofs, double[]? Temperatures, PointHistory[][]? Points)
{
    public static PointHistory[][] NewPoints(FiniteElementModel model) => AtEachPoint<PointHistory>(model);

    public static T[][] AtEachPoint<T>(FiniteElementModel model) =>
    [
        .. model.Sections.Zip(model.Mesh.Blocks, (section, block) =>
            new T[section is null ? 0 : block.CellCount * ElementRules.Of(section.Element).Stress.Count]),
    ];

    public PointHistory History(int block, int index) => Points is null ? default : Points[block][index];
}
