using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Model;

/// <summary>What one block's cells are.</summary>
/// <param name="Thickness">Of plane-stress and plane-strain cells. An axisymmetric cell is the whole ring.</param>
/// <param name="Orientation">The material's axes; none for the global ones.</param>
internal sealed record Section(
    ElementType Element,
    Material Material,
    double Thickness = 1,
    CoordinateSystem? Orientation = null)
{
    /// <summary>The length out of the plane that a point stands for; 1 in a solid.</summary>
    public double DepthAt(Point3 position) => Element.Idealisation switch
    {
        Idealisation.Solid => 1,
        Idealisation.Axisymmetric => Math.Tau * position.X,
        _ => Thickness,
    };

    /// <param name="temperatures">By node; none means 0.</param>
    public double DensityAt(CellValues cell, int point, double[]? temperatures) =>
        (Material.Density ?? throw ModelException.Lacking(Material, "density"))
        .At(temperatures is null ? 0 : cell.Interpolate(point, temperatures));
}
