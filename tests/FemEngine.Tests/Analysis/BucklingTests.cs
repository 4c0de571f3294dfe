using FemEngine.Analysis;
using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Shapes;
using static FemEngine.Tests.Analysis.Strips;

namespace FemEngine.Tests.Analysis;

public class BucklingTests
{
    private const double CantileverLoad = Math.PI * Math.PI * 2 / (4 * Length * Length);

    [Theory]
    [InlineData("CPS8", 1)]
    [InlineData("CPS8", 1e-12)]
    [InlineData("CPS8", 1e9)]
    [InlineData("CPE6", 1)]
    [InlineData("CPS8R", 1)]
    [InlineData("C3D20", 1)]
    [InlineData("C3D15", 1)]
    [InlineData("C3D10", 1)]
    [InlineData("C3D8I", 1)]
    public void ACantileverBucklesAtEulersLoadWhateverTheReferenceLoad(string element, double load)
    {
        (FiniteElementModel model, Mesh mesh) = Strip(element);

        Frame[] modes = Run(model, new BuckleStep(3, Pushed(mesh, load)));

        // A solid's second mode is across its width.
        AssertWithin(0.003, CantileverLoad / load, modes[0].BucklingFactor.Value);
        AssertWithin(0.005, 9 * CantileverLoad / load, modes[mesh.Dimension - 1].BucklingFactor.Value);
        Assert.Equal(1, mesh.AllNodes().Max(node => modes[0].Displacement(node).Length), 1e-12);
        Assert.Equal(1 - Math.Cos(Math.PI / 4), modes[0].Displacement(mesh.NodeAt(50, 0)).Y, 0.002);
        Assert.Empty(modes.SelectMany(mode => mode.Warnings));
    }

    [Theory]
    [MemberData(nameof(ElementSuiteTests.Elements), MemberType = typeof(ElementSuiteTests))]
    public void EveryElementTurnsUnstableAtItsOwnBucklingLoad(string element)
    {
        Section section = Solid(1000, 0.2, element);
        Mesh mesh = Grids.Box(section.Element.Shape, (2, 6, 2), p => new(2 + p.X, 12 * p.Y, 2 * p.Z));
        var model = new FiniteElementModel(mesh, [section]);
        Support[] clamp = Hold(mesh, "y0", Dof.X, Dof.Y, Dof.Z);
        var push = new StaticStep { Supports = clamp, PointLoads = [.. mesh.NodesOn("y1").Select(Down)] };
        double factor = Run(model, new BuckleStep(1, push))[0].BucklingFactor.Value;

        Assert.Equal([false, true], new[] { 0.999, 1.001 }.Select(share =>
        {
            // The same stresses, given as initial ones, take the nonlinear tangent's route.
            List<PointState> points = model.Solve(push).Points();
            int count = points.Count / mesh.CellCount;
            FiniteElementModel stressed = model with
            {
                InitialStress = (cell, point, _) => share * factor * points[cell.Cell * count + point].Stress,
            };
            return Record.Exception(() => stressed.Solve(push with { IsPerturbation = true })) is NoSolutionException;
        }));
    }

    [Fact]
    public void ASimplySupportedSquarePlateBucklesAtFourPiSquaredD()
    {
        const double Side = 200;
        Mesh mesh = Grids.Brick(CellShape.Hexa20, (8, 8, 1), Side, Side);
        int[] edges = [.. new[] { "x0", "x1", "y0", "y1" }.SelectMany(mesh.NodesOn).Distinct()];
        var loading = new StaticStep
        {
            Supports =
            [
                new("edges", edges, Dof.Z), new("x", [mesh.NodeAt(0, 0, 0.5)], Dof.X),
                new("y", [mesh.NodeAt(0, 0, 0.5), mesh.NodeAt(Side, 0, 0.5)], Dof.Y),
            ],
            SurfaceLoads = [Dead(mesh, "x0", new(1, 0)), Dead(mesh, "x1", new(-1, 0))],
        };

        Frame[] modes = Run(new(mesh, [Solid(element: "C3D20R")]), new BuckleStep(2, loading));

        double unit = Math.PI * Math.PI * 210_000 / (12 * (1 - 0.09)) / (Side * Side);
        AssertWithin(0.01, 4 * unit, modes[0].BucklingFactor.Value);
        AssertWithin(0.01, 6.25 * unit, modes[1].BucklingFactor.Value);
    }

