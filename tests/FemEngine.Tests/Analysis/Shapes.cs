using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Tests.Analysis;

/// <summary>Small models for the tests. An edge is named after its region, as in "block.top".</summary>
internal static class Shapes
{
    public static ParallelOptions Serial => new() { MaxDegreeOfParallelism = 1 };

    public static Table UnitRamp { get; } = new([0, 1], [[0], [1]]);

    public static Section Solid(
        double modulus = 210_000, double ratio = 0.3, string element = "CPE6", double thickness = 1) =>
        new(ElementType.Find(element), Material.Isotropic("test", modulus, ratio), thickness);

    public static Hooke Law(this Section section) => section.Material.Elasticity.At(0);

    public static Region Rectangle(string name, double left, double bottom, double right, double top) =>
        new(name, new Loop(
        new Edge(new Line(new(left, bottom), new(right, bottom)), $"{name}.bottom"),
        new Edge(new Line(new(right, bottom), new(right, top)), $"{name}.right"),
        new Edge(new Line(new(right, top), new(left, top)), $"{name}.top"),
        new Edge(new Line(new(left, top), new(left, bottom)), $"{name}.left")));

    public static Loop Circle(double radius, string name, double startAngle = 0) =>
        new(new Edge(Arc.Circle(default, radius, startAngle), name));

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
        .. mesh.Blocks
        .SelectMany(block => Hold(mesh, $"{block.Name}.left", Dof.X).Concat(Hold(mesh, $"{block.Name}.bottom", Dof.Y))),
    ];

    public static Support[] Hold(Mesh mesh, string facets, params int[] directions) =>
        Support.Holding(facets, mesh.NodesOn(facets), directions);

    public static SurfaceLoad Press(Mesh mesh, string facets, double pressure) =>
        SurfaceLoad.Pressure(mesh.FacetSets[facets], pressure);

    public static List<Frame> Run(this FiniteElementModel model, params Step[] steps) =>
        [.. StepRunner.Run(model, steps, Serial)];

    public static Frame Solve(this FiniteElementModel model, StaticStep step) => model.Run(step).Single();

    public static StressField Stresses(this Frame frame) => new(frame.Deformation, Serial, Recovery.Patch);

    public static Point3 Displacement(this Frame frame, int node) => frame.Deformation.Displacement(node);

    public static Mesh Mesh(this Frame frame) => frame.Deformation.Model.Mesh;

    public static ContactResult Contact(this Frame frame, int pair = 0) => frame.Equilibrium.Contacts[pair];

    public static Resultant Reaction(this Frame frame, string name) =>
        frame.Equilibrium.Reactions.Single(reaction => reaction.Name == name).Resultant;

    public static IEnumerable<(Point2 Position, SymmetricTensor Stress)> NodalStresses(this Frame frame, int block = 0)
    {
        BlockStress stress = frame.Stresses().Blocks[block];
        return stress.Nodes.MeshNodes.Select(frame.Mesh().Point).Zip(stress.Stresses);
    }

    public static List<PointState> Points(this Frame frame, int block = 0)
    {
        CellReader reader = frame.Deformation.Reader(block);
        return [.. Enumerable.Range(0, frame.Mesh().Blocks[block].CellCount)
            .SelectMany(cell => reader.At(cell).ToArray())];
    }

    public static SymmetricTensor StressAt(this Frame frame, double x, double y) =>
        frame.NodalStresses().MinBy(node => node.Position.DistanceTo(new(x, y))).Stress;

    public static void AssertWithin(double share, double expected, double actual) =>
        Assert.Equal(expected, actual, share * Math.Abs(expected));
}
