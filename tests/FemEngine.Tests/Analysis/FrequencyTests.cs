using FemEngine.Analysis;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Shapes;
using static FemEngine.Tests.Analysis.Thermal;

namespace FemEngine.Tests.Analysis;

public class FrequencyTests
{
    public static TheoryData<string> Elements => [.. ElementType.All.Select(type => type.Name)];

    [Theory]
    [MemberData(nameof(Elements))]
    public void ARodsLowestModeConvergesAtTheElementsRate(string name)
    {
        // A rod along y, held at one end and against all sideways motion: f = sqrt(E / rho) / 4 L.
        double Error(int cells)
        {
            Mesh mesh =
                Grids.Box(ElementType.Find(name).Shape, (1, cells, 1), p => new(1 + p.X / cells, p.Y, p.Z / cells));
            Support[] supports =
                [.. Hold(mesh, "y0", Dof.Y), .. Support.Holding("guide", mesh.AllNodes(), Dof.X, Dof.Z)];
            Frame frame = Model(mesh, name, 32, 0, 2).Run(new FrequencyStep(1) { Supports = supports }).Single();
            return Math.Abs(frame.Mode.Frequency - 1);
        }

        // A linear cell is out by (k h)^2 / 24, or by up to twice that with its mass at one point. Here k h = pi / 16.
        bool isQuadratic = ElementType.Find(name).Shape.IsQuadratic;
        Assert.InRange(Math.Log2(Error(4) / Error(8)), isQuadratic ? 3.7 : 1.8, 6.5);
        Assert.InRange(Error(8), 0, isQuadratic ? 1e-5 : Math.Pow(Math.PI / 16, 2) / 12);
    }

    [Fact]
    public void NafemsFV32GivesTheSixModesOfATaperedMembrane()
    {
        Mesh mesh = Grids.Box(CellShape.Quad8, (16, 8, 1), p => new(10 * p.X, (p.Y - 0.5) * (5 - 4 * p.X)));
        List<Frame> frames = Model(mesh, "CPS8", 200e9, 0.3, 8000)
            .Run(new FrequencyStep(6) { Supports = Hold(mesh, "x0", 0, 1) });

        double[] published = [44.623, 130.03, 162.70, 246.05, 379.90, 391.44];
        Assert.Equal(published, frames.Select(frame => frame.Mode.Frequency), (a, b) => Math.Abs(a / b - 1) < 1e-3);
        Assert.Empty(frames.SelectMany(frame => frame.Warnings));
        Assert.Equal([6], frames.Where(frame => frame.EndsStep).Select(frame => frame.Increment));
    }

    [Theory]
    [InlineData("C3D20", 1, 210e9, 7800)]
    [InlineData("C3D20", 1000, 210e3, 7.8e-9)]
    [InlineData("C3D20R", 1000, 210e3, 7.8e-9)]
    public void TwoFreeSlenderBeamsHaveTwelveRigidModesAndThenEulersFourTimes(
        string element, double length, double modulus, double density)
    {
        Mesh beam = Grids.Brick(CellShape.Hexa20, (30, 1, 1), length, length / 300, length / 300);
        List<Frame> frames = Model(Mesh.Combine([beam, beam]), element, modulus, 0, density).Run(new FrequencyStep(17));

        double unit = Math.Sqrt(modulus / density / 12) / 300 / length / Math.Tau;
        Assert.All(frames[..12], frame => Assert.InRange(frame.Mode.Frequency, 0, 0.1 * unit));
        Assert.All(frames[12..16], frame => AssertWithin(2e-3, 22.3733 * unit, frame.Mode.Frequency));
        AssertWithin(5e-3, 61.6728 * unit, frames[16].Mode.Frequency);
        Assert.Empty(frames.SelectMany(frame => frame.Warnings));
        Assert.All(Enumerable.Range(0, 6), direction => AssertWithin(
            1e-5,
            frames[0].Mode.TotalMass[direction],
            frames.Sum(frame => Math.Pow(frame.Mode.Participation[direction], 2))));
    }

    [Fact]
    public void ABandsModesAndTheirParticipationAreCalculiXs()
    {
        Mesh mesh = Grids.Brick(CellShape.Hexa8, (4, 1, 1), 1, 1);
        FiniteElementModel model = Model(mesh, "C3D8", 1000, 0.3, 1);
        var step = new FrequencyStep(9, 4, 8.5) { Supports = Hold(mesh, "x0", 0, 1, 2) };
        List<Frame> frames = model.Run(step);

        static bool Agree(double a, double b) => Math.Abs(a - b) < 1e-6;
        Assert.Equal([3, 4], frames.Select(frame => frame.Increment));
        Assert.Equal([4.934465, 8.234294], frames.Select(frame => frame.Mode.Frequency), Agree);
        Assert.Equal([0.8564323, 0, 0, 0, 0.4282162, -0.4282162], frames[1].Mode.Participation, Agree);
        Assert.Equal(
            [0.8333333, 0.8333333, 0.8333333, 0.5555556, 0.6111111, 0.6111111], frames[1].Mode.TotalMass, Agree);
        Assert.Throws<NoSolutionException>(() => model.Run(step with { Highest = 4.5 }));
    }

