using FemEngine.Analysis.Model;
using FemEngine.Analysis.Nonlinear;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Shapes;
using static FemEngine.Tests.Analysis.Strips;

namespace FemEngine.Tests.Analysis;

public class PerturbationTests
{
    // A side load Q on a cantilever under a thrust P deflects it by Q (tan k L - k L)/(P k), with k^2 = P/EI.
    [Theory]
    [InlineData("CPS8", true)]
    [InlineData("C3D8I", true)]
    [InlineData("C3D20", false)]
    public void AThrustMagnifiesASideLoadsDeflectionAndTheStateIsKept(string element, bool isLarge)
    {
        (FiniteElementModel model, Mesh mesh) = Strip(element);
        const double K = 0.01, Thrust = 2 * K * K, Side = 1e-6;
        var push = new StaticStep
        {
            Supports = Clamp(mesh, "x0"),
            SurfaceLoads = [Dead(mesh, "x1", new(-Thrust / 2, 0))],
            IsLargeDisplacement = isLarge,
        };
        StaticStep nudge = push with { SurfaceLoads = [Dead(mesh, "x1", new(0, Side / 2))], IsPerturbation = true };
        int tip = mesh.NodeAt(100, 0);

        Frame[] frames = Run(model, push, nudge, nudge);

        AssertWithin(0.001, Side * (Math.Tan(1) - 1) / (Thrust * K), frames[^2].Displacement(tip).Y);
        AssertWithin(1e-6, -Side, frames[^2].Reaction("x0").Force.Y);
        Assert.Equal(frames[^2].Displacement(tip), frames[^1].Displacement(tip));
        Assert.Empty(frames[^1].Warnings);
    }

    [Theory]
    [InlineData("CAX8")]
    [InlineData("CPS8")]
    [InlineData("C3D8I")]
    [InlineData("C3D8R")]
    public void APerturbationIsTheDerivativeOfTheLargeSolution(string element)
    {
        Section section = Solid(1000, 0.3, element);
        Mesh mesh = Grids.Box(section.Element.Shape, (6, 2, 2), p => new(1 + 6 * p.X, p.Y, p.Z));
        var model = new FiniteElementModel(mesh, [section]);
        StaticStep Loaded(double share) => new()
        {
            Supports = [.. Clamp(mesh, "x0"), new("tip", mesh.NodesOn("x1"), Dof.Y, share)],
            SurfaceLoads = [Dead(mesh, "y1", new(share, 0))],
            IsLargeDisplacement = true,
        };

        Frame change = Run(model, Loaded(1), Loaded(1) with { IsPerturbation = true })[^1];

        (Frame more, Frame less) = (Run(model, Loaded(1.001))[^1], Run(model, Loaded(0.999))[^1]);
        Point3 Slope(Func<Frame, Point3> value) => (value(more) - value(less)) / 0.002;
        Assert.All(mesh.AllNodes(), node => Assert.Equal(
            0, change.Displacement(node).DistanceTo(Slope(frame => frame.Displacement(node))), 1e-5));
        AssertWithin(1e-5, Slope(frame => frame.Reaction("tip").Force).Y, change.Reaction("tip").Force.Y);
        Assert.Equal(0, change.Equilibrium.Residual, 1e-10);
    }

    [Fact]
    public void WarmingIsCountedFromThePreloadsTemperatures()
    {
        (FiniteElementModel model, Mesh mesh) = Strip("CPS8");
        StaticStep At(double temperature) => new()
        {
            Supports = [.. Hold(mesh, "x0", Dof.X), .. Hold(mesh, "x1", Dof.X), new("y", [0], Dof.Y)],
            Temperatures = [.. mesh.AllNodes().Select(_ => temperature)],
        };

        Frame change = Run(model, At(-10), At(-7) with { IsPerturbation = true })[^1];

        // The cooled strip is narrower by 1e-4.
        Assert.All(change.Points(), point => AssertWithin(1e-6, -12 * 1e-5 * 3 / (1 - 1e-4), point.Stress.Xx));
    }

    [Fact]
    public void JointsStiffenAPreloadAsSpringsDo()
    {
        (FiniteElementModel model, Mesh mesh) = Strip("CPS8");
        int[] tip = mesh.NodesOn("x1");
        Spring prop = new(0, 1e3, [.. tip.Select(node => (node, new Point3(0, 0.3)))]);
        var push = new StaticStep { Supports = Clamp(mesh, "x0"), SurfaceLoads = [Dead(mesh, "x1", new(-0.5, 0))] };

        Frame mode = BucklingAnalysis.Solve(Preload.AsDrawn(model, [prop]), new(1, push), 0, Serial).Single();

        AssertWithin(0.003, 20.19 * 2 / (100 * 100), mode.BucklingFactor.Value);
    }
}
