using FemEngine.Analysis;
using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

/// <summary>
/// Multigrid against the direct solver. The limits on iterations are what tests the coarse levels: conjugate gradients
/// reach the answer with wrong ones too, in hundreds.
/// </summary>
public class IterativeSolverTests
{
    private static readonly Mesh Bar = Grids.Brick(CellShape.Tetra10, (48, 4, 4), 12, 1);
    private static readonly Section Steel = Solid(element: "C3D10");
    private static readonly Support[] Clamp = Hold(Bar, "x0", Dof.X, Dof.Y, Dof.Z);
    private static readonly StaticStep Bend = new() { Supports = Clamp, SurfaceLoads = [Press(Bar, "y1", 1)] };

    [Theory]
    [InlineData("C3D4", 4)]
    [InlineData("C3D8I", 4)]
    [InlineData("C3D15", 3)]
    [InlineData("C3D20R", 3)]
    [InlineData("CPS6", 12)]
    [InlineData("CAX8", 12)]
    public void EveryKindOfCellConverges(string element, int across)
    {
        Mesh mesh = Grids.Brick(ElementType.Find(element).Shape, (20 * across, across, across), 20, 1);

        AssertAgrees(new(mesh, [Solid(element: element)]), Cantilever(mesh), 50);
    }

    [Theory]
    [InlineData(1e-6, 1e11)]
    [InlineData(1e5, 1e-9)]
    public void APulledBarStretchesAsHookeSaysInAnyUnits(double length, double modulus)
    {
        Mesh mesh = Grids.Brick(CellShape.Tetra10, (48, 4, 4), 12 * length, length, length);
        Support[] mirrors = [.. Hold(mesh, "x0", Dof.X), .. Hold(mesh, "y0", Dof.Y), .. Hold(mesh, "z0", Dof.Z)];
        var step = new StaticStep { Supports = mirrors, SurfaceLoads = [Press(mesh, "x1", -1e-3 * modulus)] };

        Frame frame = Solve(new(mesh, [Solid(modulus, 0.3, "C3D10")]), step);

        Point3 corner = frame.Displacement(mesh.NodeAt(12 * length, length, length)) / length;
        Assert.Equal(0, corner.DistanceTo(new(12e-3, -0.3e-3, -0.3e-3)), 1e-9);
        AssertIterated(frame, 40);
    }

    // Hourglass shapes are rough and yet soft, so neither the sweeps nor the coarse levels see them.
    [Fact]
    public void ReducedBricksConvergeMoreSlowly()
    {
        Mesh mesh = Grids.Brick(CellShape.Hexa8, (80, 4, 4), 20, 1);

        AssertAgrees(new(mesh, [Solid(element: "C3D8R")]), Cantilever(mesh), 150);
    }

    [Fact]
    public void SliversCostFewIterations()
    {
        // Some inner nodes are pushed nearly onto the next layer, which flattens the cells between.
        Mesh mesh = Grids.Box(CellShape.Tetra10, (48, 4, 4), point => new(12 * point.X, point.Y, point.Z
            + (point is { Y: 0.5, Z: 0.5 } && Math.Round(48 * point.X) % 4 == 2 ? 0.2499 : 0)));

        AssertAgrees(new(mesh, [Steel]), Cantilever(mesh), 40);
    }

    [Fact]
    public void ANearlyIncompressibleBarConverges() => AssertAgrees(new(Bar, [Solid(1e5, 0.49, "C3D10")]), Bend, 150);

    [Fact]
    public void AThinPlateConverges()
    {
        Mesh mesh = Grids.Brick(CellShape.Tetra10, (25, 25, 1), 50, 50);

        AssertAgrees(
            new(mesh, [Steel]),
            new() { Supports = Hold(mesh, "x0", Dof.X, Dof.Y, Dof.Z), SurfaceLoads = [Press(mesh, "z1", 1e-3)] },
            150);
    }

