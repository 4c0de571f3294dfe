using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Shapes;
using static FemEngine.Tests.Analysis.Strips;

namespace FemEngine.Tests.Analysis;

public class NonlinearJointTests
{
    [Fact]
    public void AnAxialSpringTurnsWithItsEndsAndItsTensionResistsASideLoad()
    {
        (FiniteElementModel model, Support[] held, int end) = Spring(new(1, 10, []) { TurnsWithEnds = true });
        var swing = new StaticStep
        {
            Supports = [.. held, new("x", [end], Dof.X), new("y", [end], Dof.Y, 4) { RampsFromLastValue = true }],
            IsLargeDisplacement = true,
        };

        Frame[] frames = Run(model, swing, swing with { IsPerturbation = true });

        // From 3 long to 5. The stiffness along y is k sin^2 + (tension/length) cos^2.
        Assert.Equal(20 * 0.6, frames[^2].Reaction("x").Force.X, 1e-9);
        Assert.Equal(20 * 0.8, frames[^2].Reaction("y").Force.Y, 1e-9);
        Assert.Equal(4 * (10 * 0.64 + 20 / 5.0 * 0.36), frames[^1].Reaction("y").Force.Y, 1e-9);
    }

    [Fact]
    public void ACompressedSpringBucklesAgainstASideSpring()
    {
        (FiniteElementModel model, Support[] held, int end) = Spring(new(1, 1000, []) { TurnsWithEnds = true });
        model = model with { Springs = [.. model.Springs, new(2, 7, [(end, new(0, 1))])] };
        var push = new StaticStep { Supports = held, PointLoads = [new(new(end, Dof.X), -1)] };

        Frame mode = Run(model, new BuckleStep(1, push))[0];

        AssertWithin(1e-8, 7 * 3, mode.BucklingFactor.Value);
    }

    [Theory]
    [InlineData(5, 0.5)]
    [InlineData(55, 1.5)]
    [InlineData(-1, -0.5)]
    public void ASpringFollowsItsCurve(double force, double stretch)
    {
        (FiniteElementModel model, Support[] held, int end) = Curved();
        var pull = new StaticStep { Supports = held, PointLoads = [new(new(end, Dof.X), new(force, UnitRamp))] };

        Frame last = Run(model, pull)[^1];

        Assert.Equal(stretch, last.Displacement(end).X, 1e-9);
    }

    [Fact]
    public void BeyondItsCurveASpringKeepsItsLastForce()
    {
        (FiniteElementModel model, Support[] held, int end) = Curved();

        Frame last = Run(model, new StaticStep { Supports = [.. held, new("end", [end], Dof.X, 3)] })[^1];

        Assert.Equal(100, last.Reaction("end").Force.X, 1e-9);
    }

    // The strip has EI = 2, so a moment of pi EI/(2 L) bends it into a quarter circle.
    [Theory]
    [InlineData("CPS8R", 1)]
    [InlineData("C3D20R", 2)]
    public void AMomentOnACouplingTurnsItThroughARightAngle(string element, int across)
    {
        Section section = Solid(12, 0, element, 2);
        Mesh mesh = Grids.Brick(section.Element.Shape, (16, 1, across), 100, 1, 2);
        (FiniteElementModel model, int end) = Coupled(mesh, section, new(110, 0.5, mesh.Dimension == 3 ? 1 : 0));

        Frame last = Run(model, new StaticStep
        {
            Supports = Clamp(mesh, "x0"),
            PointLoads = [new(new(end, Dof.TurnZ), new(Math.PI / 100, UnitRamp))],
            IsLargeDisplacement = true,
        })[^1];

        AssertWithin(0.003, Math.PI / 2, last.Deformation.Turn(end).Z);
        Assert.Equal(0, last.Displacement(end).DistanceTo(new(200 / Math.PI - 110, 200 / Math.PI + 10)), 0.2);
        AssertWithin(1e-7, -Math.PI / 100, last.Reaction("x0").Moment.Z);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(14)]
    public void ACouplingCarriesABlockRoundWithoutStrainingIt(int across)
    {
        Section section = Solid(element: "C3D8");
        Mesh mesh = Grids.Brick(CellShape.Hexa8, (1, across, across), 1, 2, 3);
        (FiniteElementModel model, int end) = Coupled(mesh, section, new(4, 0, 0));
        var turn = new Point3(0.6, -0.8, 1);

        Frame last = Run(model, new StaticStep
        {
            Supports =
            [
                .. Support.Holding("pivot", [end], Dof.X, Dof.Y, Dof.Z),
                .. Enumerable.Range(0, 3).Select(axis =>
                    new Support("turn", [end], Dof.TurnX + axis, turn[axis]) { RampsFromLastValue = true }),
            ],
            IsLargeDisplacement = true,
        })[^1];

        // Newton's method stops within 1e-7 of the largest motion, which is below 10.
        Point3 arm = mesh.Location(0) - new Point3(4, 0, 0);
        Assert.Equal(0, last.Displacement(0).DistanceTo(arm.Rotated(turn.Unit, turn.Length) - arm), 1e-7 * 10);
    }

    [Fact]
    public void ATractionKeepsItsDirectionAndItsTotalAsItsSurfaceTurnsAndThins()
    {
        Mesh mesh = Grids.Brick(CellShape.Hexa20, (4, 1, 1), 4, 1);

        Frame last = Run(new(mesh, [Solid(100, 0.4, "C3D20")]), new StaticStep
        {
            Supports = Clamp(mesh, "x0"),
            SurfaceLoads = [Dead(mesh, "x1", new(8, 3))],
            IsLargeDisplacement = true,
        })[^1];

        Assert.Equal(0, last.Reaction("x0").Force.DistanceTo(new(-8, -3)), 1e-7);
    }

    private static (FiniteElementModel Model, int End) Coupled(Mesh mesh, Section section, Point3 reference) => (
        new(mesh.WithNodes(reference), [section])
        {
            Couplings = [new("end", mesh.NodeCount, mesh.NodesOn("x1"), [.. mesh.NodesOn("x1").Select(_ => 1.0)])],
        },
        mesh.NodeCount);

    private static (FiniteElementModel Model, Support[] Held, int End) Curved() =>
        Spring(new(1, 0, []) { Curve = new([-1, 0, 1, 2], [[-2], [0], [10], [100]]) });

    // It runs 3 along x from the corner of a block that is held.
    private static (FiniteElementModel Model, Support[] Held, int End) Spring(Spring spring)
    {
        Mesh mesh = Grids.Brick(CellShape.Quad4, (1, 1, 1), 1, 1);
        (int corner, int end) = (mesh.NodeAt(1, 0), mesh.NodeCount);
        var model = new FiniteElementModel(mesh.WithNodes(new Point3(4, 0)), [Solid(element: "CPS4")])
        {
            Springs = [spring with { Ends = [(corner, new(-1, 0)), (end, new(1, 0))] }],
        };
        return (model, Support.Holding("block", mesh.AllNodes(), Dof.X, Dof.Y), end);
    }
}
