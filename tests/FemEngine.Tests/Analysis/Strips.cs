using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

/// <summary>A strip 100 long, 1 thick and 2 wide, with EI = 2 and EA = 24.</summary>
internal static class Strips
{
    public const double Modulus = 12, Length = 100, Width = 2;

    public static (FiniteElementModel Model, Mesh Mesh) Strip(string element)
    {
        Section section = Solid(Modulus, 0, element, Width);
        section = section with
        {
            Material = section.Material with { Expansion = Table.Constant(1e-5), Density = Table.Constant(1) },
        };
        Mesh mesh = Grids.Brick(section.Element.Shape, (50, 1, 1), Length, 1, Width);
        return (new FiniteElementModel(mesh, [section]), mesh);
    }

    public static Support[] Clamp(Mesh mesh, string side) => Hold(mesh, side, Dof.X, Dof.Y, Dof.Z);

    public static SurfaceLoad Dead(Mesh mesh, string side, Point3 traction) =>
        new(mesh.FacetSets[side], (_, _) => traction, 1);

    /// <summary>After the checks that <c>fem check</c> makes.</summary>
    public static Frame[] Run(FiniteElementModel model, params Step[] steps)
    {
        ModelChecks.Check(model, steps);
        return [.. model.Run(steps)];
    }
}
