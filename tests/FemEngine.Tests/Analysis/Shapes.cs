using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Tests.Analysis;

/// <summary>Small models for the tests. An edge is named after its region, as in "block.top".</summary>
internal static class Shapes
{
    public static ParallelOptions Serial => new() { MaxDegreeOfParallelism = 1 };

    public static PlaneSolid Solid(
        double modulus = 210_000, double ratio = 0.3, PlaneState state = PlaneState.Strain, double thickness = 1) =>
        new(new IsotropicElasticity(modulus, ratio), state, thickness);

    public static Region Rectangle(string name, double left, double bottom, double right, double top) => new(name, new Loop(
        new Edge(new Line(new(left, bottom), new(right, bottom)), $"{name}.bottom"),
        new Edge(new Line(new(right, bottom), new(right, top)), $"{name}.right"),
        new Edge(new Line(new(right, top), new(left, top)), $"{name}.top"),
        new Edge(new Line(new(left, top), new(left, bottom)), $"{name}.left")));

    /// <summary>The first quadrant between two ellipses, given by their semi-axes.</summary>
    public static Region QuarterRing(string name, Point2 inner, Point2 outer) => new(name, new Loop(
        new Edge(new Line(new(inner.X, 0), new(outer.X, 0)), $"{name}.bottom"),
        new Edge(new EllipticArc(default, outer.X, outer.Y, 0, Math.PI / 2), $"{name}.outer"),
        new Edge(new Line(new(0, outer.Y), new(0, inner.Y)), $"{name}.left"),
        new Edge(new EllipticArc(default, inner.X, inner.Y, Math.PI / 2, -Math.PI / 2), $"{name}.inner")));

    public static Mesh Triangulate(Region region, double size, params SizeSource[] sources) =>
        Mesher.Triangulate([region], new SizeField(size, sources));

    /// <summary>Mirror planes on each block's left and bottom edges.</summary>
    public static Support[] Symmetry(Mesh mesh) =>
    [
        .. mesh.Blocks.SelectMany(block => new Support[]
        {
            new($"{block.Name}.left", mesh.NodesOn($"{block.Name}.left"), X: 0),
            new($"{block.Name}.bottom", mesh.NodesOn($"{block.Name}.bottom"), Y: 0),
        }),
    ];

    public static StaticResult Solve(this StructuralModel model) => StaticAnalysis.Solve(model, Serial);

    public static StressField Stresses(this StaticResult result) => new(result, Serial);

    public static IEnumerable<(Point2 Position, SymmetricTensor Stress)> NodalStresses(this StaticResult result, int block = 0)
    {
        BlockStress stress = result.Stresses().Blocks[block];
        return stress.Nodes.MeshNodes.Select(result.Model.Mesh.Point).Zip(stress.Stresses);
    }

    public static SymmetricTensor StressAt(this StaticResult result, double x, double y) =>
        result.NodalStresses().MinBy(node => node.Position.DistanceTo(new(x, y))).Stress;

    public static void AssertWithin(double share, double expected, double actual) =>
        Assert.Equal(expected, actual, share * Math.Abs(expected));
}
