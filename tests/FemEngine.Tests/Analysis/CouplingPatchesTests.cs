using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

/// <summary>A bar 2 long and 1 square, whose end of 256 nodes is coupled to a node off its axis.</summary>
public class CouplingPatchesTests
{
    private const double Modulus = 1000;

    private static readonly Mesh Bar = Grids.Brick(CellShape.Hexa8, (1, 15, 15), 2, 1);
    private static readonly int[] End = Bar.NodesOn("x1");
    private static readonly int Hook = Bar.NodeCount;
    private static readonly Support[] Clamp = Hold(Bar, "x0", Dof.X, Dof.Y, Dof.Z);

    private static readonly FiniteElementModel Model =
        new(Bar.WithNodes(new Point3(3, 0.75, 0.5)), [Solid(Modulus, 0, "C3D8")])
        {
            Couplings = [new("hook", Hook, End, Array.ConvertAll(End, Area))],
        };

    private static readonly Support[] Pull =
        [.. Clamp, .. Enumerable.Range(0, 6).Select(dof => new Support("hook", [Hook], dof, dof == Dof.X ? 0.01 : 0))];

    [Fact]
    public void AHeldCouplingPullsTheBarEvenly()
    {
        Frame frame = Model.Solve(new() { Supports = Pull });

        AssertWithin(1e-8, Modulus * 0.01 / 2, frame.Reaction("hook").Force.X);
        Assert.All(End, node => Assert.Equal(0, frame.Displacement(node).DistanceTo(new(0.01, 0, 0)), 1e-10));
    }

    [Fact]
    public void AHeldCouplingCarriesTheBarRigidly()
    {
        var (step, turn) = (new Point3(0.001, 0.002, -0.003), new Point3(0.003, -0.001, 0.002));

        Frame frame = Model.Solve(new()
        {
            Supports = [.. Enumerable.Range(0, 6).Select(dof =>
                new Support("hook", [Hook], dof, dof < Dof.TurnX ? step[dof] : turn[dof - Dof.TurnX]))],
        });

        Assert.All(End, node => Assert.Equal(0, frame.Displacement(node)
            .DistanceTo(step + turn.Cross(Bar.Location(node) - Model.Mesh.Location(Hook))), 1e-10));
    }

    [Fact]
    public void NoDofFollowsTheWholeFace()
    {
        var dofs = new DofMap(Model, Field.Displacement, Pull);

        Assert.All(Enumerable.Range(0, dofs.DofCount), dof => Assert.True(dofs.Expansion.Columns(dof).Length < 256));
    }

    [Fact]
    public void ATieHoldsAtEveryNodeOfAHeldCoupling()
    {
        FiniteElementModel tied = Model with { Ties = [.. End[1..].Select(node => new TiedNode(node, [End[0]], [1]))] };

        Frame frame = tied.Solve(new()
        {
            Supports = [.. Clamp, new("hook", [Hook], Dof.X, 0.01)],
            SurfaceLoads = [Press(Bar, "y1", 1)],
        });

        Point3 first = frame.Displacement(End[0]);
        Assert.All(End, node => Assert.Equal(0, frame.Displacement(node).DistanceTo(first), 1e-10));
        AssertWithin(1e-8, 0.01, first.X);
    }

    private static double Area(int node) => Share(Bar.Location(node).Y) * Share(Bar.Location(node).Z);

    private static double Share(double along) => along is < 0.01 or > 0.99 ? 0.5 : 1;
}
