using FemEngine.Analysis;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class ContactTests
{
    [Theory]
    [InlineData(0.0, 1.0, false)]
    [InlineData(0.0, 1.0, true)]
    [InlineData(0.3, 1.0, false)]
    [InlineData(-0.01, 1.0, true)]
    [InlineData(0.3, 1e-3, false)]
    [InlineData(0.3, 1e3, true)]
    public void UniformPressureCrossesUnmatchedMeshesOntoABodyThatOnlyContactHolds(
        double gap, double scale, bool upperIsSlave)
    {
        Frame result = Stack(gap, pressure: 10, scale, upperIsSlave).Solve();

        Assert.All(result.Contact().States, state => AssertWithin(1e-8, 10, state.Pressure));
        Assert.All(result.Contact().OnSlave.Values.Select(values => values.Pressure),
            pressure => AssertWithin(1e-8, 10, pressure));
        Assert.All(result.NodalStresses(0).Concat(result.NodalStresses(1)), node =>
        {
            AssertWithin(1e-8, -10, node.Stress.Yy);
            AssertWithin(1e-8, 10, node.Stress.VonMises);
        });
        double drop = scale * (gap + 10 * 2 / 210_000.0 + 10 * 1 / 3000.0);
        Assert.All(result.Mesh().NodesOn("upper.top"), node => AssertWithin(1e-8, -drop, result.Displacement(node).Y));
    }

    [Fact]
    public void ATinyLoadStillCrossesAWideGap()
    {
        Frame result = Stack(gap: 0.5, pressure: 1e-3).Solve();

        Assert.All(result.Contact().States, state => AssertWithin(1e-4, 1e-3, state.Pressure));
    }

    [Fact]
    public void ALoadThatPullsABodyOffItsOnlyContactIsRefusedByName()
    {
        var failure = Assert.Throws<NoSolutionException>(Stack(gap: 0, pressure: -10).Solve);

        Assert.Contains("upper is free to ", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ASidewaysLoadWithoutFrictionIsRefusedWithItsDirection()
    {
        (FiniteElementModel model, StaticStep step) = Stack(gap: 0, pressure: 10);
        step = step with { SurfaceLoads = [new(model.Mesh.FacetSets["upper.top"], (_, _) => new(0.01, -10), 1)] };

        Assert.Contains("upper is free to move in x", Assert.Throws<NoSolutionException>(() => model.Solve(step))
            .Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AnUnloadedBodyIsPushedAsideWithoutForce()
    {
        ContactResult contact = Stack(gap: -0.01, pressure: 0).Solve().Contact();

        Assert.Equal(0, contact.PeakPressure, 1e-8);
        Assert.All(contact.States, state => Assert.True(state.Gap > -1e-10));
    }

    [Theory]
    [InlineData(1.99)]
    [InlineData(2.37)]
    [InlineData(2.001)]
    public void ASlaveMayOverhangItsMaster(double edge)
    {
        Mesh mesh = Mesh.Combine(
            [Triangulate(Rectangle("lower", 0, -2, 4, 0), 0.5), Triangulate(Rectangle("upper", 0, 0, edge, 1), 0.3)]);
        Frame result = new FiniteElementModel(mesh, [Solid(), Solid()])
        {
            Contacts = [new("joint", mesh.FacetSets["lower.top"], mesh.FacetSets["upper.bottom"])],
        }.Solve(new()
        {
            Supports = [.. Hold(mesh, "lower.bottom", Dof.X, Dof.Y)],
            SurfaceLoads = [Press(mesh, "upper.top", 10)],
        });

        // The punch's corner raises the pressure, but no scrap of an edge may turn that into a spike.
        AssertWithin(1e-9, -10 * edge, result.Contact().Force.Y);
        AssertWithin(1e-9, edge, result.Contact().Width);
        Assert.InRange(result.Contact().PeakPressure, 10, 40);
    }

    [Theory]
    [InlineData(false, 0.0)]
    [InlineData(false, 0.2)]
    [InlineData(true, 0.2)]
    public void ARollerOnABlockHasHertzsPressure(bool rigidRoller, double gap)
    {
        const double Radius = 50, Force = 2000;
        double compliance = (1 - 0.09) / 70_000 + (rigidRoller ? 0 : (1 - 0.09) / 210_000);
        double halfWidth = Math.Sqrt(4 * Force * Radius * compliance / Math.PI);
        double peak = 2 * Force / (Math.PI * halfWidth);
        var roller = new Region("roller", new Loop(
            new Edge(new Arc(new(0, Radius + gap), Radius, Math.PI, Math.PI), "roller.face"),
            new Edge(new Line(new(Radius, Radius + gap), new(-Radius, Radius + gap)), "roller.back")));
        Mesh mesh = Mesh.Combine(
        [
            Triangulate(Rectangle("block", -100, -200, 100, 0), 30,
                new SizeSource(default, halfWidth / 8, 1.3 * halfWidth, 0.3)),
            Triangulate(roller, 15, new SizeSource(new(0, gap), halfWidth / 6, 1.3 * halfWidth, 0.3)),
        ]);
        int[] driven = rigidRoller ? mesh.Blocks[1].Connectivity : mesh.NodesOn("roller.back");

        int ram = mesh.NodeCount;
        Frame result =
            new FiniteElementModel(mesh.WithNodes(new Point3(0, Radius)), [Solid(70_000), rigidRoller ? null : Solid()])
            {
                RigidParts = [new("ram", ram, driven)],
                Contacts = [new("nip", mesh.FacetSets["block.top"], mesh.FacetSets["roller.face"])],
            }.Solve(new()
            {
                Supports =
                [.. Hold(mesh, "block.bottom", Dof.X, Dof.Y), .. Support.Holding("ram", [ram], Dof.X, Dof.TurnZ)],
                PointLoads = [new(new(ram, Dof.Y), -Force)],
            });

        ContactResult contact = result.Contact();
        AssertWithin(0.01, peak, contact.PeakPressure);
        Assert.Equal(2 * halfWidth, contact.Width, 2 * halfWidth / 8);
        Assert.All(contact.States.Where(state => Math.Abs(state.Position.X) < 0.7 * halfWidth), state =>
            Assert.Equal(peak * Math.Sqrt(1 - Math.Pow(state.Position.X / halfWidth, 2)), state.Pressure, 0.02 * peak));
        Assert.All(contact.States, state => Assert.True(state.Gap > -1e-9 && state.Pressure >= 0));
        Assert.Equal(0, result.Equilibrium.Imbalance.Force.Length, 1e-8 * Force);

        // For a Poisson's ratio of 0.3 von Mises peaks at 0.5575 of the pressure, 0.704 half-widths down.
        var worst = new StressPeak(mesh, [result.Stresses().Blocks[0]], _ => true);
        AssertWithin(0.02, 0.5575 * peak, worst.VonMises);
        Assert.Equal(-0.704 * halfWidth, worst.Location.Y, halfWidth / 6);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void APressFitHasLamesPressure(bool byClearance)
    {
        const double Interference = 0.01, Modulus = 210_000;
        double shaft = byClearance ? 20 : 20 + Interference;
        Mesh mesh = Mesh.Combine(
        [
            Triangulate(QuarterRing("shaft", new(10, 10), new(shaft, shaft)), 1.1),
            Triangulate(QuarterRing("hub", new(20, 20), new(30, 30)), 1.5),
        ]);
        Section steel = Solid(Modulus, element: "CPS6");
        Frame result = new FiniteElementModel(mesh, [steel, steel])
        {
            Contacts =
            [
                new("fit", mesh.FacetSets["hub.inner"], mesh.FacetSets["shaft.outer"]) { Clearance = byClearance
                    ? -Interference
                    : null },
            ],
        }.Solve(new()
        {
            Supports = Symmetry(mesh),
        });

        double pressure = Modulus * Interference / 20 / ((900 + 400) / 500.0 + (400 + 100) / 300.0);
        Assert.All(result.Contact().States, state => AssertWithin(0.01, pressure, state.Pressure));
    }

    [Fact]
    public void ALooseRingThatNothingStopsFromSpinningStillCarriesItsLoad()
    {
        Mesh mesh = Mesh.Combine(
        [
            Triangulate(new Region("pin", Circle(5, "pin", 0.1)), 0.45),
            Triangulate(new Region("ring", Circle(7, "ring.outer", 0.2), Circle(5, "ring.inner", 0.3)), 0.5),
            Triangulate(new Region("housing", Circle(12, "rim", 0), Circle(7, "bore", 0.5)), 0.6),
        ]);
        Frame result = new FiniteElementModel(mesh.WithNodes(default(Point3)), [null, Solid(3000, 0.4), Solid()])
        {
            RigidParts = [new("pin", mesh.NodeCount, mesh.Blocks[0].Connectivity)],
            Contacts =
            [
                new("inside", mesh.FacetSets["ring.inner"], mesh.FacetSets["pin"]),
                new("outside", mesh.FacetSets["ring.outer"], mesh.FacetSets["bore"]),
            ],
        }.Solve(new()
        {
            Supports = [.. Hold(mesh, "rim", Dof.X, Dof.Y)],
            PointLoads = [new(new(mesh.NodeCount, Dof.X), 30), new(new(mesh.NodeCount, Dof.Y), -40)],
        });

        Assert.Equal(0, result.Contact().Force.DistanceTo(new(30, -40)), 1e-4);
        Assert.Equal(0, result.Contact(1).Force.DistanceTo(new(-30, 40)), 1e-4);
        Assert.InRange(Math.Abs(result.Deformation.Turn(mesh.NodeCount).Z), 0, 1e-2);
    }

    [Fact]
    public void ABeamClosesOnAStopThatWasFarFromItAtFirst()
    {
        // The beam first touches a near stop at its root, which does not carry the tip; the far one must be found.
        Mesh mesh = Mesh.Combine(
        [
            Triangulate(Rectangle("beam", 0, 0, 100, 2), 1),
            Triangulate(Rectangle("near", -5, -5, 2, -0.1), 1),
            Triangulate(Rectangle("far", 99.9, -5, 105, -1), 1),
        ]);
        Frame result = new FiniteElementModel(mesh.WithNodes(default(Point3)), [Solid(ratio: 0), null, null])
        {
            RigidParts =
                [new("stops", mesh.NodeCount, [.. mesh.Blocks[1].Connectivity, .. mesh.Blocks[2].Connectivity])],
            Contacts = [new(
                "stops", mesh.FacetSets["beam.bottom"], [.. mesh.FacetSets["near.top"], .. mesh.FacetSets["far.top"]])],
        }.Solve(new()
        {
            Supports = [.. Hold(mesh, "beam.left", Dof.X, Dof.Y),
                .. Support.Holding("stops", [mesh.NodeCount], Dof.X, Dof.Y, Dof.TurnZ)],
            SurfaceLoads = [Press(mesh, "beam.top", 0.1)],
        });

        // A propped cantilever whose prop is low by d carries 3qL/8 - 3EI d/L^3 there.
        AssertWithin(0.01, 3 * 0.1 * 100 / 8 - 3 * 210_000 * 8 / 12.0 * 1 / 1e6, result.Contact().Force.Y);
    }

    [Fact]
    public void SurfacesThatLookAwayFromEachOtherAreRefused()
    {
        (FiniteElementModel model, StaticStep step) = Stack(gap: 0, pressure: 10);
        model = model with { Contacts = [model.Contacts[0] with { Master = model.Mesh.FacetSets["upper.top"] }] };

        Assert.Contains("do not face each other", Assert.Throws<ModelException>(() => model.Solve(step))
            .Message, StringComparison.Ordinal);
    }

    // A polymer block on a steel one, with nothing but the contact to hold it in any direction.
    private static Case Stack(double gap, double pressure, double scale = 1, bool upperIsSlave = false)
    {
        Mesh mesh = Mesh.Combine(
        [
            Triangulate(Rectangle("lower", 0, -2 * scale, 4 * scale, 0), 0.61 * scale),
            Triangulate(Rectangle("upper", 0, gap * scale, 4 * scale, (gap + 1) * scale), 0.45 * scale,
                new SizeSource(new(scale, gap * scale), 0.07 * scale, 0, 0.4)),
        ]);
        (Facet[] lower, Facet[] upper) = (mesh.FacetSets["lower.top"], mesh.FacetSets["upper.bottom"]);
        var model = new FiniteElementModel(mesh, [Solid(element: "CPS6"), Solid(3000, 0.4, "CPS6")])
        {
            Contacts = [upperIsSlave ? new("joint", upper, lower) : new("joint", lower, upper)],
        };
        return new(
            model, new() { Supports = Symmetry(mesh)[..2], SurfaceLoads = [Press(mesh, "upper.top", pressure)] });
    }

    private sealed record Case(FiniteElementModel Model, StaticStep Step)
    {
        public Frame Solve() => Model.Solve(Step);
    }
}
