using FemEngine.Analysis;
using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class PlasticityTests
{
    private const double Modulus = 10_000, Yield = 10, Slope = 500;

    [Theory]
    [InlineData("C3D8", false)]
    [InlineData("C3D10", true)]
    [InlineData("CPS4", true)]
    [InlineData("CPS6", false)]
    public void ABarPulledAndPushedBackHardensAsItsRuleSays(string element, bool isKinematic)
    {
        Plasticity rule = isKinematic ? new(Curve(Yield, 0), Curve(Yield, Slope)) : new(Curve(Yield, Slope));

        Frame[] ends = [.. Stretch(Yielding(element, rule), isLarge: false, 0.01, 0).Where(frame => frame.EndsStep)];

        // The reverse yield stress is 2 Y below the peak, or as far below zero as the peak was above it.
        const double Flow = (0.01 * Modulus - Yield) / (Modulus + Slope), Peak = Yield + Slope * Flow;
        double reverse = isKinematic ? Peak - 2 * Yield : -Peak, back = (reverse + Modulus * Flow) / (Modulus + Slope);
        Assert.All(ends[0].Points(), point =>
        {
            AssertWithin(1e-7, Peak, point.Stress.Xx);
            AssertWithin(1e-7, -0.3 * Peak / Modulus - Flow / 2, point.Strain.Zz);
        });
        Assert.All(ends[1].Points(), point =>
        {
            AssertWithin(1e-7, reverse - Slope * back, point.Stress.Xx);
            AssertWithin(1e-7, Flow + back, point.PlasticStrain);
        });
    }

    [Theory]
    [InlineData("C3D8")]
    [InlineData("C3D8I")]
    [InlineData("CPS8")]
    public void ABarStretchedByHalfFollowsItsTrueStressCurveAndKeepsItsVolume(string element)
    {
        Frame last = Stretch(Yielding(element, new(Curve(Yield, Slope))), isLarge: true, 0.5).Last();

        double flow = (Modulus * Math.Log(1.5) - Yield) / (Modulus + Slope), kirchhoff = Yield + Slope * flow;
        Assert.All(last.Points(), point =>
        {
            AssertWithin(1e-6, flow, point.PlasticStrain);
            AssertWithin(1e-6, kirchhoff / Math.Exp(0.4 * kirchhoff / Modulus), point.Stress.Xx);
        });
        AssertWithin(1e-6, -kirchhoff / 1.5, last.Reaction("x0").Force.X);
    }

    [Fact]
    public void ASlenderBarCrushedFarPastBucklingStillFindsItsStraightEquilibrium()
    {
        Mesh mesh = Grids.Brick(CellShape.Hexa20, (8, 2, 2), 20, 1);
        var model = new FiniteElementModel(mesh, [Yielding("C3D20R", new(Curve(Yield, Slope)))]);
        var pressed = new StaticStep { SurfaceLoads = [Press(mesh, "x1", 2 * Yield)] };
        double[] weight = new LoadVector(model, new DofLayout(model, Field.Displacement), pressed, null).Build();
        var crush = new StaticStep
        {
            Supports = [.. Hold(mesh, "x0", Dof.X), .. Support.Holding("pin", [0], Dof.Y, Dof.Z),
                new("twist", [mesh.NodeAt(0, 1)], Dof.Z)],
            PointLoads = [.. mesh.NodesOn("x1").Select(node => new PointLoad(new(node, Dof.X), weight[3 * node]))],
            Increments = new(1, 1, 1) { AreFixed = true },
            IsLargeDisplacement = true,
        };

        Frame last = model.Solve(crush);

        // The load over the first area is the Kirchhoff stress over the stretch.
        double stretch = 1 + last.Displacement(mesh.NodeAt(20, 0)).X / 20;
        double kirchhoff = Yield + Slope * (-Modulus * Math.Log(stretch) - Yield) / (Modulus + Slope);
        AssertWithin(1e-6, 2 * Yield, kirchhoff / stretch);
        Assert.Equal(Warning.Unstable, Assert.Single(last.Warnings).Code);
    }

    [Fact]
    public void AHotBarBetweenWallsYieldsAtItsTrueStress()
    {
        Section section = Yielding("C3D8", new(Curve(Yield, 0)));
        section = section with { Material = section.Material with { Expansion = Table.Constant(1e-4) } };
        Mesh mesh = Grids.Brick(CellShape.Hexa8, (1, 1, 1), 1, 1);
        var heat = new StaticStep
        {
            Supports = [.. Hold(mesh, "x0", Dof.X), .. Hold(mesh, "x1", Dof.X),
                .. Hold(mesh, "y0", Dof.Y), .. Hold(mesh, "z0", Dof.Z)],
            Temperatures = [.. mesh.AllNodes().Select(_ => 200.0)],
            IsLargeDisplacement = true,
        };

        Frame last = StepRunner.Run(new(mesh, [section]), [heat], Serial).Last();

        Assert.All(last.Points(), point =>
        {
            AssertWithin(0.001, -Yield, point.Stress.Xx);
            AssertWithin(1e-6, Math.Log(1.02) - Yield / Modulus, point.PlasticStrain);
        });
    }

    // Hill: with the plastic zone out to c, p = k (2 ln(c/a) + 1 - c^2/b^2), and the outside's hoop strain is
    // 2 (1 - nu^2) k c^2/(E b^2), for k = yield/sqrt(3). It is exact in material that keeps its volume.
    [Fact]
    public void AThickCylinderYieldsOutToHillsRadius()
    {
        const double Front = 1.5, Ratio = 0.499;
        double k = Yield / Math.Sqrt(3);
        Mesh mesh = Grids.Box(CellShape.Quad8, (20, 1, 1), p => new(1 + p.X, 0.05 * p.Y));
        Section section = Solid(Modulus, Ratio, "CAX8R");
        section = section with { Material = section.Material with { Plasticity = new(Curve(Yield, 0)) } };

        Frame last = StepRunner.Run(new(mesh, [section]), parallel: Serial, steps:
        [
            new StaticStep
            {
                Supports = [.. Hold(mesh, "y0", Dof.Y), .. Hold(mesh, "y1", Dof.Y)],
                SurfaceLoads = [Press(mesh, "x0", k * (2 * Math.Log(Front) + 1 - Front * Front / 4))],
            },
        ]).Last();

        double hoopStrain = 2 * (1 - Ratio * Ratio) * k * Front * Front / (4 * Modulus);
        AssertWithin(0.001, 2 * hoopStrain, last.Displacement(mesh.NodeAt(2, 0)).X);
        Assert.All(last.Points(), point => Assert.Equal(point.Position.X < Front, point.PlasticStrain > 0));
        Assert.All(last.Points().Where(point => point.Position.X < Front), point => Assert.Equal(
            k * (1 + Front * Front / 4 + 2 * Math.Log(point.Position.X / Front)), point.Stress.Zz, 0.002 * k));
    }

    [Theory]
    [InlineData("C3D8I")]
    [InlineData("C3D20R")]
    public void ABarBentFarPastYieldCarriesItsPlasticMoment(string element)
    {
        Section section = Yielding(element, new(Curve(Yield, 0)));
        Mesh mesh = Grids.Brick(section.Element.Shape, (2, 4, 2), 1, 1, 0.1);
        double curvature = 40 * Yield / Modulus;

        Frame last = StepRunner.Run(new(mesh, [section]), parallel: Serial, steps:
        [
            new StaticStep
            {
                Supports =
                [
                    .. Hold(mesh, "x0", Dof.X), .. Hold(mesh, "z0", Dof.Z), new("y", [0], Dof.Y),
                    .. mesh.NodesOn("x1").Select(node =>
                        new Support("end", [node], Dof.X, curvature * (0.5 - mesh.Location(node).Y))
                        { RampsFromLastValue = true }),
                ],
                Increments = new(0.02, 1e-3, 0.2),
            },
        ]).Last();

        AssertWithin(0.01, Yield * 0.1 / 4, last.Reaction("end").Moment.Z);
    }

    [Fact]
    public void AThickCylinderCarriesItsLimitPressureAndNoMore()
    {
        double limit = 2 / Math.Sqrt(3) * Yield * Math.Log(2);
        Mesh mesh = Grids.Box(CellShape.Quad8, (10, 1, 1), p => new(1 + p.X, 0.1 * p.Y));
        var step = new StaticStep
        {
            Supports = [.. Hold(mesh, "y0", Dof.Y), .. Hold(mesh, "y1", Dof.Y)],
            SurfaceLoads =
                [SurfaceLoad.Pressure(mesh.FacetSets["x0"], new(1.25 * limit, new Table([0, 1], [[0], [1]])))],
            Increments = new(0.1, 1e-4, 0.1),
        };
        var kept = new List<Frame>();

        var failure = Assert.Throws<NoSolutionException>(() =>
        {
            foreach (Frame frame in StepRunner.Run(
                new(mesh, [Yielding("CAX8R", new(Curve(Yield, 0)))]), [step], Serial))
            {
                kept.Add(frame);
            }
        });

        AssertWithin(0.002, 1 / 1.25, kept[^1].StepTime);
        Assert.Contains("more than the model can carry", failure.Message, StringComparison.Ordinal);
        Assert.All(kept[^1].Points(), point => AssertWithin(1e-6, Yield, point.Stress.VonMises));
    }

    [Fact]
    public void YieldStressIsInterpolatedInTemperature()
    {
        var curves = new HardeningCurves([0, 100], [Curve(30, 100).Curves[0], Curve(10, 0).Curves[0]]);

        Assert.Equal(0.75 * 40 + 0.25 * 10, curves.At(0.1, 25), 1e-12);
    }

    internal static HardeningCurves Curve(double start, double slope) =>
        new([0], [new Table([0, 1], [[start], [start + slope]])]);

    internal static Section Yielding(string element, Plasticity rule) => Solid(Modulus, 0.3, element) is var section
        ? section with { Material = section.Material with { Plasticity = rule } }
        : null;

    private static IEnumerable<Frame> Stretch(Section section, bool isLarge, params double[] lengthenings)
    {
        Mesh mesh = Grids.Brick(section.Element.Shape, (1, 1, 1), 1, 1);
        Support[] rollers = [.. Hold(mesh, "x0", Dof.X), .. Hold(mesh, "y0", Dof.Y), .. mesh.Dimension == 3
            ? Hold(mesh, "z0", Dof.Z)
            : []];
        return StepRunner.Run(new FiniteElementModel(mesh, [section]), parallel: Serial, steps:
        [
            .. lengthenings.Select(move => new StaticStep
            {
                Supports = [.. rollers, new("grip", mesh.NodesOn("x1"), Dof.X, move) { RampsFromLastValue = true }],
                IsLargeDisplacement = isLarge,
            }),
        ]);
    }
}
