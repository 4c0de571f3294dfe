using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Tests.Analysis;

/// <summary>Builds and reads the models of the heat tests.</summary>
internal static class Thermal
{
    public const double StefanBoltzmann = 5.67e-8;

    public static Material Conductor(double conductivity = 1, double capacity = 1) => new("conductor")
    {
        Conductivity = Table.Constant(conductivity),
        Density = Table.Constant(2),
        SpecificHeat = Table.Constant(capacity / 2),
    };

    public static FiniteElementModel Bar(Material material, int cells, double length = 1, double start = 0)
    {
        Mesh mesh = Grids.Brick(CellShape.Quad8, (cells, 1, 1), length, length);
        return new(mesh, [new Section(ElementType.Find("CPS8"), material, Thickness: 1 / length / length)])
        {
            InitialTemperatures = [.. Enumerable.Repeat(start, mesh.NodeCount)],
        };
    }

    public static Table Curve(params (double Argument, double Value)[] rows) =>
        new([.. rows.Select(row => row.Argument)], [.. rows.Select(row => new[] { row.Value })]);

    public static Support Keep(Mesh mesh, string side, Magnitude temperature) =>
        new(side, mesh.NodesOn(side), Dof.Temperature, temperature);

    public static Support[] KeepBoundary(Mesh mesh, Func<Point3, double> field) =>
        [.. mesh.BoundaryNodes()
            .Select(node => new Support("skin", [node], Dof.Temperature, field(mesh.Location(node))))];

    public static Increments Fixed(double length, double? tolerance = null) =>
        new(length, length, length) { AreFixed = true, Tolerance = tolerance };

    public static Increments Within(double tolerance, double first = 1e9) =>
        new(first, 1e-12, 1e9) { Tolerance = tolerance };

    public static double At(this HeatState state, double x, double y = 0) =>
        state.Temperatures[state.Model.Mesh.NodeAt(x, y)];

    public static double Flow(this HeatState state, string support) =>
        state.Reactions.Single(r => r.Name == support).Flow;

    public static double ErrorFrom(this HeatState state, Func<Point3, double> exact) => state.Model.Mesh.AllNodes()
        .Max(node => Math.Abs(state.Temperatures[node] - exact(state.Model.Mesh.Location(node))));
}
