using FemEngine.Analysis;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using static FemEngine.Tests.Analysis.Assemblies;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class FrictionTests
{
    // NAFEMS R0094, the sliding wedge: a slope of 0.1, and springs that stop it after a metre.
    [Theory]
    [InlineData(0.0, 1194, "CPE6", false)]
    [InlineData(0.1, 882, "CPE4", false)]
    [InlineData(0.2, 563.9, "CPE8", true)]
    [InlineData(0.2, 563.9, "C3D8", true)]
    [InlineData(0.1, 882, "C3D10", false)]
    public void AWedgeSlidesAMetre(double friction, double spring, string element, bool isLargeDisplacement)
    {
        static Func<Point3, Point3> Between(double from, double to, double flat, bool isUpper) => at =>
            double.Lerp(from, to, at.X) is var x
                ? new(x, isUpper ? double.Lerp(0.1 * x, flat, at.Y) : double.Lerp(flat, 0.1 * x, at.Y), at.Z)
                : default;
        Mesh mesh = Mesh.Combine(
        [
            Mapped("base", element, (7, 1, 2), Between(-0.5, 5.5, -0.7, false)),
            Mapped("wedge", element, (6, 2, 1), Between(0, 4, 1.2, true)),
        ]);
        int pushed = mesh.NodeAt(0, 0.6);
        Frame result = new FiniteElementModel(mesh, [Solid(206e9, 0.3, element), Solid(206e9, 0.3, element)])
        {
            Springs = [new(1, spring, [(pushed, new Point3(1, 0))])],
            Contacts = [mesh.Pair("wedge.y0", "base.y1", friction)],
        }.Run(new StaticStep
        {
            IsLargeDisplacement = isLargeDisplacement,
            Supports =
            [
                .. Hold(mesh, "base.y0", Dof.X, Dof.Y, Dof.Z), .. mesh.Dimension == 3
                    ? Hold(mesh, "wedge.z0", Dof.Z)
                    : [],
            ],
            PointLoads = [new(new(pushed, Dof.X), Ramp(1500))],
            BodyLoads =
                [new([.. mesh.AllCells().Where(cell => cell.Block == 1)], _ => new(0, -1), Ramp(3058 / 4.0), false)],
        })[^1];

        AssertWithin(1e-3, 1, result.Displacement(pushed).X);
        AssertWithin(1e-3, Math.Sqrt(1.01), result.Contact().LargestSlip);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.8)]
    public void TwoCylindersStickOverCattaneoAndMindlinsWidth(double share)
    {
        const double Friction = 0.3, Radius = 500, Edge = 0.03;
        double normal = Math.PI * 1000 / (2 * (1 - 0.09)) / (2 * Radius), peak = 2 * normal / Math.PI;
        Mesh Half(string name, int sign, double size) => Triangulate(
            new Region(name, new Loop(
                new Edge(new Arc(new(0, sign * Radius), Radius, -sign * Math.PI / 2 - 0.1, 0.2), $"{name}.face"),
                new Edge(new Line(Rim(sign, 1), new(Rim(sign, 1).X, sign * 50)), $"{name}.side"),
                new Edge(new Line(new(Rim(sign, 1).X, sign * 50), new(Rim(sign, -1).X, sign * 50)), $"{name}.back"),
                new Edge(new Line(new(Rim(sign, -1).X, sign * 50), Rim(sign, -1)), $"{name}.side"))),
            20, [.. Enumerable.Range(-11, 23).Select(i => new SizeSource(new(i / 10.0, 0), size, 0.06, 0.4))]);
        static Point2 Rim(int sign, int side) =>
            sign * Radius * new Point2(side * Math.Sin(0.1), 1 - Math.Cos(0.1));
        Mesh mesh = Mesh.Combine([Half("lower", -1, 1.3 * Edge), Half("upper", 1, Edge)]);
        int ram = mesh.NodeCount;
        var pressed = new StaticStep
        {
            Increments = new(0.5, 1e-6, 0.5),
            Supports = [.. Hold(mesh, "lower.back", Dof.X, Dof.Y), .. Support.Holding("ram", [ram], Dof.TurnZ)],
            PointLoads = [new(new(ram, Dof.Y), Ramp(-normal))],
        };
        Frame result = new FiniteElementModel(mesh.WithNodes(default(Point3)), [Solid(1000), Solid(1000)])
        {
            RigidParts = [new("ram", ram, mesh.NodesOn("upper.back"))],
            Contacts = [mesh.Pair("upper.face", "lower.face", Friction)],
        }.Run(pressed, pressed with
        {
            PointLoads = [new(new(ram, Dof.Y), -normal), new(new(ram, Dof.X), Ramp(share * Friction * normal))],
        })[^1];

        // The patch has a half-width of 1. The shear is that of full slip, less the same ellipse over the stick zone.
        double stick = Math.Sqrt(1 - share);
        ContactResult contact = result.Contact();
        AssertWithin(0.02, peak, contact.PeakPressure);
        AssertWithin(
            0.05, 2 * stick, contact.States.Where(at => at.Status == ContactStatus.Sticking).Sum(at => at.Length));
        static double Ellipse(double half, double x) => Math.Sqrt(Math.Max(half * half - x * x, 0));
        Assert.All(contact.States.Where(at => Math.Abs(at.Position.X) < 0.7 * stick), at => Assert.Equal(
            -Friction * peak * (Ellipse(1, at.Position.X) - Ellipse(stick, at.Position.X)), at.Values.Shear.X,
            0.03 * Friction * peak));
    }

    [Theory]
    [InlineData("C3D8", 0.2, true)]
    [InlineData("C3D20", 0.3, false)]
    [InlineData("C3D10", 0.9, true)]
    public void ADraggedBlockIsResistedAgainstItsWayOutAndBack(
        string element, double friction, bool isLargeDisplacement)
    {
        (FiniteElementModel model, StaticStep pressed) = Sledge(element, friction);
        Mesh mesh = model.Mesh;
        StaticStep Dragged(double x, double z) => pressed with
        {
            IsLargeDisplacement = isLargeDisplacement,
            Supports = [.. pressed.Supports, mesh.Move("sledge.y1", Dof.X, x), mesh.Move("sledge.y1", Dof.Z, z)],
        };

        Frame[] ends = [.. model.Run(Dragged(0, 0), Dragged(4, 3), Dragged(0, 0)).Where(frame => frame.EndsStep)];

        Assert.Equal(
            0, ends[1].Contact().Force.DistanceTo(100 * new Point3(-0.8 * friction, 1, -0.6 * friction)), 0.02);
        Assert.Equal(0, ends[2].Contact().Force.DistanceTo(100 * new Point3(0.8 * friction, 1, 0.6 * friction)), 0.02);
    }

    [Theory]
    [InlineData(0.98, "")]
    [InlineData(1.25, "stopped at 80 % of its period: sledge is free to move in x")]
    public void FrictionHoldsALooseBlockUpToItsLimit(double share, string message)
    {
        (FiniteElementModel model, StaticStep pressed) = Sledge("C3D8", 0.3);
        StaticStep pushed = pressed with
        {
            SurfaceLoads =
                [.. pressed.SurfaceLoads,
                    new(model.Mesh.FacetSets["sledge.y1"], (_, _) => new(1, 0), Ramp(0.3 * share))],
        };

        if (share < 1)
        {
            AssertWithin(1e-6, -30 * share, model.Run(pressed, pushed)[^1].Contact().Force.X);
        }
        else
        {
            Assert.Contains(message, Assert.Throws<NoSolutionException>(() => model.Run(pressed, pushed)).Message,
                StringComparison.Ordinal);
        }
    }

    [Fact]
    public void ASoftStickSlipsElasticallyAndKeepsItsShearFromStepToStep()
    {
        (FiniteElementModel model, StaticStep pressed) = Sledge("C3D8", 0.3);
        model =
            model with { Contacts = [model.Contacts[0] with { Law = new() { Friction = 0.3, StickStiffness = 2 } }] };
        StaticStep Dragged(double x) => pressed with
        {
            Supports = [.. pressed.Supports, model.Mesh.Move("sledge.y1", Dof.X, x)],
        };

        Frame[] ends = [.. model.Run(Dragged(0), Dragged(0.05), Dragged(1), Dragged(0.9)).Where(at => at.EndsStep)];

        AssertWithin(1e-3, -2 * 0.05 * 100, ends[1].Contact().Force.X);
        AssertWithin(1e-3, -30, ends[2].Contact().Force.X);
        AssertWithin(1e-3, -30 + 2 * 0.1 * 100, ends[3].Contact().Force.X);
    }

    [Fact]
    public void AStepMayChangeTheFrictionOrSwitchAContactOff()
    {
        (FiniteElementModel model, StaticStep pressed) = Sledge("C3D8", 0);
        StaticStep Under(ContactLaw law, params Support[] moves) => pressed with
        {
            ContactLaws = new Dictionary<string, ContactLaw> { [model.Contacts[0].Name] = law },
            Supports = [.. pressed.Supports, .. moves],
        };

        Frame[] ends = [.. model.Run(
            pressed,
            Under(new() { Friction = 0.25 }, model.Mesh.Move("sledge.y1", Dof.X, 1)),
            Under(new() { IsOff = true }, model.Mesh.Move("sledge.y1", Dof.Y, -1))).Where(at => at.EndsStep)];

        AssertWithin(1e-4, -25, ends[1].Contact().Force.X);
        Assert.Empty(ends[2].Contact().Closed);
    }

    // A block of 10 by 10 on a floor, pressed by 100.
    private static (FiniteElementModel, StaticStep) Sledge(string element, double friction)
    {
        Mesh mesh = Mesh.Combine(
        [
            Box("floor", element, (4, 1, 3), new(-2, -3, -2), new(17, 0, 16)),
            Box("sledge", element, (3, 1, 3), default, new(10, 1.5, 10)),
        ]);
        return (
            new(mesh, [Solid(element: element), Solid(70_000, 0.33, element)])
            { Contacts = [mesh.Pair("sledge.y0", "floor.y1", friction)] },
            new()
            {
                Supports = Hold(mesh, "floor.y0", Dof.X, Dof.Y, Dof.Z),
                SurfaceLoads = [new(mesh.FacetSets["sledge.y1"], (_, _) => new(0, -1), 1)],
            });
    }
}
