using FemEngine.Analysis;
using FemEngine.Analysis.Constraints;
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

public class SteadyHeatTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1e6)]
    [InlineData(-273.15, 0)]
    public void NafemsT2RadiatesFromTheEndOfABar(double zero, double start)
    {
        FiniteElementModel model = Bar(Conductor(55.6), 4, 0.1, start + zero);
        HeatState state = Steady(model, new()
        {
            Supports = [Keep(model.Mesh, "x0", 1000 + zero)],
            Radiation = [new(model.Mesh.FacetSets["x1"], 300 + zero, 0.98, StefanBoltzmann, zero)],
        });

        Assert.Equal(927.0, state.At(0.1) - zero, 0.05);
        AssertWithin(1e-8, -state.Applied, state.Flow("x0"));
    }

    [Fact]
    public void NafemsT4CoolsAPlateByConvection()
    {
        Mesh mesh = Grids.Brick(CellShape.Quad8, (24, 40, 1), 0.6, 1);
        HeatState state = Steady(new(mesh, [new(ElementType.Find("CPS8"), Conductor(52))]), new()
        {
            Supports = [Keep(mesh, "y0", 100)],
            Films = [new([.. mesh.FacetSets["x1"], .. mesh.FacetSets["y1"]], 0, 750)],
        });

        Assert.Equal(18.3, state.At(0.6, 0.2), 0.05);
    }

    [Theory]
    [InlineData(1e-3, 0)]
    [InlineData(1e4, 0)]
    [InlineData(1e9, 3)]
    [InlineData(0, 300)]
    [InlineData(0, 0)]
    public void RadiationAloneFixesABodyThatStartsAtAbsoluteZero(double flux, double sink)
    {
        FiniteElementModel model = Bar(Conductor(50), 4);
        HeatState state = Steady(model, new()
        {
            SurfaceFluxes = [new(model.Mesh.FacetSets["x0"], flux)],
            Radiation = [new(model.Mesh.FacetSets["x1"], sink, 0.5, StefanBoltzmann, 0)],
        });

        double surface = Math.Pow(Math.Pow(sink, 4) + flux / (0.5 * StefanBoltzmann), 0.25);
        Assert.Equal(surface, state.At(1), 1e-6 * surface);
        Assert.Equal(surface + flux / 50, state.At(0), 1e-6 * (surface + flux / 50));
    }

    [Theory]
    [InlineData(0, 300)]
    [InlineData(3, 300)]
    [InlineData(3, 1e5)]
    public void AWarmBodyRadiatesDownToTheTemperatureOfSpace(double sink, double start)
    {
        FiniteElementModel model = Bar(Conductor(200), 4, start: start);
        var step = new HeatStep { Radiation = [new(model.Mesh.FacetSets["x1"], sink, 0.9, StefanBoltzmann, 0)] };

        // Absolute zero is a fourfold root, which the solver promises only to a thousandth of the start.
        Assert.Equal(sink, Steady(model, step).At(0), sink > 0 ? 1e-3 : 1e-3 * start);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(1000)]
    [InlineData(0.001)]
    public void AConductivityThatVariesFollowsKirchhoffsTransform(double ratio)
    {
        // The integral of k over T is linear in x.
        FiniteElementModel model = Bar(Conductor() with { Conductivity = Curve((0, 1), (100, ratio)) }, 20);
        HeatState state = Steady(model, new() { Supports = [Keep(model.Mesh, "x0", 0), Keep(model.Mesh, "x1", 100)] });

        AssertWithin(1e-6, 100 * (Math.Sqrt((1 + ratio * ratio) / 2) - 1) / (ratio - 1), state.At(0.5));
        AssertWithin(1e-6, 50 * (1 + ratio), state.Flow("x1"));
    }

    [Fact]
    public void AConductivityThatFallsSteeplyUnderAGivenFluxConverges()
    {
        // The integral of k is 1000 up to T = 10, 505 more up to 20, and then 1 a degree.
        FiniteElementModel model = Bar(Conductor() with { Conductivity = Curve((10, 100), (20, 1)) }, 200);
        HeatState state = Steady(model, new()
        {
            Supports = [Keep(model.Mesh, "x0", 0)],
            SurfaceFluxes = [new(model.Mesh.FacetSets["x1"], 2005)],
        });

        AssertWithin(0.01, 520, state.At(1));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(300)]
    public void AnUnloadedBodySettlesAtTheTemperatureOfAFaintFilm(double sink)
    {
        FiniteElementModel model = Bar(Conductor(400), 10, start: 20);
        HeatState state = Steady(model, new() { Films = [new(model.Mesh.FacetSets["x1"], sink, 1e-5)] });

        Assert.InRange(state.ErrorFrom(_ => sink), 0, 1e-9);
    }

    [Fact]
    public void APipeLosesItsHeatThroughItsWallAndFilmInSeries()
    {
        Mesh mesh = Grids.Box(CellShape.Triangle6, (16, 1, 1), p => new(1 + p.X, 0.1 * p.Y));
        HeatState state = Steady(new(mesh, [new(ElementType.Find("CAX6"), Conductor(4))]), new()
        {
            Supports = [Keep(mesh, "x0", 120)],
            Films = [new(mesh.FacetSets["x1"], 20, 3)],
        });

        AssertWithin(1e-6, 100 * Math.Tau * 0.1 / (Math.Log(2) / 4 + 1 / 6.0), state.Flow("x0"));
    }

    [Fact]
    public void HeatCrossesATieAndAnEquationToReachItsSupport()
    {
        Mesh Piece(double from, int rows) => Grids.Box(CellShape.Quad8, (2, rows, 1), p => p + new Point3(from, 0));
        (Mesh left, Mesh right) = (Piece(0, 1), Piece(1, 3));
        Mesh mesh = Mesh.Combine([left, right]).WithNodes(new Point3(5, 5), new Point3(6, 6));
        int[] Side(string name) => [.. right.NodesOn(name).Select(node => node + left.NodeCount)];
        (int hub, int unused) = (mesh.NodeCount - 2, mesh.NodeCount - 1);
        var model = new FiniteElementModel(
            mesh, [.. Enumerable.Range(1, 2).Select(k => new Section(ElementType.Find("CPS8"), Conductor(k)))])
        {
            Ties = [.. SurfaceTie.Find(mesh, Side("x0"), left.FacetSets["x1"], null).Select(found => found.Tie)],
            Equations = [.. Side("x1")
                .Select(n => new Equation("plate", [(new(n, Dof.Temperature), 1), (new(hub, Dof.Temperature), -1)]))],
            InitialTemperatures = [.. mesh.AllNodes().Select(_ => 9.0)],
        };

        HeatState state = Steady(
            model, new() { Supports = [Keep(left, "x0", 10)], PointFluxes = [new(new(hub, Dof.Temperature), 4)] });
        Assert.Equal(-4, state.Flow("x0"), 1e-10);
        Assert.Equal(-4, left.NodesOn("x0").Sum(node => state.NodalFlows[node]), 1e-10);
        AssertWithin(1e-3, 16, state.Temperatures[hub]);
        Assert.Equal(9, state.Temperatures[unused]);
    }

    [Fact]
    public void ABodyWhoseTemperatureNothingFixesIsNamed()
    {
        FiniteElementModel held = Bar(Conductor(), 3);
        Mesh loose = Grids.Box(CellShape.Quad8, (30, 20, 1), p => p + new Point3(2, 0));
        Mesh mesh = Mesh.Combine([held.Mesh, loose with { Blocks = [loose.Blocks[0] with { Name = "lid" }] }]);
        var model = new FiniteElementModel(mesh, [held.Sections[0], held.Sections[0]]);

        var failure =
            Assert.Throws<NoSolutionException>(() => Steady(model, new() { Supports = [Keep(held.Mesh, "x0", 1)] }));
        Assert.Contains("temperature of lid", failure.Message);
    }

    [Fact]
    public void DrawingOutMoreHeatThanRadiationBringsHasNoSolution()
    {
        FiniteElementModel model = Bar(Conductor(50), 2, start: 300);
        var step = new HeatStep
        {
            SurfaceFluxes = [new(model.Mesh.FacetSets["x0"], -1000)],
            Radiation = [new(model.Mesh.FacetSets["x1"], 300, 1, StefanBoltzmann, 0)],
        };

        Assert.Contains("absolute zero", Assert.Throws<NoSolutionException>(() => Steady(model, step)).Message);
    }

    [Fact]
    public void PropertiesAndLoadsWithoutPhysicalMeaningAreRefused()
    {
        FiniteElementModel bar = Bar(Conductor(), 1);
        Facet[] end = bar.Mesh.FacetSets["x1"];
        void Refuses(string fault, FiniteElementModel model, HeatStep step) =>
            Assert.Contains(fault, Assert.Throws<ModelException>(() => model.Run(step)).Message);

        Refuses("conductivity", Bar(Conductor(-1), 1), new());
        Refuses("conductivity", Bar(Conductor() with { Conductivity = Table.Constant(1, 1, 1, 2, 0, 0) }, 1), new());
        Refuses("specific heat", Bar(Conductor(1, 0), 1), new(Fixed(1)));
        Refuses("film", bar, new() { Films = [new(end, 0, -1)] });
        Refuses("emissivity", bar, new() { Radiation = [new(end, 300, 80, StefanBoltzmann, 0)] });
        Refuses("absolute zero", bar, new() { Radiation = [new(end, -20, 1, StefanBoltzmann, 0)] });
        Refuses("increments", bar, new(Fixed(0)));
    }

    [Fact]
    public void ALaterStaticStepExpandsWithTheTemperaturesFound()
    {
        Material material =
            Conductor() with { Elasticity = Solid().Material.Elasticity, Expansion = Table.Constant(1e-5) };
        FiniteElementModel model = Bar(material, 2, start: 20);
        Frame frame = model.Run(
            new HeatStep { Supports = [Keep(model.Mesh, "x0", 120)] },
            new StaticStep { Supports = [.. Hold(model.Mesh, "x0", Dof.X), .. Hold(model.Mesh, "y0", Dof.Y)] })[^1];

        AssertWithin(1e-9, 1e-3, frame.Displacement(model.Mesh.NodeAt(1, 0)).X);
    }

    private static HeatState Steady(FiniteElementModel model, HeatStep step)
    {
        Frame frame = model.Run(step).Single();
        Assert.Empty(frame.Warnings);
        return frame.Heat;
    }
}
