using FemEngine.Meshing.Meshes;

namespace FemEngine.Analysis.Elements;

/// <summary>How fields are interpolated and integrated on one shape of cell.</summary>
/// <param name="Corners">The interpolation on the corner nodes alone.</param>
/// <param name="Rule">Integrates the stiffness; its points are also where stresses are most accurate.</param>
/// <param name="FineRule">Integrates the product of two interpolated fields.</param>
internal sealed record ReferenceCell(
    Interpolation Interpolation,
    Interpolation Corners,
    QuadratureRule Rule,
    QuadratureRule FineRule)
{
    private static readonly Dictionary<CellShape, ReferenceCell> ByShape = new()
    {
        [CellShape.Triangle6] =
            new(new QuadraticTriangle(), new LinearTriangle(), QuadratureRule.Triangle3, QuadratureRule.Triangle6),
    };

    public static ReferenceCell Of(CellShape shape) => ByShape.GetValueOrDefault(shape)
        ?? throw new NotSupportedException($"no element is defined on {shape} cells");
}
