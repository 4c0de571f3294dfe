using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Assemblies;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class ContactPatchTests
{
    [Theory]
    [InlineData("CPS3", "CPS4")]
    [InlineData("CPE4", "CPE8")]
    [InlineData("CPE8", "CPE3")]
    [InlineData("CAX4", "CAX4")]
    [InlineData("CAX8", "CAX6")]
    [InlineData("C3D4", "C3D8")]
    [InlineData("C3D8", "C3D8")]
    [InlineData("C3D6", "C3D10")]
    [InlineData("C3D10", "C3D10")]
    [InlineData("C3D20", "C3D20")]
    [InlineData("C3D20", "C3D10")]
    [InlineData("C3D10", "C3D20R")]
    [InlineData("C3D15", "C3D8I")]
    public void UniformPressureCrossesUnmatchedMeshes(string slave, string master) =>
        AssertUniform(Stack(slave, master, Graded), 1e-9);

    [Theory]
    [InlineData("C3D8", "C3D8")]
    [InlineData("C3D20", "C3D20")]
    [InlineData("C3D10", "C3D20")]
    public void ItCrossesFacesThatAreNotParallelograms(string slave, string master) =>
        AssertUniform(Stack(slave, master, Skewed), 1e-9);

    [Theory]
    [InlineData("C3D20", "C3D20")]
    [InlineData("C3D10", "C3D10")]
    public void ItCrossesRingsWhoseMeshesCutTheirRimsDifferently(string slave, string master)
    {
        static Func<Point3, Point3> Ring(double bottom) => at => new(
            (1 + at.X) * Math.Cos(at.Z * Math.PI / 2), bottom + at.Y, (1 + at.X) * Math.Sin(at.Z * Math.PI / 2));
        Mesh mesh = Mesh.Combine(
            [Mapped("lower", master, (2, 1, 5), Ring(-1), true), Mapped("upper", slave, (3, 1, 8), Ring(0), true)]);
        Frame result = Model(mesh, slave, master).Solve(Pressing(mesh, "z1"));

        // The two meshes' rims, and so their areas, differ by a little.
        Assert.All(result.Contact().States, state => AssertWithin(0.01, 10, state.Pressure));
    }

    [Theory]
    [InlineData("CPE8")]
    [InlineData("C3D10")]
    public void WholeSkinsMayBeGivenAsTheSurfaces(string element)
    {
        (FiniteElementModel model, StaticStep step) = Stack(element, element, Graded);
        Facet[] Skin(int block) => [.. model.Mesh.FacetSets.Values.SelectMany(set => set).Where(f => f.Block == block)];

        Frame result = (model with { Contacts = [new("skins", Skin(1), Skin(0))] }).Solve(step);

        Assert.All(result.Points(1), point => AssertWithin(1e-9, -10, point.Stress.Yy));
    }

    [Theory]
    [InlineData("CPS8", -10)]
    [InlineData("C3D10", -10)]
    [InlineData("C3D20", 10)]
    public void ATieCarriesTensionAsWell(string element, double pressure)
    {
        (FiniteElementModel model, StaticStep step) = Stack(element, element, Graded);
        model = model with
        {
            Sections = [model.Sections[0], model.Sections[0]],
            Contacts = [model.Contacts[0] with { Law = new() { IsTied = true } }],
        };

        Frame result = model.Solve(step with { SurfaceLoads = [Press(model.Mesh, "upper.y1", pressure)] });

        Assert.All(result.Points(1), point => AssertWithin(1e-6, -pressure, point.Stress.Yy));
        Assert.All(result.Contact().States, state => AssertWithin(1e-6, pressure, state.Pressure));
    }

    public static TheoryData<string, double> Laws => new()
    {
        { "linear", 10 / 5e3 },
        { "exponential", 0.01 * Math.Log(10 / 0.2) / Math.Log(100) },
        { "tabular", 0.001 + 6 / 16.0 * 0.002 },
    };

    [Theory]
    [MemberData(nameof(Laws))]
    public void SoftContactOverlapsAsItsLawSays(string law, double overlap)
    {
        (FiniteElementModel model, StaticStep step) = Stack("C3D10", "C3D8", Graded);
        PressureLaw pressure = law switch
        {
            "linear" => new LinearPressure(5e3),
            "exponential" => new ExponentialPressure(0.01, 0.2),
            _ => new TabularPressure([0, 4, 20], [-0.002, 0.001, 0.003]),
        };

        Frame result = (model with { Contacts = [model.Contacts[0] with { Law = new() { Pressure = pressure } }] })
            .Solve(step);

        Assert.All(result.Contact().States, state => AssertWithin(1e-8, -overlap, state.Gap));
        AssertWithin(1e-8, -overlap - 10 / 3000.0 - 10 / 210_000.0, result.Displacement(model.Mesh.NodeAt(0, 1)).Y);
    }

    private static Point3 Graded(Point3 at, int body) =>
        new(Math.Pow(at.X, 1 + 0.3 * body), at.Y - 1 + body, Math.Pow(at.Z, 1.2 - 0.4 * body));

    private static Point3 Skewed(Point3 at, int body) =>
        new Point3(at.X, at.Y - 1 + body, at.Z)
        + Math.Sin(Math.PI * at.X) * Math.Sin(Math.PI * at.Z) * new Point3(0.1 - 0.2 * body, 0, 0.07);

    private static (FiniteElementModel, StaticStep) Stack(string slave, string master, Func<Point3, int, Point3> map)
    {
        Mesh mesh = Mesh.Combine(
        [
            Mapped("lower", master, (3, 2, 2), at => map(at, 0)), Mapped("upper", slave, (4, 2, 3), at => map(at, 1)),
        ]);
        return (Model(mesh, slave, master), Pressing(mesh, "x0"));
    }

    private static FiniteElementModel Model(Mesh mesh, string slave, string master) =>
        new(mesh, [Solid(element: master), Solid(3000, 0.4, slave)]) { Contacts = [mesh.Pair("upper.y0", "lower.y1")] };

    private static StaticStep Pressing(Mesh mesh, string sideHeldInX) => new()
    {
        Supports =
        [
            .. Hold(mesh, "lower.y0", Dof.Y),
            .. mesh.Blocks.SelectMany(block => Hold(mesh, $"{block.Name}.{sideHeldInX}", Dof.X)),
            .. mesh.Blocks.Where(_ => mesh.Dimension == 3).SelectMany(block => Hold(mesh, $"{block.Name}.z0", Dof.Z)),
        ],
        SurfaceLoads = [Press(mesh, "upper.y1", 10)],
    };

    private static void AssertUniform((FiniteElementModel Model, StaticStep Step) stack, double error)
    {
        Frame result = stack.Model.Solve(stack.Step);

        Assert.All(result.Contact().OnSlave.Values.Concat(result.Contact().OnMaster.Values),
            values => AssertWithin(error, 10, values.Pressure));
        Assert.All(result.Points(0).Concat(result.Points(1)), point => AssertWithin(error, -10, point.Stress.Yy));
    }
}
