using FemEngine.Analysis;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class ConstraintTests
{
    private const double Modulus = 1000;

    // Ten long, and one square.
    private static readonly Mesh Bar = Grids.Brick(CellShape.Hexa20, (4, 2, 2), 10, 1);
    private static readonly Section Cork = Solid(Modulus, 0, "C3D20");
    private static readonly Support[] Clamp = Hold(Bar, "x0", Dof.X, Dof.Y, Dof.Z);

    [Theory]
    [InlineData(1)]
    [InlineData(1e-3)]
    [InlineData(1e4)]
    public void ARotationNodeCarriesARigidEndsMomentInAnyUnit(double scale)
    {
        Mesh mesh = Grids.Brick(CellShape.Hexa20, (4, 2, 2), 10 * scale, scale, scale);
        (int tip, int turn) = (mesh.NodeCount, mesh.NodeCount + 1);
        var model = new FiniteElementModel(mesh.WithNodes(scale * new Point3(10, 0.5, 0.5), default), [Cork])
        {
            RigidParts = [new("end", tip, mesh.NodesOn("x1")) { RotationNode = turn }],
        };

        Frame frame = model.Solve(new() { Supports = [.. Clamp, new("twist", [turn], Dof.Y, 0.01)] });

        double moment = Modulus * Math.Pow(scale, 4) / 12 * 0.01 / (10 * scale);
        AssertWithin(1e-8, moment, frame.Reaction("twist").Moment.Y);
        AssertWithin(1e-8, moment, frame.Equilibrium.NodalForces[3 * turn + 1]);
        AssertWithin(1e-8, -0.01 * 5 * scale, frame.Displacement(tip).Z);
        Assert.Equal(0, frame.Equilibrium.Imbalance.Moment.Length, 1e-8 * moment);
    }

    [Fact]
    public void ARigidPartMayBeHeldByItsOwnNodes()
    {
        var model = new FiniteElementModel(Bar.WithNodes(new Point3(-3, 2, 1)),
            [Cork])
        { RigidParts = [new("foot", Bar.NodeCount, Bar.NodesOn("x0"))] };

        Frame frame = model.Solve(new() { Supports = Clamp, SurfaceLoads = [Press(Bar, "x1", 2)] });

        AssertWithin(1e-9, 2, frame.Reaction("x0").Force.X);
        AssertWithin(1e-9, -2 * 10 / Modulus, frame.Displacement(Bar.NodeAt(10, 0)).X);
    }

    [Fact]
    public void ADistributingCouplingDeliversAnOffsetForceAndFollowsTheMeanMotion()
    {
        int[] end = Bar.NodesOn("x1");
        var (point, force) = (new Point3(12, 3, -1), new Point3(0.01, -0.02, 0.03));
        var model = new FiniteElementModel(Bar.WithNodes(point), [Cork])
        {
            Couplings = [new("hook", Bar.NodeCount, end, [.. end.Select(node => 1 + Bar.Location(node).Y)])],
        };

        Frame loaded =
            model.Solve(
                new()
                {
                    Supports = Clamp,
                    PointLoads =
                    [.. Enumerable.Range(0, 3).Select(axis => new PointLoad(new(Bar.NodeCount, axis), force[axis]))]
                });
        Frame driven =
            model.Solve(
                new()
                {
                    Supports = [.. Clamp, .. Enumerable.Range(0, 3).Select(
                    axis => new Support("hook", [Bar.NodeCount], axis, loaded.Displacement(Bar.NodeCount)[axis]))]
                });

        Assert.Equal(0, (loaded.Reaction("x0").Force + force).Length, 1e-9);
        Assert.Equal(0, loaded.Reaction("x0").MomentAbout(point).Length, 1e-9);
        Assert.Equal(0, driven.Reaction("hook").Force.DistanceTo(force), 1e-8);
    }

    [Fact]
    public void ABodyHeldThroughADistributingCouplingKeepsItsWholeMass()
    {
        int[] end = Bar.NodesOn("x0");
        Section heavy = Cork with { Material = Cork.Material with { Density = Table.Constant(3) } };
        var model = new FiniteElementModel(Bar.WithNodes(new Point3(-1, 0.5, 0.5)), [heavy])
        {
            Couplings = [new("mount", Bar.NodeCount, end, [.. end.Select(_ => 1.0)])],
        };
        var step = new FrequencyStep(2) { Supports = Support.Holding("mount", [Bar.NodeCount], 0, 1, 2, 3, 4, 5) };

        Mode[] modes = [.. StepRunner.Run(model, [step], Serial).Select(frame => frame.Mode)];

        // A cantilever's first mode carries 61.3 % of its mass; here a pair of them shares each direction.
        AssertWithin(1e-9, 30, modes[0].TotalMass[Dof.Y]);
        AssertWithin(0.01, 0.613 * 30, modes.Sum(mode => Math.Pow(mode.Participation[Dof.Y], 2)));
    }

    [Fact]
    public void AKinematicCouplingInOneDirectionLeavesTheOthersFree()
    {
        var model = new FiniteElementModel(Bar.WithNodes(new Point3(10, 0.5, 0.5)), [Solid(Modulus, 0.3, "C3D20")])
        {
            RigidParts = [new("platen", Bar.NodeCount, Bar.NodesOn("x1")) { Directions = [Dof.X] }],
        };

        Frame frame = model.Solve(new()
        {
            Supports = [.. Hold(Bar, "x0", Dof.X), .. Hold(Bar, "y0", Dof.Y), .. Hold(Bar, "z0", Dof.Z)],
            PointLoads = [new(new(Bar.NodeCount, Dof.X), 1)],
        });

        Assert.All(frame.Points(),
            point => Assert.Equal(0, (point.Stress - new SymmetricTensor(1, 0, 0, 0)).LargestPrincipalSize, 1e-9));
    }

    [Fact]
    public void EquationsMayChainInAnyOrderAndRepeat()
    {
        int[] end = Bar.NodesOn("x1");
        Equation[] chain =
            [.. end.Zip(end.Skip(1), (a, b) => new Equation("level", [(new(a, Dof.X), 1), (new(b, Dof.X), -1)]))];
        new Random(1).Shuffle(chain);
        var model = new FiniteElementModel(Bar, [Cork])
        {
            Equations =
            [.. chain, chain[3], new("loop", [(new(end[0], Dof.X), 2), (new(end[^1], Dof.X), -2)])]
        };

        Frame frame = model.Solve(new() { Supports = Clamp, PointLoads = [new(new(Bar.NodeAt(10, 0), Dof.X), 1)] });

        Assert.All(end, node => AssertWithin(1e-9, 10 / Modulus, frame.Displacement(node).X));
    }

    [Fact]
    public void TiedBodiesActAsOneAndASupportedTieGivesWay()
    {
        Mesh second = Grids.Box(CellShape.Hexa20, (4, 2, 2), p => new(10 + 10 * p.X, p.Y, p.Z)),
        both = Mesh.Combine([Bar, second]);
        var model = new FiniteElementModel(both, [Cork, Cork])
        {
            Ties =
                [.. second.NodesOn("x0").Select(node => new TiedNode(
                    Bar.NodeCount + node, [Bar.NodeAt(10, second.Location(node).Y, second.Location(node).Z)], [1]))],
        };
        Facet[] tip = [.. second.FacetSets["x1"].Select(facet => facet with { Block = 1 })];

        Frame frame =
            model.Solve(
                new()
                {
                    Supports = [.. Clamp, .. Hold(both, "y0", Dof.Y)],
                    SurfaceLoads = [SurfaceLoad.Pressure(tip, -1)]
                });

        AssertWithin(1e-9, 20 / Modulus, frame.Displacement(both.NodeAt(20, 1)).X);
        Assert.StartsWith("the piece of box that holds element 17 is free to ", Assert.Throws<NoSolutionException>(
            () => (model with { Ties = [] }).Solve(new() { Supports = Clamp })).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void SupportsAndLoadsFollowANodesOwnAxes()
    {
        // A bar along (3, 4, 0), on rollers that only its own axes describe.
        var system = CoordinateSystem.Rectangular(new(3, 4), new(0, 1));
        Axes axes = system.At(default);
        Mesh mesh = Grids.Box(CellShape.Hexa8, (3, 1, 1), p => axes.ToGlobal(new Point3(10 * p.X, p.Y, p.Z)));
        var model = new FiniteElementModel(mesh, [Solid(Modulus, 0.3, "C3D8")])
        {
            NodeSystems = mesh.AllNodes()
            .ToDictionary(node => node, _ => system)
        };

        Frame frame = model.Solve(new()
        {
            Supports = [.. Hold(mesh, "x0", Dof.X), .. Hold(mesh, "y0", Dof.Y), .. Hold(mesh, "z0", Dof.Z)],
            PointLoads = [.. mesh.NodesOn("x1").Select(node => new PointLoad(new(node, Dof.X), 0.25))],
        });

        Assert.All(frame.Points(), point =>
            Assert.Equal(0, (axes.ToLocal(point.Stress) - new SymmetricTensor(1, 0, 0, 0)).LargestPrincipalSize, 1e-9));
        Assert.Equal(0, frame.Reaction("x0").Force.DistanceTo(new(-0.6, -0.8)), 1e-9);
    }

    [Fact]
    public void SpringsInSeriesAddTheirCompliancesAndAnIdleDirectionIsHarmless()
    {
        Point3 along = new Point3(1, 2, 2).Unit;
        var model = new FiniteElementModel(new Mesh(3, [0, 0, 0, 1, 2, 2], [], new Dictionary<string, Facet[]>()), [])
        {
            Springs = [new(1, 50, [(0, along)]), new(2, 200, [(0, -along), (1, along)])],
        };

        Frame frame =
            model.Solve(
                new()
                {
                    PointLoads =
                    [.. Enumerable.Range(0, 3).Select(axis => new PointLoad(new(1, axis), 10 * along[axis]))]
                });

        AssertWithin(1e-9, 10 / 50.0 + 10 / 200.0, frame.Displacement(1).Dot(along));
        Assert.Equal(0, frame.Equilibrium.Imbalance.Force.Length, 1e-9);
        Assert.Contains("is free to move in", Assert.Throws<NoSolutionException>(
            () => model.Solve(new() { PointLoads = [new(new(1, Dof.X), 1)] })).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AFreeSolidIsNamedWithTheAxisThatItCanTurnAbout()
    {
        int[] edge = [.. Bar.NodesOn("y1").Intersect(Bar.NodesOn("z0"))];

        Assert.Equal("box is free to turn about the x direction through (5, 1, 0); add a support that stops it",
            Refusal(Support.Holding("hinge", edge, 0, 1, 2)));
        Assert.Equal("box is free to move in z; add a support that stops it", Refusal(Hold(Bar, "x0", Dof.X, Dof.Y)));

        static string Refusal(Support[] supports) =>
            Assert.Throws<NoSolutionException>(
                () => new FiniteElementModel(Bar, [Cork]).Solve(new() { Supports = supports })).Message;
    }

    [Fact]
    public void ALaterStepMayKeepWhatAnEarlierOneReached()
    {
        var pulled = new StaticStep { Supports = Clamp, SurfaceLoads = [Press(Bar, "x1", -1)] };
        StaticStep ramped = pulled with
        {
            Period = 2,
            SurfaceLoads = [SurfaceLoad.Pressure(Bar.FacetSets["x1"], new(-1, new Table([0, 4], [[0], [6]])))],
        };
        var locked =
            new StaticStep { Supports = [.. Clamp, new("latch", Bar.NodesOn("x1"), Dof.X) { KeepsLastValue = true }] };

        Frame[] frames = [.. StepRunner.Run(new FiniteElementModel(Bar, [Cork]), [pulled, ramped, locked], Serial)];

        Assert.Equal([1, 3, 4], frames.Select(frame => frame.TotalTime));
        Assert.Equal([-1, -3, -3], frames.Select(frame => Math.Round(frame.Reaction("x0").Force.X, 8)));
    }

    [Fact]
    public void InvertedCellsAreListedByTheirNumbers()
    {
        Mesh mesh = Grids.Brick(CellShape.Tetra4, (1, 1, 1), 1, 1);
        int[] nodes = [.. mesh.Blocks[0].Connectivity];
        (nodes[8], nodes[9], nodes[20], nodes[21]) = (nodes[9], nodes[8], nodes[21], nodes[20]);
        mesh = mesh with { Blocks = [new("box", CellShape.Tetra4, nodes) { CellNumbers = [10, 20, 30, 40, 50, 60] }] };

        var failure =
            Assert.Throws<ModelException>(() => new FiniteElementModel(mesh, [Solid(element: "C3D4")]).Solve(new()));

        Assert.StartsWith("element 30 is inverted", failure.Message, StringComparison.Ordinal);
        Assert.Equal([new(0, 2), new(0, 5)], failure.Cells);
    }

    [Fact]
    public void GmshsNodeOrderInATenNodeCellIsRecognised()
    {
        Mesh mesh = Grids.Brick(CellShape.Tetra10, (1, 1, 1), 1, 1);
        int[] nodes =
            [.. mesh.Blocks[0].Connectivity.Chunk(10).SelectMany(cell => cell[..8].Append(cell[9]).Append(cell[8]))];
        var model = new FiniteElementModel(
            mesh with { Blocks = [new("box", CellShape.Tetra10, nodes)] }, [Solid(element: "C3D10")]);

        Assert.Contains(
            ".msh", Assert.Throws<ModelException>(() => model.Solve(new())).Message, StringComparison.Ordinal);
    }
}