    [Fact]
    public void ARigidBlockOnSpringsHasOnlyItsThreeModes()
    {
        // Its mass is 6, and its inertia about its centre 6 (4 + 1) / 12. The vertical springs are 1 from the centre.
        Mesh mesh = Grids.Brick(CellShape.Quad8, (2, 2, 1), 2, 1).WithNodes(new Point3(7, 3));
        Spring Ground(double x, double y, int axis) => new(1, 12, [(mesh.NodeAt(x, y), Point3.Axis(axis))]);
        FiniteElementModel model = Model(mesh, "CPS8", 1000, 0.3, 3) with
        {
            RigidParts = [new("block", mesh.NodeCount - 1, mesh.AllNodes())],
            Springs = [Ground(0, 0.5, Dof.X), Ground(0, 0, Dof.Y), Ground(2, 0, Dof.Y)],
        };
        List<Frame> frames = model.Run(new FrequencyStep(10));

        Assert.Equal([2, 4, 9.6], frames.Select(frame => frame.Mode.Eigenvalue), (a, b) => Math.Abs(a - b) < 1e-8);
        AssertWithin(1e-9, 2.5 + 6 * 1.25, frames[0].Mode.TotalMass[Dof.TurnZ]);
        AssertWithin(1e-9, 1 / Math.Sqrt(6), Math.Abs(frames[0].Displacement(0).X));
        Assert.Equal(Warning.FewerModes, frames[^1].Warnings.Single().Code);
    }

    [Fact]
    public void ModuliFollowTheTemperaturesOfTheStepBefore()
    {
        Material material =
            Conductor() with { Elasticity = new(ElasticForm.Isotropic, new([0, 100], [[128, 0], [32, 0]])) };
        FiniteElementModel model = Bar(material, 8);
        var modes = new FrequencyStep(1)
        {
            Supports = [.. Hold(model.Mesh, "x0", Dof.X), new("guide", model.Mesh.AllNodes(), Dof.Y)],
        };
        List<Frame> frames = model.Run(modes, new HeatStep { Supports = [Keep(model.Mesh, "x0", 100)] }, modes);

        AssertWithin(1e-5, 2, frames[0].Mode.Frequency);
        AssertWithin(1e-5, 1, frames[2].Mode.Frequency);
    }

    [Theory]
    [InlineData("C3D8", Warning.Locking)]
    [InlineData("C3D8R", Warning.Hourglassing)]
    public void AMeshThatSpoilsTheModesIsWarnedOfOnce(string element, string code)
    {
        Mesh mesh = Grids.Brick(CellShape.Hexa8, (4, 1, 1), 20, 1);
        List<Frame> frames = Model(mesh, element, 1000, 0.3, 1).Run(new FrequencyStep(10));

        Assert.Equal(code, frames.SelectMany(frame => frame.Warnings).Single().Code);
    }

    [Fact]
    public void AHingeIsWarnedOf()
    {
        var pair = new CellBlock("pair", CellShape.Triangle3, [0, 1, 2, 1, 3, 4]);
        var mesh = new Mesh(2, [0, 0, 1, 0, 0, 1, 2, 0, 2, 1], [pair], new Dictionary<string, Facet[]>());
        var step = new FrequencyStep(2) { Supports = Support.Holding("wall", [0, 2], Dof.X, Dof.Y) };

        Assert.Equal(Warning.StrainlessMode, Model(mesh, "CPS3", 1000, 0.3, 1).Run(step)[0].Warnings.Single().Code);
    }

    [Fact]
    public void TheModesOfAFreeRowOfReducedBricksHoldNoHourglassing()
    {
        Mesh mesh = Grids.Brick(CellShape.Hexa20, (6, 1, 1), 9, 1);
        List<Frame> frames = Model(mesh, "C3D20R", 1000, 0.3, 1).Run(new FrequencyStep(6));

        // A rigid motion stretches no line.
        Assert.All(frames, frame => Assert.All(mesh.AllNodes(), node => Assert.Equal(
            0, (frame.Displacement(node) - frame.Displacement(0)).Dot(mesh.Location(node) - mesh.Location(0)), 1e-6)));
    }

    [Fact]
    public void AMissingDensityIsRefusedByItsMaterial()
    {
        Section section = Solid(element: "CPS4");
        var model = new FiniteElementModel(Grids.Brick(CellShape.Quad4, (1, 1, 1), 1, 1), [section]);

        Assert.Equal(
            section.Material.Name, Assert.Throws<ModelException>(() => model.Run(new FrequencyStep(1))).Subject);
    }

    private static FiniteElementModel Model(Mesh mesh, string element, double modulus, double ratio, double density)
    {
        Material material = Material.Isotropic("metal", modulus, ratio) with { Density = Table.Constant(density) };
        return new(mesh, [.. mesh.Blocks.Select(_ => new Section(ElementType.Find(element), material))]);
    }
}
