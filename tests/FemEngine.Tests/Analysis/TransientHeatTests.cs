using FemEngine.Analysis;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Heat;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Meshes;
using MathNet.Numerics;
using static FemEngine.Tests.Analysis.Shapes;
using static FemEngine.Tests.Analysis.Thermal;

namespace FemEngine.Tests.Analysis;

public class TransientHeatTests
{
    [Fact]
    public void NafemsT3FollowsASineOnOneEnd()
    {
        FiniteElementModel model = Bar(Conductor(35, 7200 * 440.5), 20, 0.1);
        Table sine = Curve([.. Enumerable.Range(0, 129).Select(i => (i / 4.0, Math.Sin(Math.PI * i / 160)))]);
        Frame last = model.Run(new HeatStep(Within(1e-3))
        {
            Period = 32,
            Supports = [Keep(model.Mesh, "x0", 0), Keep(model.Mesh, "x1", new(100, sine))],
        })[^1];

        Assert.Equal(36.60, last.Heat.At(0.08), 0.01);
        Assert.Empty(last.Warnings);
    }

    [Theory]
    [InlineData(null, 1, false)]
    [InlineData(null, 1, true)]
    [InlineData(1.0, 2, false)]
    [InlineData(1.0, 2, true)]
    public void EachMethodHasItsOrderInTime(double? tolerance, int order, bool radiates)
    {
        // A thin sheet cools as dT/dt = -T under a film, and as -T^4 by radiation.
        FiniteElementModel model = Bar(Conductor(1e7), 1, start: 1);
        Facet[] face = model.Mesh.FacetSets["y0"];
        HeatStep step = radiates ? new() { Radiation = [new(face, 0, 1, 1, 0)] } : new() { Films = [new(face, 0, 1)] };
        double exact = radiates ? Math.Cbrt(0.25) : 1 / Math.E;
        double Error(double length) =>
            Math.Abs(model.Run(step with { Transient = Fixed(length, tolerance) })[^1].Heat.At(0) - exact);

        Assert.Equal(order, Math.Log2(Error(1 / 20.0) / Error(1 / 40.0)), 0.1);
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-3)]
    [InlineData(1e-4)]
    public void AQuenchMeetsItsToleranceWithFewFactors(double tolerance)
    {
        FiniteElementModel model = Bar(Conductor(), 40, start: 1);
        var step = new HeatStep(Within(tolerance) with { Stops = [0.05] })
        {
            Period = 0.5,
            Supports = [Keep(model.Mesh, "x0", 0)],
        };
        var equations = new HeatEquations(model, step, model.InitialTemperatures, Serial);
        using var tangent = new HeatTangent(equations, Serial);
        List<Frame> frames =
            [.. new AdaptiveMarch(equations, tangent, step.Transient, model.InitialTemperatures).Frames(0)];

        Assert.Contains(frames, frame => frame.StepTime == 0.05);
        Assert.All(frames.Where(frame => frame.StepTime >= 0.05), frame =>
            Assert.InRange(frame.Heat.ErrorFrom(p => Quenched(p.X, frame.StepTime)), 0, tolerance));
        Assert.InRange(frames.Count, 1, 10 / Math.Sqrt(tolerance));
        Assert.InRange(tangent.FactorCount, 1, 50);
    }

    [Theory]
    [InlineData("C3D10")]
    [InlineData("C3D15")]
    [InlineData("C3D20R")]
    [InlineData("CPS6")]
    public void AQuenchMeetsItsToleranceWhereTheCapacityIsSingular(string element)
    {
        ElementType type = ElementType.Find(element);
        Mesh mesh = Grids.Brick(type.Shape, (12, 1, 1), 1, 0.1, 0.1);
        var step = new HeatStep(Within(1e-3, first: 1e-9)) { Period = 0.2, Supports = [Keep(mesh, "x0", 1)] };
        List<Frame> frames = new FiniteElementModel(mesh, [new(type, Conductor())]).Run(step);

        Assert.InRange(frames[^1].Heat.ErrorFrom(p => 1 - Quenched(p.X, 0.2)), 0, 1e-3);
        Assert.InRange(frames.Count, 1, 300);
        Assert.Empty(frames.SelectMany(frame => frame.Warnings));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1e-3)]
    public void ABodyAtAbsoluteZeroWarmsToItsFurnace(double? tolerance)
    {
        FiniteElementModel model = Bar(Conductor(50, 4e6), 4, 0.01);
        var step = new HeatStep(new(1e3, 1e-6, 1e9) { Tolerance = tolerance })
        {
            Period = 1e5,
            Radiation = [new(model.Mesh.FacetSets["x1"], 2000, 0.8, StefanBoltzmann, 0)],
        };
        List<Frame> frames = model.Run(step);

        AssertWithin(1e-6, 2000, frames[^1].Heat.At(0));
        Assert.DoesNotContain(frames.SelectMany(f => f.Warnings), warning => warning.Code == Warning.OutOfBalance);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(4, true)]
    [InlineData(20, true)]
    [InlineData(200, false)]
    public void BackwardEulerWarnsOfItsErrorAndFactorsOnce(int count, bool warns)
    {
        FiniteElementModel model = Bar(Conductor(), 40, start: 1);
        var step = new HeatStep(Fixed(0.3 / count)) { Period = 0.3, Supports = [Keep(model.Mesh, "x0", 0)] };
        var equations = new HeatEquations(model, step, model.InitialTemperatures, Serial);
        using var tangent = new HeatTangent(equations, Serial);
        List<Frame> frames =
            [.. new BackwardEuler(equations, tangent, step.Transient, model.InitialTemperatures).Frames(0)];

        double error = frames.Where(f => f.StepTime > 0.03).Max(f => f.Heat.ErrorFrom(p => Quenched(p.X, f.StepTime)));
        Assert.Equal((count, 1), (frames.Count, tangent.FactorCount));
        Assert.Equal((warns, warns), (error > 0.02, frames[^1].Warnings.Count == 1));
        Assert.All(frames[^1].Warnings, warning => AssertWithin(0.35, error, double.Parse(
            warning.Message.Split("about ")[1].Split(',')[0], System.Globalization.CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void GrowingIncrementsGiveCalculiXsAnswer()
    {
        // These figures, and those of the next test, are from CalculiX 2.20.
        FiniteElementModel model = Bricks();
        List<Frame> frames = model.Run(new HeatStep(new(0.01, 1e-5, 1e30))
        {
            Supports = [Keep(model.Mesh, "x0", 100)],
            Films = [new(model.Mesh.FacetSets["x1"], 10, 2)],
        });

        Assert.Equal(11, frames.Count);
        Assert.Equal(16.21696, frames[0].Heat.At(0.25), 1e-3);
        Assert.Equal(38.83578, frames[^1].Heat.At(1), 1e-5);
        Assert.Equal(15.83787, frames[^1].Heat.NodalFlows[0], 1e-5);
    }

    [Fact]
    public void IncrementsAreCutBackAsCalculiXCutsThem()
    {
        FiniteElementModel model = Bricks();
        var step = new HeatStep(new(0.1, 1e-5, 1e30) { MaxChange = 10 })
        {
            SurfaceFluxes = [new(model.Mesh.FacetSets["x0"], 100)],
        };
        List<Frame> frames = model.Run(step);

        double[] times = [0.0121933, 0.0243866, 0.0426765, 0.0701115, 0.111264, 0.172992, 0.240839, 0.308685, 0.387260];
        Assert.Equal(times, frames.Take(9).Select(frame => frame.StepTime), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(132.8038, frames[^1].Heat.At(0), 1e-4);
        Assert.Throws<NoSolutionException>(
            () => model.Run(step with { Transient = step.Transient with { Least = 0.05 } }));
        Assert.Throws<NoSolutionException>(
            () => model.Run(step with { Transient = step.Transient with { MaxCount = 5 } }));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-6)]
    public void AShortPulseIsFollowedWithAToleranceAndWarnedOfWithout(double rise)
    {
        FiniteElementModel model = Bar(Conductor(), 2);
        Table pulse = Curve((0.43, 0), (0.43 + rise, 1), (0.4301, 1), (0.4301 + rise, 0));
        var step = new HeatStep(Within(1e-3)) { Sources = [new(model.Mesh.AllCells(), new(5e4, pulse))] };

        AssertWithin(1e-6, 5, model.Run(step)[^1].Heat.At(0));
        Assert.Equal(
            Warning.TimeStepTooLarge, model.Run(step with { Transient = Fixed(0.1) })[^1].Warnings.Single().Code);
    }

    [Fact]
    public void ALoadThatGrowsFromNothingNeedsNoTinyIncrements()
    {
        FiniteElementModel model = Bar(Conductor(), 2);
        List<Frame> frames = model.Run(
            new HeatStep(Within(1e-3)) { Sources = [new(model.Mesh.AllCells(), new(2, Curve((0, 0), (1, 1))))] });

        AssertWithin(1e-9, 1, frames[^1].Heat.At(0));
        Assert.InRange(frames.Count, 1, 200);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1e-3)]
    public void LatentHeatIsNotJumpedOver(double? tolerance)
    {
        // Of the 100 units of heat, the peak takes 50.
        Material wax = Conductor() with { SpecificHeat = Curve((20, 0.5), (20.1, 250.5), (20.2, 0.5)) };
        FiniteElementModel model = Bar(wax, 2);
        var step = new HeatStep(tolerance is null ? Fixed(1) : Within(tolerance.Value))
        {
            Sources = [new(model.Mesh.AllCells(), 100)],
        };

        AssertWithin(1e-6, 50, model.Run(step)[^1].Heat.At(0));
    }

    [Fact]
    public void AFreezingFrontFollowsNeumannsSolution()
    {
        // With a Stefan number of 1, T = erf(x / 2 sqrt t) / erf(0.62006) behind the front.
        Material water = Conductor() with { SpecificHeat = Curve((0.99, 0.5), (0.995, 100.5), (1, 0.5)) };
        FiniteElementModel model = Bar(water, 50, start: 1);
        Frame last =
            model.Run(new HeatStep(Fixed(0.005)) { Period = 0.25, Supports = [Keep(model.Mesh, "x0", 0)] })[^1];

        AssertWithin(0.02, SpecialFunctions.Erf(0.3) / SpecialFunctions.Erf(0.62006), last.Heat.At(0.3));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1e-3)]
    public void ASupportThatRisesSteadilyGivesTheHeatThatTheBodyStores(double? tolerance)
    {
        FiniteElementModel model = Bar(Conductor(100, 3), 2);
        var ramp = new Magnitude(5, Curve((0, 0), (1, 1)));
        HeatState state =
            model.Run(new HeatStep(Fixed(0.1, tolerance)) { Supports = [Keep(model.Mesh, "x0", ramp)] })[^1].Heat;

        AssertWithin(1e-6, 15, state.Flow("x0"));
        AssertWithin(1e-6, 15, state.Stored);
    }

    [Fact]
    public void AFilmThatStrengthensWithTimeCoolsAsAGaussianAndTheNextStepGoesOn()
    {
        FiniteElementModel model = Bar(Conductor(1e6), 1, start: 1);
        var step =
            new HeatStep(Within(1e-4)) { Films = [new(model.Mesh.FacetSets["y0"], 0, new(2, Curve((0, 0), (1, 1))))] };
        Frame last = model.Run(step, step)[^1];

        Assert.Equal(Math.Exp(-2), last.Heat.At(0), 1e-4);
        Assert.Equal((1, 2.0, true), (last.Step, last.TotalTime, last.EndsStep));
    }

    private static FiniteElementModel Bricks() =>
        new(Grids.Brick(CellShape.Hexa8, (4, 1, 1), 1, 1), [new(ElementType.Find("C3D8"), Conductor())]);

    /// <summary>A unit bar, at 1 until its end x = 0 is put to 0.</summary>
    private static double Quenched(double x, double time) => Enumerable.Range(0, 40).Select(n => (n + 0.5) * Math.PI)
        .Sum(wave => 2 / wave * Math.Sin(wave * x) * Math.Exp(-wave * wave * time));
}
