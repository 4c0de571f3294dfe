using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Shapes;
using static FemEngine.Tests.Analysis.Strips;

namespace FemEngine.Tests.Analysis;

public class InitialStressTests
{
    [Theory]
    [MemberData(nameof(ElementSuiteTests.Elements), MemberType = typeof(ElementSuiteTests))]
    public void AFreeBarSpringsBackAndAHeldOneKeepsItsStress(string element)
    {
        (FiniteElementModel model, Mesh mesh, Support[] rollers) = Bar(Solid(1000, 0, element), 100);
        var held = new StaticStep { Supports = [.. rollers, .. Hold(mesh, "y1", Dof.Y)] };
        var free = new StaticStep { Supports = rollers };
        int top = mesh.NodesOn("y1")[0];

        Frame[] linear = Run(model, held, free);
        Frame large = Run(model, free with { IsLargeDisplacement = true })[^1];

        Assert.All(linear[0].Points(), point => Assert.Equal(100, point.Stress.Yy, 1e-9));
        Assert.Equal(-0.1, linear[1].Displacement(top).Y, 1e-12);
        Assert.Equal(Math.Sqrt(1 - 2 * 0.1) - 1, large.Displacement(top).Y, 1e-9);
        Assert.All([.. linear[1].Points(), .. large.Points()], (PointState point) =>
        {
            Assert.Equal(0, point.Stress.VonMises, 1e-7);
            Assert.Equal(-100 * 0.1 / 2, point.EnergyDensity, 1e-7);
        });
    }

    [Theory]
    [InlineData("CPS8")]
    [InlineData("C3D8")]
    public void AStressedBarYieldsSooner(string element)
    {
        Section section = PlasticityTests.Yielding(element, new(PlasticityTests.Curve(10, 0)));
        (FiniteElementModel model, Mesh mesh, Support[] rollers) = Bar(section, 6);
        double modulus = section.Material.Elasticity.Constants.At(0);

        Frame last = Run(model, new StaticStep
        {
            Supports = [.. rollers, new("top", mesh.NodesOn("y1"), Dof.Y, 7 / modulus)],
        })[^1];

        Assert.All(last.Points(), point => AssertWithin(1e-6, (6 + 7 - 10) / modulus, point.PlasticStrain));
    }

    [Fact]
    public void AnUnbalancedStressLetsGoEvenlyOverTheFirstStep()
    {
        (FiniteElementModel model, _, Support[] rollers) = Bar(Solid(1e9, 0.3, "CPS8"), 100);

        Frame[] frames = Run(
            model, new StaticStep { Supports = rollers, IsLargeDisplacement = true, Increments = new(0.5, 0.5, 0.5) });

        Assert.Equal(50, frames[0].Points()[0].Stress.Yy, 1e-3);
        Assert.Equal(0, frames[1].Points()[0].Stress.Yy, 1e-3);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TensionRaisesAPinnedStripsFrequency(bool settlesFirst)
    {
        (FiniteElementModel model, Mesh mesh) = Strip("CPS8");
        double wave = Math.PI / 100;
        model = model with { InitialStress = (_, _, _) => new(wave * wave, 0, 0, 0) };
        Support[] pins = Support.Holding("pins", [mesh.NodeAt(0, 0.5), mesh.NodeAt(100, 0.5)], Dof.X, Dof.Y);
        var modes = new FrequencyStep(1) { Supports = pins, IsPreloaded = true };

        Frame mode = Run(model, settlesFirst ? [new StaticStep { Supports = pins }, modes] : [modes])[^1];

        // The pins are points, so the strip's ends give a little as it settles.
        AssertWithin(settlesFirst ? 0.01 : 0.002, 2 * Math.Pow(wave, 4), mode.Mode.Eigenvalue);
    }

    private static (FiniteElementModel Model, Mesh Mesh, Support[] Rollers) Bar(Section section, double stress)
    {
        Mesh mesh = Grids.Box(section.Element.Shape, (2, 2, 2), p => p + new Point3(1, 0));
        Support[] floor = mesh.Dimension == 3 ? Hold(mesh, "z0", Dof.Z) : [];
        return (new(mesh, [section]) { InitialStress = (_, _, _) => new(0, stress, 0, 0) }, mesh,
            [.. Hold(mesh, "y0", Dof.Y), .. Hold(mesh, "x0", Dof.X), .. floor]);
    }
}
