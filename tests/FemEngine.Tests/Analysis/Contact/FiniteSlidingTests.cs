using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static FemEngine.Tests.Analysis.Assemblies;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class FiniteSlidingTests
{
    // A strip on two smooth supports, pushed at its middle, slides in between them. Each half is an elastica under a
    // force square to its end: with a the end's slope, P L^2 / EI = 4 cos a (2 sqrt(sin a) cos a + sin a I)^2 for
    // I = the integral of sqrt(sin t) from 0 to a. That peaks at 6.67 (Frisch-Fay, Flexible Bars, 1962).
    [Fact]
    public void AStripSlidesBetweenItsSupportsPastTheGreatestLoad()
    {
        const double Half = 100, Thickness = 0.2, Pin = 0.2;
        var pin = new Region("pin", new Loop(new Edge(Arc.Circle(new(Half, -Pin), Pin), "pin")));
        Mesh mesh = Mesh.Combine(
            [Box("strip", "CPS8", (130, 1, 1), default, new(130, Thickness)), Triangulate(pin, Pin / 3)]);
        List<Frame> frames = new FiniteElementModel(mesh, [Solid(ratio: 0, element: "CPS8"), Solid(element: "CPS6")])
        {
            Contacts = [mesh.Pair("pin", "strip.y0")],
        }.Run(new StaticStep
        {
            IsLargeDisplacement = true,
            Increments = new(0.05, 1e-4, 0.05),
            Supports =
            [
                .. Support.Holding(
                    "pin", [.. mesh.Blocks[1].Connectivity.Where(node => mesh.Point(node).Y < -Pin)], Dof.X, Dof.Y),
                .. Hold(mesh, "strip.x0", Dof.X), mesh.Move("strip.x0", Dof.Y, -60),
            ],
        });

        double greatest = frames.Max(frame => -2 * frame.Reaction("strip.x0").Force.Y);
        AssertWithin(0.01, 6.67, greatest * 4 * Half * Half / (210_000 * Math.Pow(Thickness, 3) / 12));
        Assert.Equal(20, frames.Count);
        Assert.All(frames, frame => Assert.Empty(frame.Warnings));
    }

    // Between smooth platens the stress stays uniform at the yield stress, and the area grows as the height shrinks.
    [Theory]
    [InlineData("CAX8R", Math.PI * 25)]
    [InlineData("C3D8", 25)]
    public void APlatenCrushesAPerfectlyPlasticBlockToHalfItsHeight(string element, double area)
    {
        (FiniteElementModel model, StaticStep step) = Upsetting(element, 0, height: 10, travel: 5);

        Frame result = model.Run(step)[^1];

        AssertWithin(0.005, 100 * 2 * area, -result.Contact().Force.Y);
        Assert.All(result.Contact().Closed, state => AssertWithin(0.01, 100, state.Pressure));
    }

    // The slab method: under a flat disc the mean pressure is the yield stress times 1 + 2 mu r / (3 h).
    [Fact]
    public void FrictionRaisesThePressureOfUpsetting()
    {
        (FiniteElementModel model, StaticStep step) = Upsetting("CAX8R", 0.05, height: 1, travel: 0.05);

        Frame result = model.Run(step)[^1];

        double radius = 5 / Math.Sqrt(0.95), mean = 100 * (1 + 2 * 0.05 * radius / (3 * 2 * 0.95));
        AssertWithin(0.02, mean * Math.PI * radius * radius, -result.Contact().Force.Y);
    }

    // Euler and Eytelwein: a band that slides round a drum is e^(mu angle) times as taut on its leading side.
    [Fact]
    public void ABandSlidingRoundADrumObeysTheCapstanLaw()
    {
        const double Radius = 50, Tail = 20, Quarter = Radius * Math.PI / 2, Friction = 0.4;
        static Point3 Path(double along, double above) => along < 0 ? new(along, Radius + above)
            : along > Quarter ? new(Radius + above, Quarter - along)
            : (Radius + above) * new Point3(Math.Sin(along / Radius), Math.Cos(along / Radius));
        Mesh mesh = Mesh.Combine(
        [
            Mapped("drum", "CPS8", (24, 1, 1), at => Point2.Polar(Radius - 5 + 5 * at.Y, 2.1 - 2.7 * at.X), true),
            Mapped("band", "CPS8", (90, 1, 1), at => Path(at.X * (Quarter + 2 * Tail) - Tail, 0.05 * at.Y), true),
        ]);
        StaticStep Pulled(Magnitude tension, double travel) => new()
        {
            IsLargeDisplacement = true,
            Supports =
            [
                .. Hold(mesh, "drum.y0", Dof.X, Dof.Y), .. Hold(mesh, "band.x0", Dof.Y),
                .. Hold(mesh, "band.x1", Dof.X),
                mesh.Move("band.x1", Dof.Y, -travel),
            ],
            SurfaceLoads = [new(mesh.FacetSets["band.x0"], (_, _) => new(-1 / 0.05, 0), tension)],
        };

        Frame result = new FiniteElementModel(mesh, [Solid(element: "CPS8"), Solid(2000, 0, "CPS8")])
        {
            Contacts = [mesh.Pair("band.y0", "drum.y1", Friction)],
        }.Run(Pulled(Ramp(0.5), 0), Pulled(0.5, 5))[^1];

        AssertWithin(0.01, -0.5 * Math.Exp(Friction * Math.PI / 2), result.Reaction("band.x1").Force.Y);
    }

    [Fact]
    public void SurfacesThatStartBesideEachOtherMeetOnTheWay()
    {
        // A ramp of slope 0.2 lifts a sprung block by 1, once it has travelled to it.
        Mesh mesh = Mesh.Combine(
        [
            Mapped("ramp", "CPE8", (9, 2, 1), at => new(-31 + 30 * at.X, double.Lerp(-10, 5 - 6 * at.X, at.Y))),
            Mapped("block", "CPE8", (3, 2, 1), at => new(4 * at.X, double.Lerp(-0.8 * at.X, 4, at.Y))),
        ]);
        Frame result = new FiniteElementModel(mesh, [Solid(element: "CPE8"), Solid(element: "CPE8")])
        {
            Springs = [new(1, 7, [(mesh.NodeAt(2, 4), new Point3(0, 1))])],
            Contacts = [mesh.Pair("block.y0", "ramp.y1")],
        }.Run(new StaticStep
        {
            Increments = new(0.2, 1e-4, 0.2),
            Supports =
                [.. Hold(mesh, "ramp.y0", Dof.Y), mesh.Move("ramp.y0", Dof.X, 11), .. Hold(mesh, "block.x1", Dof.X)],
        })[^1];

        Assert.Equal(0, result.Contact().Force.DistanceTo(new(0.2 * 7, 7)), 0.01);
    }

    // The upper half of a specimen of radius 5, or an eighth of a square one.
    private static (FiniteElementModel, StaticStep) Upsetting(
        string element, double friction, double height, double travel)
    {
        Mesh mesh = Mesh.Combine(
        [
            Box("block", element, (4, 3, 2), default, new(5, height, 5)),
            Box("platen", element, (3, 1, 2), new(0, height, 0), new(9, height + 2, 9)),
        ]);
        Section steel = Solid(element: element);
        Section soft =
            steel with { Material = steel.Material with { Plasticity = new(new([0], [Table.Constant(100)])) } };
        return (new(mesh, [soft, steel]) { Contacts = [mesh.Pair("block.y1", "platen.y0", friction)] }, new()
        {
            IsLargeDisplacement = true,
            Increments = new(0.1, 1e-5, 0.1),
            Supports =
            [
                .. Hold(mesh, "block.y0", Dof.Y), .. Hold(mesh, "block.x0", Dof.X),
                .. mesh.Dimension == 3 ? Hold(mesh, "block.z0", Dof.Z) : [],
                .. Hold(mesh, "platen.y1", Dof.X, Dof.Z), mesh.Move("platen.y1", Dof.Y, -travel),
            ],
        });
    }

    // Pressed together with friction, or tied, two halves of a bar vibrate and buckle as the whole bar does.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ClosedContactsJoinTheModesOfTwoParts(bool isTied)
    {
        const double Density = 7.8e-9, Stiffness = 210_000 / 12.0;
        Mesh mesh = Mesh.Combine(
        [
            Box("root", "CPS8", (25, 2, 1), default, new(50, 1)),
            Box("tip", "CPS8", (25, 3, 1), new(50, 0), new(100, 1)),
        ]);
        Section steel = Solid(ratio: 0, element: "CPS8");
        steel = steel with { Material = steel.Material with { Density = Table.Constant(Density) } };
        ContactPair pair = mesh.Pair("tip.x0", "root.x1", friction: 0.2);
        var pressed = new StaticStep
        {
            Supports = Hold(mesh, "root.x0", Dof.X, Dof.Y),
            SurfaceLoads = [new(mesh.FacetSets["tip.x1"], (_, _) => new(-1e-3, 0), 1)],
        };

        List<Frame> frames = new FiniteElementModel(mesh, [steel, steel])
        {
            Contacts = [isTied ? pair with { Law = new() { IsTied = true } } : pair],
        }.Run(
            pressed,
            new FrequencyStep(1) { Supports = pressed.Supports, IsPreloaded = !isTied },
            new BuckleStep(1, pressed) { IsPreloaded = !isTied });

        AssertWithin(
            2e-3, 1.87510 * 1.87510 / 1e4 * Math.Sqrt(Stiffness / Density) / Math.Tau, frames[^2].Mode.Frequency);
        AssertWithin(2e-3, Math.PI * Math.PI * Stiffness / 4e4, 1e-3 * frames[^1].BucklingFactor.Value);
        Assert.All(frames, frame => Assert.Empty(frame.Warnings));
    }

    [Fact]
    public void ASmallSlidingPairThatSlidesFarAndAPairThatNeverClosesAreWarnedOf()
    {
        Mesh mesh = Mesh.Combine(
            [Box("floor", "CPE8", (9, 1, 1), new(0, -1), new(9, 0)),
                Box("block", "CPE8", (2, 1, 1), default, new(2, 1))]);
        var model = new FiniteElementModel(mesh, [Solid(element: "CPE8"), Solid(element: "CPE8")])
        {
            Contacts = [mesh.Pair("block.y0", "floor.y1") with { SlidesFar = false }],
        };
        string Code(double x, double y) => Assert.Single(model.Solve(new()
        {
            Supports = [.. Hold(mesh, "floor.y0", Dof.X, Dof.Y), mesh.Move("block.y1", Dof.X, x),
                mesh.Move("block.y1", Dof.Y, y)],
        }).Warnings).Code;

        Assert.Equal("large-sliding", Code(3, -1e-4));
        Assert.Equal("contact-open", Code(0, 1e-4));
    }

    [Fact]
    public void AYieldedBlockThatIsLetGoIsNotOutOfBalance()
    {
        (FiniteElementModel model, StaticStep pressed) = Upsetting("CPS8", 0, height: 10, travel: 0.05);
        pressed = pressed with { IsLargeDisplacement = false };
        Support[] lifted = [.. pressed.Supports.SkipLast(1), model.Mesh.Move("platen.y1", Dof.Y, 0)];

        Frame result = model.Run(pressed, pressed with { Supports = lifted })[^1];

        // The block and the platen spring back by the yield strain.
        AssertWithin(0.01, -0.05 + 12 * 100 / 210_000.0, result.Displacement(model.Mesh.NodeAt(0, 10)).Y);
        Assert.DoesNotContain(result.Warnings, warning => warning.Code == "out-of-balance");
    }
}
