using FemEngine.Analysis;
using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Nonlinear;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class LargeDisplacementTests
{
    // A strip 100 long and 1 square, with EI = 1.
    private const double Modulus = 12, Length = 100;

    [Theory]
    [MemberData(nameof(ElementSuiteTests.Elements), MemberType = typeof(ElementSuiteTests))]
    public void EveryElementsTangentIsTheDerivativeOfItsForcesWhileItYields(string name)
    {
        Section section =
            PlasticityTests.Yielding(name, new(PlasticityTests.Curve(10, 300), PlasticityTests.Curve(0, 200)));
        Mesh mesh = Grids.Box(section.Element.Shape, (1, 1, 1), p => p + new Point3(1 + 0.2 * p.Y, 0.1 * p.X));
        var model = new FiniteElementModel(mesh, [section]);
        var cell = new NonlinearCell(model, 0, isLarge: true);
        var old = new Configuration(new double[3 * mesh.NodeCount], null, Configuration.NewPoints(model));
        var dofs = new double[old.Dofs.Length];
        foreach (int node in mesh.AllNodes())
        {
            Point3 p = mesh.Location(node),
            u = new(0.1 * p.X + 0.05 * p.Y + 0.01 * p.X * p.Y, -0.03 * p.Y + 0.02 * p.Z, 0.04 * p.X);
            (mesh.Dimension == 3 ? u : u.InPlane).AddTo(dofs, node);
        }

        Forces(0, 0);
        (double[] tangent, int[] nodes) = (cell.Tangent(TangentKind.Consistent).ToArray(), cell.Nodes.ToArray());
        int size = mesh.Dimension * nodes.Length;
        for (int column = 0; column < size; column++)
        {
            int dof = 3 * nodes[column / mesh.Dimension] + column % mesh.Dimension;
            (Point3[] more, Point3[] less) = (Forces(dof, 1e-6), Forces(dof, -1e-6));
            Assert.All(Enumerable.Range(0, size), row => Assert.Equal(
                (more[row / mesh.Dimension] - less[row / mesh.Dimension])[row % mesh.Dimension] / 2e-6,
                tangent[column * size + row],
                1e-6 * tangent.Max()));
        }

        Point3[] Forces(int dof, double nudge)
        {
            double[] moved = [.. dofs];
            moved[dof] += nudge;
            cell.Deform(0, old, new Configuration(moved, null, Configuration.NewPoints(model)));
            return cell.Forces.ToArray();
        }
    }

    // Mattiasson's table (1981) for a tip load of P L^2/EI = 10.
    [Theory]
    [InlineData("CPS8R")]
    [InlineData("C3D20R")]
    [InlineData("C3D8I")]
    public void ACantileverFollowsTheElastica(string element)
    {
        (FiniteElementModel model, Mesh mesh) = Strip(element);
        int[] tip = mesh.NodesOn("x1");

        Frame[] frames = Run(model, new StaticStep
        {
            Supports = Hold(mesh, "x0", Dof.X, Dof.Y, Dof.Z),
            PointLoads = [.. tip
                .Select(node => new PointLoad(new(node, Dof.Y), new(10 / (Length * Length * tip.Length), UnitRamp)))],
        });

        AssertWithin(0.005, 0.81061 * Length, tip.Average(node => frames[^1].Displacement(node).Y));
        AssertWithin(0.005, -0.55500 * Length, tip.Average(node => frames[^1].Displacement(node).X));
        Assert.Equal(0, frames[^1].Equilibrium.Imbalance.Moment.Length, 1e-6 * 10 / Length);
        Assert.Empty(frames.SelectMany(frame => frame.Warnings));
    }

    [Fact]
    public void ARigidEndTurnedHalfARevolutionBendsAStripIntoASemicircle()
    {
        (FiniteElementModel model, Mesh mesh) = Strip("C3D20R");
        int end = mesh.NodeCount;
        model = model with
        {
            Mesh = mesh.WithNodes(new Point3(Length, 0.5, 0.5)),
            RigidParts = [new("end", end, mesh.NodesOn("x1"))]
        };

        Frame last = Run(model, new StaticStep
        {
            Supports = [.. Hold(mesh, "x0", Dof.X, Dof.Y, Dof.Z),
                new("end", [end], Dof.TurnZ, Math.PI) { RampsFromLastValue = true }],
        })[^1];

        Assert.Equal(0, last.Displacement(end).DistanceTo(new(-Length, 2 * Length / Math.PI)), 0.002 * Length);
        AssertWithin(0.005, Math.PI / Length, last.Reaction("end").Moment.Z);
    }

    [Fact]
    public void ARigidColumnOnSpringsTopplesAtItsCriticalLoad()
    {
        // Two springs k, each at half the width b from the pivot, hold a load of k b^2/(2 L) on top.
        Mesh mesh = Grids.Brick(CellShape.Quad4, (1, 1, 1), 2, 10).WithNodes(new(1, 0), new(1, 10));
        var model = new FiniteElementModel(mesh, [null])
        {
            RigidParts = [new("column", 4, [0, 1, 2, 3, 5])],
            Springs = [new(1, 5, [(0, new(0, 1))]), new(2, 5, [(1, new(0, 1))])],
        };

        Assert.Equal([false, true], new[] { 0.99, 1.01 }.Select(load => Run(model, new StaticStep
        {
            Supports = Support.Holding("pivot", [4], Dof.X, Dof.Y),
            PointLoads = [new(new(5, Dof.Y), -load)],
        })[^1].Warnings.Any(warning => warning.Code == Warning.Unstable)));
    }

    [Fact]
    public void PressureFollowsATubeThatSwellsAndBalancesItsHoopStress()
    {
        Mesh mesh = Grids.Box(CellShape.Quad8, (1, 1, 1), p => p + new Point3(99.5, 0));

        Frame last = Run(new FiniteElementModel(mesh, [Solid(1000, 0, "CAX8")]), new StaticStep
        {
            Supports = Hold(mesh, "y0", Dof.Y),
            SurfaceLoads = [SurfaceLoad.Pressure(mesh.FacetSets["x0"], new(0.4, UnitRamp))],
        })[^1];

        // At a stretch s the hoop force is E s (s^2 - 1)/2 on the first section, and p times the new inner radius.
        double stretch = 1 + last.Displacement(mesh.NodeAt(100, 0)).X / 100;
        AssertWithin(0.001, 0.4 * (100 * stretch - 0.5), 1000 * stretch * (stretch * stretch - 1) / 2);
    }

    [Theory]
    [InlineData("C3D20")]
    [InlineData("C3D4")]
    [InlineData("CPS8")]
    [InlineData("CAX8")]
    public void LoadStiffnessIsTheSymmetricPartOfTheLoadsDerivative(string element)
    {
        Section section = Solid(element: element, thickness: 3);
        Mesh mesh = Grids.Box(
            section.Element.Shape, (1, 1, 1), p => p + new Point3(1 + 0.2 * p.Y * p.Y, 0.1 * p.X), curved: true);
        var model = new FiniteElementModel(mesh, [section]);
        var step = new StaticStep
        {
            SurfaceLoads = [Press(mesh, "x1", 2)],
            BodyLoads = [BodyLoad.Centrifugal(mesh.AllCells(), default, new(0, 1), 5) with { IsPerMass = false }],
        };
        var random = new Random(1);
        double[] shape = [.. Enumerable.Range(0, 3 * mesh.NodeCount)
            .Select(dof => dof % 3 < mesh.Dimension ? random.NextDouble() : 0)];

        double energy = new LoadStiffness(model, mesh, 1, null).Of(step).Sum(matrix =>
        {
            double[] own = [.. matrix.Dofs.Select(dof => shape[dof])];
            return matrix.Entries.Select((entry, i) => entry * own[i / own.Length] * own[i % own.Length]).Sum();
        });

        AssertWithin(1e-7, (Work(-1e-5) - Work(1e-5)) / 2e-5, energy);

        double Work(double amount) => new LoadVector(model, new DofLayout(model, Field.Displacement), step, null)
        {
            Displaced = model.MovedBy([.. shape.Select(value => amount * value)]),
        }.Build().Zip(shape, (force, move) => force * move).Sum();
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(-1)]
    public void AnAxialLoadMovesAPinnedStripsFrequencyAsEulerHasIt(double shareOfBucklingLoad)
    {
        (FiniteElementModel model, Mesh mesh) = Strip("CPS8");
        Support[] pins = [.. Support.Holding("left", [mesh.NodeAt(0, 0.5)], Dof.X, Dof.Y),
            new("right", [mesh.NodeAt(Length, 0.5)], Dof.Y)];
        double force = shareOfBucklingLoad * Math.PI * Math.PI / (Length * Length);
        var push = new StaticStep { Supports = pins, PointLoads = [new(new(mesh.NodeAt(Length, 0.5), Dof.X), -force)] };

        Frame mode = StepRunner.Run(model, [push, new FrequencyStep(1) { Supports = pins, IsPreloaded = true }], Serial)
            .Last();

        AssertWithin(0.002, Math.Pow(Math.PI / Length, 4) * (1 - shareOfBucklingLoad), mode.Mode.Eigenvalue);
    }

    [Theory]
    [InlineData(0.9, false)]
    [InlineData(1.1, true)]
    public void AStraightColumnBeyondEulersLoadIsCalledUnstable(double share, bool isUnstable)
    {
        (FiniteElementModel model, Mesh mesh) = Strip("CPS8");
        double force = share * Math.PI * Math.PI / (4 * Length * Length);

        Frame[] frames = Run(model, new StaticStep
        {
            Supports = Hold(mesh, "x0", Dof.X, Dof.Y),
            PointLoads = [new(new(mesh.NodeAt(Length, 0.5), Dof.X), new(-force, UnitRamp))],
        });

        Assert.Equal(isUnstable, frames.Any(frame => frame.Warnings.Any(warning => warning.Code == Warning.Unstable)));
    }

    [Fact]
    public void ARemovedSupportLetsGoEvenly()
    {
        (FiniteElementModel model, Mesh mesh) = Strip("CPS8R");
        (int tip, Support[] clamp) = (mesh.NodeAt(Length, 0.5), Hold(mesh, "x0", Dof.X, Dof.Y));
        var bent = new StaticStep { Supports = [.. clamp, new("tip", [tip], Dof.Y, 1) { RampsFromLastValue = true }] };

        Frame[] frames = Run(model, bent, new StaticStep { Supports = clamp, Increments = new(0.5, 0.5, 0.5) });

        Assert.Equal([1, 0.5, 0], frames[^3..].Select(frame => Math.Round(frame.Displacement(tip).Y, 3) + 0));
    }

    [Fact]
    public void FixedIncrementsThatCannotConvergeSaySo()
    {
        Mesh mesh = Grids.Brick(CellShape.Hexa8, (1, 1, 1), 1, 1);
        var crush = new StaticStep
        {
            Supports = [.. Hold(mesh, "x0", Dof.X, Dof.Y, Dof.Z), new("lid", mesh.NodesOn("x1"), Dof.X, -1.5)],
            Increments = new(1, 1, 1) { AreFixed = true },
        };

        var failure = Assert.Throws<NoSolutionException>(() => Run(new(mesh, [Solid(element: "C3D8")]), crush));

        Assert.Contains(
            "element 1 turns inside out, and the increments are fixed", failure.Message, StringComparison.Ordinal);
    }

    private static (FiniteElementModel Model, Mesh Mesh) Strip(string element)
    {
        Section section = Solid(Modulus, 0, element);
        section = section with { Material = section.Material with { Density = Table.Constant(1) } };
        (int, int, int) counts = !section.Element.Shape.IsQuadratic
            ? (100, 1, 1)
            : element == "C3D20R" ? (25, 1, 2) : (25, 1, 1);
        Mesh mesh = Grids.Brick(section.Element.Shape, counts, Length, 1);
        return (new FiniteElementModel(mesh, [section]), mesh);
    }

    private static Frame[] Run(FiniteElementModel model, params StaticStep[] steps) =>
        [.. StepRunner.Run(model, [.. steps.Select(step => step with { IsLargeDisplacement = true })], Serial)];
}