    [Fact]
    public void ACurvedBarOnSupportsInItsOwnAxesConverges()
    {
        Mesh mesh = Grids.Box(CellShape.Hexa20, (30, 3, 3), curved: true, map: point =>
            (11 - point.Y) * new Point3(Math.Cos(2 * point.X), Math.Sin(2 * point.X)) + new Point3(0, 0, point.Z));
        var roller = new Support("roller", mesh.NodesOn("x1"), Dof.Y, 0.01)
        {
            Orientation = CoordinateSystem.Cylindrical(default, new(0, 0, 1)),
        };

        AssertAgrees(
            new(mesh, [Solid(element: "C3D20")]),
            new() { Supports = [.. Hold(mesh, "x0", Dof.X, Dof.Y, Dof.Z), roller] },
            50);
    }

    [Fact]
    public void RigidPartsCouplingsSpringsAndEquationsConverge()
    {
        (int tip, int hook, int[] top) = (Bar.NodeCount, Bar.NodeCount + 1, [.. Bar.NodesOn("z1").Skip(100).Take(300)]);
        int[] outerHalf = [.. Bar.NodesOn("y0").Where(node => Bar.Location(node).X > 6).Except(top)];
        var model = new FiniteElementModel(Bar.WithNodes(new Point3(13, 0, 0), new Point3(3, 0, 2)), [Steel])
        {
            RigidParts = [new("shoe", tip, outerHalf)],
            Couplings = [new("hook", hook, top, [.. top.Select(_ => 1.0)])],
            Springs = [new(1, 50, [(hook, new Point3(0, 1, 0)), (tip, new Point3(0, -1, 0))])],
            Equations = [new("lever", [(new(Bar.NodeAt(2, 1), Dof.Y), 1), (new(Bar.NodeAt(5, 1), Dof.Z), -2)])],
        };

        AssertAgrees(model, Bend with { PointLoads = [new(new(tip, Dof.TurnX), 3)] }, 70);
    }

    [Theory]
    [InlineData(1e-4, 80)]
    [InlineData(1, 80)]
    [InlineData(100, 200)] // A stiff slave all but constrains the master's face.
    public void TiedBodiesOfUnlikeMeshesAndModuliConverge(double ratio, int mostIterations)
    {
        Mesh other = Grids.Box(CellShape.Hexa20, (10, 3, 3), point => new(12 + 3 * point.X, point.Y, point.Z));
        Mesh mesh = Mesh.Combine([Bar, other]);
        int[] slaves = [.. other.NodesOn("x0").Select(node => node + Bar.NodeCount)];
        var model = new FiniteElementModel(mesh, [Steel, Solid(210_000 * ratio, 0.4, "C3D20")])
        {
            Ties = [.. SurfaceTie.Find(mesh, slaves, Bar.FacetSets["x1"], null).Select(found => found.Tie)],
        };

        AssertAgrees(model, Bend with { SurfaceLoads = [Press(mesh, "y1", 1e-3)] }, mostIterations);
    }

    [Fact]
    public void AHingeThatNoLoadDrivesIsStillRefused()
    {
        Mesh flap = Grids.Box(CellShape.Tetra10, (2, 2, 4), point => new(12 + point.X, 1 + point.Y, point.Z));
        Mesh apart = Mesh.Combine([Bar, flap]);
        int[] joined = Array.ConvertAll(apart.Blocks[1].Connectivity, node =>
            apart.Point(node) == new Point2(12, 1) ? Bar.NodeAt(12, 1, apart.Location(node).Z) : node);
        Mesh mesh = apart with { Blocks = [apart.Blocks[0], apart.Blocks[1] with { Connectivity = joined }] };

        var refusal = Assert.Throws<NoSolutionException>(() => Solve(new(mesh, [Steel, Steel]), Bend));

        Assert.Contains("without straining anything", refusal.Message);
    }