    // Boresi (1955): 3 EI/R^3 under a fluid's pressure, and 4 EI/R^3 under one that keeps its direction.
    // The hoop force is the pressure times the outer radius.
    [Theory]
    [InlineData(true, 3)]
    [InlineData(false, 4)]
    public void ARingBucklesSoonerUnderAPressureThatFollowsIt(bool follows, double coefficient)
    {
        Mesh mesh = Grids.Box(CellShape.Quad8, (1, 40, 1), curved: true, map: p =>
            (199.5 + p.X) * new Point3(Math.Cos(p.Y * Math.PI / 2), Math.Sin(p.Y * Math.PI / 2)));
        var loading = new StaticStep
        {
            Supports = [.. Hold(mesh, "y0", Dof.Y), .. Hold(mesh, "y1", Dof.X)],
            SurfaceLoads = [follows ? Press(mesh, "x1", 1) : new(mesh.FacetSets["x1"], (_, normal) => -normal, 1)],
        };

        Frame mode = Run(new(mesh, [Solid(Modulus, 0, "CPS8R")]), new BuckleStep(1, loading))[0];

        AssertWithin(0.005, coefficient / (200 * 200 * 200.5), mode.BucklingFactor.Value);
        Assert.Empty(mode.Warnings);
    }

    [Theory]
    [InlineData("CPS8")]
    [InlineData("C3D10")]
    public void APressureOnAColumnsFreeEndGivesEulersLoad(string element)
    {
        (FiniteElementModel model, Mesh mesh) = Strip(element);

        Frame mode = Run(model, new BuckleStep(1, Pushed(mesh, 0) with { SurfaceLoads = [Press(mesh, "x1", 1)] }))[0];

        AssertWithin(0.003, CantileverLoad / Width, mode.BucklingFactor.Value);
    }