    [Fact]
    public void TheDirectSolverTakesOverWhenIterationStalls()
    {
        Mesh mesh = Grids.Brick(CellShape.Tetra10, (6, 4, 4), 1.5, 1);
        var model = new FiniteElementModel(mesh, [Solid(1e5, 0.4999999, "C3D10")]);
        StaticStep step = Cantilever(mesh);

        Frame frame = Solve(model, step);

        Assert.Equal((SolverMethod.Direct, true), (frame.Solver.Method, frame.Solver.FellBack));
        Assert.Equal(Displacements(model.Solve(step)), Displacements(frame));
    }

    [Fact]
    public void TheBitsDoNotDependOnTheThreads()
    {
        var model = new FiniteElementModel(Bar, [Steel]);

        Assert.Equal(Displacements(Solve(model, Bend, threads: 1)), Displacements(Solve(model, Bend, threads: 3)));
    }

    [Fact]
    public void LaterLoadCasesReuseTheSolverAndNoLoadNeedsNoIteration()
    {
        StaticStep[] steps = [Bend, new() { Supports = Clamp }, Bend with { SurfaceLoads = [Press(Bar, "y1", -2)] }];

        Frame[] frames =
            [.. StepRunner.Run(new(Bar, [Steel]), steps, new SolverOptions { Method = SolverMethod.Iterative })];

        Assert.Equal(new SolverReport(SolverMethod.Iterative, 0, 0), frames[1].Solver);
        AssertWithin(1e-8, -2 * frames[0].Reaction("x0").Force.Y, frames[2].Reaction("x0").Force.Y);
        AssertWithin(1e-7, -24, frames[2].Reaction("x0").Force.Y);
    }

    [Theory]
    [InlineData(17, 17, 17, "iterative")]
    [InlineData(700, 2, 2, "direct")]
    public void ABlockIsSolvedByIterationAndABarOfItsSizeDirectly(int x, int y, int z, string method)
    {
        Mesh mesh = Grids.Brick(CellShape.Hexa20, (x, y, z), x, y, z);
        var step = new StaticStep
        {
            Supports = Hold(mesh, "x0", Dof.X, Dof.Y, Dof.Z),
            SurfaceLoads = [Press(mesh, "x1", 1)],
        };

        Frame frame = Solve(new(mesh, [Solid(1000, 0, "C3D20R")]), step, method: null);

        Assert.Equal((method, false), (frame.Solver.Name, frame.Solver.FellBack));
        AssertWithin(1e-7, -x / 1000.0, frame.Displacement(mesh.NodeAt(x, 0)).X);
    }

    private static StaticStep Cantilever(Mesh mesh) =>
        new() { Supports = Hold(mesh, "x0", Dof.X, Dof.Y, Dof.Z), SurfaceLoads = [Press(mesh, "y1", 1e-3)] };

    private static Frame Solve(
        FiniteElementModel model, StaticStep step, SolverMethod? method = SolverMethod.Iterative, int threads = 2) =>
        StepRunner.Run(model, [step], new SolverOptions { Method = method, MaxDegreeOfParallelism = threads }).Single();

    private static Point3[] Displacements(Frame frame) => Array.ConvertAll(frame.Mesh().AllNodes(), frame.Displacement);

    private static void AssertIterated(Frame frame, int mostIterations)
    {
        Assert.Equal(SolverMethod.Iterative, frame.Solver.Method);
        Assert.InRange(frame.Solver.Iterations, 2, mostIterations);
        Assert.DoesNotContain(frame.Warnings, warning => warning.Code == Warning.OutOfBalance);
    }

    private static void AssertAgrees(FiniteElementModel model, StaticStep step, int mostIterations)
    {
        Frame frame = Solve(model, step);

        Point3[] direct = Displacements(Solve(model, step, SolverMethod.Direct));
        double error = Displacements(frame).Zip(direct, (first, second) => first.DistanceTo(second)).Max();
        Assert.InRange(error / direct.Max(displacement => displacement.Length), 0, 1e-7);
        AssertIterated(frame, mostIterations);
    }
}