    [Theory]
    [InlineData("CPS8")]
    [InlineData("CAX8")]
    [InlineData("C3D10")]
    [InlineData("C3D20")]
    [InlineData("C3D6")]
    public void OnlyAPressureWithoutAFreeEdgeIsConservative(string element)
    {
        Section section = Solid(element: element);
        Mesh mesh = Grids.Box(section.Element.Shape, (2, 2, 2), p => p + new Point3(1 + 0.2 * p.Y * p.Y, 0), true);
        var model = new FiniteElementModel(mesh, [section]);
        var dofs = new DofMap(model, Field.Displacement, Hold(mesh, "y0", Dof.Y));
        bool IsConservative(IEnumerable<string> sides) => FollowerPressure.IsConservative(
            model, dofs, new StaticStep { SurfaceLoads = [.. sides.Select(side => Press(mesh, side, 1))] });

        Assert.True(IsConservative(mesh.FacetSets.Keys.Except(["y0"])));
        Assert.False(IsConservative(["x1"]));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AClampedStripBucklesAtOneStrainWhetherHeatedOrShortened(bool isHeated)
    {
        (FiniteElementModel model, Mesh mesh) = Strip("CPS8");
        var loading = new StaticStep
        {
            Supports = [.. Clamp(mesh, "x0"), .. Hold(mesh, "x1", Dof.Y),
                new("end", mesh.NodesOn("x1"), Dof.X, isHeated ? 0 : -1e-5 * Length)],
            Temperatures = isHeated ? [.. mesh.AllNodes().Select(_ => 1.0)] : null,
        };

        Frame mode = Run(model, new BuckleStep(1, loading))[0];

        AssertWithin(0.005, 16 * CantileverLoad / (Modulus * Width * 1e-5), mode.BucklingFactor.Value);
    }

    [Fact]
    public void ADeepCantileverTipsSidewaysAtPrandtlsLoad()
    {
        // Timoshenko and Gere: 4.013 sqrt(EI GJ)/L^2, with J = 0.312 b t^3 for sides of 10 to 1.
        Mesh mesh = Grids.Brick(CellShape.Hexa20, (40, 3, 2), 600, 10);
        var loading = new StaticStep { Supports = Clamp(mesh, "x0"), SurfaceLoads = [Dead(mesh, "x1", new(0, 0.1))] };

        Frame mode = Run(new(mesh, [Solid(Modulus, 0, "C3D20R")]), new BuckleStep(1, loading))[0];

        AssertWithin(0.02, 4.013 * Math.Sqrt(10 * 6 * 3.12) / (600 * 600), mode.BucklingFactor.Value);
    }

    [Theory]
    [InlineData(0.6, false)]
    [InlineData(0.6, true)]
    [InlineData(-2, true)]
    public void APreloadTakesItsShareOfTheBucklingLoad(double share, bool isLarge)
    {
        (FiniteElementModel model, Mesh mesh) = Strip("CPS8");
        StaticStep first = Pushed(mesh, share * CantileverLoad) with { IsLargeDisplacement = isLarge };
        var buckle = new BuckleStep(1, Pushed(mesh, CantileverLoad));

        Frame[] frames = Run(model, first, buckle with { IsPreloaded = true }, buckle, first);

        Assert.Equal(1 - share, frames[^3].BucklingFactor.Value, 0.002);
        Assert.Equal(1, frames[^2].BucklingFactor.Value, 0.002);
        Assert.Equal(2, frames[^1].TotalTime);
    }

    [Fact]
    public void AnInitialStressTakesItsShareWithoutTheFactor()
    {
        (FiniteElementModel model, Mesh mesh) = Strip("CPS8");
        double critical = 16 * CantileverLoad / Width;
        var heating = new StaticStep
        {
            Supports = [.. Clamp(mesh, "x0"), .. Clamp(mesh, "x1")],
            Temperatures = [.. mesh.AllNodes().Select(_ => critical / (Modulus * 1e-5))],
        };
        model = model with { InitialStress = (_, _, _) => new(critical, 0, 0, 0) };

        Frame mode = Run(model, new BuckleStep(1, heating))[0];

        AssertWithin(0.003, 2, mode.BucklingFactor.Value);
        Assert.Empty(mode.Warnings);
        Assert.Equal(Warning.OutOfBalance, Run(model, new BuckleStep(1, Pushed(mesh, 1)))[0].Warnings.Single().Code);
    }

    // A load on a stiff arm a beyond the tip: k L tan(k L) = L/a, with k^2 = P/EI. For a = L, k L = 0.86033.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ALoadOnAnArmBucklesAColumnSooner(bool isRigid)
    {
        (FiniteElementModel model, Mesh mesh) = Strip("CPS8");
        (int end, int[] tip) = (mesh.NodeCount, mesh.NodesOn("x1"));
        model = model with
        {
            Mesh = mesh.WithNodes(new Point3(2 * Length, 0.5)),
            RigidParts = isRigid ? [new("arm", end, tip)] : [],
            Couplings = isRigid ? [] : [new("arm", end, tip, [.. tip.Select(_ => 1.0)])],
        };
        var loading = new StaticStep { Supports = Clamp(mesh, "x0"), PointLoads = [new(new(end, Dof.X), -1)] };

        Frame mode = Run(model, new BuckleStep(1, loading))[0];

        AssertWithin(0.002, 2 * Math.Pow(0.86033 / Length, 2), mode.BucklingFactor.Value);
    }

    [Fact]
    public void ARigidColumnPinnedAwayFromItsReferenceNodeTopplesAgainstItsSpring()
    {
        Mesh mesh = Grids.Brick(CellShape.Quad4, (1, 1, 1), 2, 10).WithNodes(new(1, 0), new(1, 10));
        var model = new FiniteElementModel(mesh, [null])
        {
            RigidParts = [new("column", 5, [0, 1, 2, 3, 4])],
            Springs = [new(1, 5, [(5, new(1, 0))])],
        };
        var loading = new StaticStep
        {
            Supports = Support.Holding("pivot", [4], Dof.X, Dof.Y),
            PointLoads = [new(new(5, Dof.Y), -1)],
        };

        Frame mode = Assert.Single(Run(model, new BuckleStep(2, loading)));

        AssertWithin(1e-6, 5 * 10, mode.BucklingFactor.Value);
        Assert.Equal(Warning.FewerModes, mode.Warnings.Single().Code);
    }

    [Fact]
    public void AWeakPushIsFoundBesideAStrongPull()
    {
        (FiniteElementModel model, Mesh mesh) = Strip("CPS8");
        int[] middle = [.. mesh.AllNodes().Where(node => mesh.Location(node).X == 50)];
        var loading = new StaticStep
        {
            Supports = [.. Hold(mesh, "x0", Dof.Y), new("end", mesh.NodesOn("x0"), Dof.X, 50 / 24.0),
                .. Support.Holding("middle", middle, Dof.X, Dof.Y)],
            SurfaceLoads = [Dead(mesh, "x1", new(10 / Width, 0))],
        };

        Frame mode = Run(model, new BuckleStep(1, loading))[0];

        // The left half is clamped at both ends and carries a unit of compression.
        AssertWithin(0.01, 64 * CantileverLoad, mode.BucklingFactor.Value);
    }

    [Fact]
    public void APullIsToldThatOnlyItsReverseBuckles()
    {
        (FiniteElementModel model, Mesh mesh) = Strip("CPS8");

        var failure = Assert.Throws<NoSolutionException>(
            () => Run(model, new BuckleStep(1, Pushed(mesh, -CantileverLoad / 2))));

        Assert.Contains("its reverse can, at a factor of 2", failure.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(50)]
    public void FreeExpansionCannotBuckleAnything(double warming)
    {
        (FiniteElementModel model, Mesh mesh) = Strip("CPS8");
        var loading = new StaticStep
        {
            Supports = [.. Hold(mesh, "x0", Dof.X), new("y", [0], Dof.Y)],
            Temperatures = [.. mesh.AllNodes().Select(_ => warming)],
        };

        var failure = Assert.Throws<NoSolutionException>(() => Run(model, new BuckleStep(1, loading)));

        Assert.Contains("neither the load nor its reverse", failure.Message, StringComparison.Ordinal);
    }

    private static StaticStep Pushed(Mesh mesh, double load) =>
        new() { Supports = Clamp(mesh, "x0"), SurfaceLoads = [Dead(mesh, "x1", new(-load / Width, 0))] };

    private static PointLoad Down(int node) => new(new(node, Dof.Y), -1);
}
