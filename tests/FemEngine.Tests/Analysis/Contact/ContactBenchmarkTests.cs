using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using static FemEngine.Tests.Analysis.Assemblies;
using static FemEngine.Tests.Analysis.Shapes;

namespace FemEngine.Tests.Analysis;

public class ContactBenchmarkTests
{
    [Theory]
    [InlineData("CAX8", 24)]
    [InlineData("CAX4", 48)]
    [InlineData("C3D20", 12)]
    [InlineData("C3D10", 16)]
    public void ABallOnAFlatHasHertzsPressure(string element, int count)
    {
        // Cells grow away from the patch. The ball is a rigid paraboloid, and a solid model is one quarter.
        const double Radius = 1000, Patch = 1, Modulus = 1000 / (1 - 0.09);
        double force = 4 * Modulus * Patch * Patch * Patch / (3 * Radius),
        peak = 1.5 * force / (Math.PI * Patch * Patch);
        static double Spread(double x) => x <= 0.5 ? 2.2 * x : 1.1 + 2.2 * (Math.Exp(7.5 * (x - 0.5)) - 1) / 7.5;
        static Point3 Cap(Point3 at) =>
            new(1.5 * at.X, at.Y + 2.25 * (at.X * at.X + at.Z * at.Z) / (2 * Radius), 1.5 * at.Z);
        Mesh mesh = Mesh.Combine(
        [
            Mapped("flat", element, (count, count * 3 / 4, count),
                at => new(Spread(at.X), -Spread(1 - at.Y), Spread(at.Z))),
            Mapped(
                "ball", element.StartsWith("C3D", StringComparison.Ordinal) ? "C3D20" : "CAX8", (3, 1, 3), Cap, true),
        ]);
        int ram = mesh.NodeCount;
        bool isSolid = mesh.Dimension == 3;
        Frame result = new FiniteElementModel(mesh.WithNodes(default(Point3)), [Solid(1000, 0.3, element), null])
        {
            RigidParts = [new("ball", ram, mesh.Blocks[1].Connectivity)],
            Contacts = [mesh.Pair("ball.y0", "flat.y1")],
        }.Solve(new()
        {
            Supports =
            [
                .. Hold(mesh, "flat.y0", Dof.Y), .. Hold(mesh, "flat.x0", Dof.X),
                .. isSolid ? Hold(mesh, "flat.z0", Dof.Z) : [],
                .. Support.Holding("ram", [ram], Dof.X, Dof.Z, Dof.TurnX, Dof.TurnY, Dof.TurnZ),
            ],
            PointLoads = [new(new(ram, Dof.Y), isSolid ? -force / 4 : -force)],
        });

        AssertWithin(0.02, peak, result.Contact().PeakPressure);
        AssertWithin(1e-6, isSolid ? force / 4 : force, result.Contact().Force.Y);
        Assert.All(result.Contact().States.Where(state => state.Position.Length < 0.6 * Patch), state =>
            Assert.Equal(peak * Math.Sqrt(1 - state.Position.LengthSquared), state.Pressure, 0.02 * peak));
    }

    [Theory]
    [InlineData("CAX8", false)]
    [InlineData("C3D20", false)]
    [InlineData("C3D10", false)]
    [InlineData("C3D20", true)]
    public void ASleeveOnAShaftHasLamesPressure(string element, bool isLargeDisplacement)
    {
        const double Interference = 0.01;
        bool isSolid = element != "CAX8";
        Func<Point3, Point3> Ring(double inner, double outer) => at => double.Lerp(inner, outer, at.X) is var radius
            ? new(radius * Math.Cos(at.Z * Math.PI / 2), 5 * at.Y, radius * Math.Sin(at.Z * Math.PI / 2))
            : default;
        Mesh mesh = Mesh.Combine(
        [
            Mapped("shaft", element, (3, 1, 18), Ring(10, 20 + Interference), true),
            Mapped("hub", element, (3, 2, 23), Ring(20, 30), true),
        ]);
        Frame result = new FiniteElementModel(mesh, [Solid(element: element), Solid(element: element)])
        {
            Contacts = [mesh.Pair("hub.x0", "shaft.x1")],
        }.Solve(new()
        {
            IsLargeDisplacement = isLargeDisplacement,
            Supports = [.. mesh.Blocks.SelectMany(block => Hold(mesh, $"{block.Name}.y0", Dof.Y).Concat(isSolid
                ? [.. Hold(mesh, $"{block.Name}.z0", Dof.Z), .. Hold(mesh, $"{block.Name}.z1", Dof.X)]
                : []))],
        });

        double pressure = 210_000 * Interference / 20 / ((900 + 400) / 500.0 + (400 + 100) / 300.0);
        Assert.All(result.Contact().States, state => AssertWithin(0.01, pressure, state.Pressure));
        AssertWithin(0.01, pressure * Math.Tau * 20 * 5 / (isSolid ? 4 : 1), result.Contact().NormalForce);
    }

    // Persson (1964), for like materials in plane stress: with b = tan(half the contact angle / 2),
    // E c / Q = (2 - ln(1 + b^2) - 2 b^4) / (pi b^2 (1 + b^2)).
    [Theory]
    [InlineData(30)]
    [InlineData(60)]
    [InlineData(80)]
    public void APinInAConformingHoleHasPerssonsPressure(double degrees)
    {
        const double Radius = 10, Load = 1000;
        double b = Math.Tan(double.DegreesToRadians(degrees) / 2), bb = b * b;
        double clearance = Load / 210_000 * (2 - Math.Log(1 + bb) - 2 * bb * bb) / (Math.PI * bb * (1 + bb));
        double Persson(double y) => Math.Sqrt((bb - y * y) / (1 + bb)) is var root
            ? Load / Radius / Math.PI * (2 * root / (1 + y * y) + Math.Atanh(root) / (bb * (1 + bb)))
            : 0;
        var nearBore = new SizeSource(default, 0.5, 1.1 * Radius, 0.35);
        Mesh mesh = Mesh.Combine(
        [
            Triangulate(new Region("pin", Circle(Radius, "pin", 0.1), Circle(0.4, "core", 0)), 0.55),
            Triangulate(new Region("plate", Circle(100 * Radius, "rim", 0), Circle(Radius, "bore", 0)), 300, nearBore),
        ]);
        Frame result = new FiniteElementModel(
            mesh.WithNodes(default(Point3)), [Solid(element: "CPS6"), Solid(element: "CPS6")])
        {
            RigidParts = [new("core", mesh.NodeCount, mesh.NodesOn("core"))],
            Contacts = [mesh.Pair("bore", "pin") with { Clearance = clearance }],
        }.Solve(new()
        {
            Supports = [.. Hold(mesh, "rim", Dof.X, Dof.Y)],
            PointLoads = [new(new(mesh.NodeCount, Dof.X), Load)],
        });

        Assert.Equal(2 * Radius * double.DegreesToRadians(degrees), result.Contact().Width, 2 * 0.5);
        Assert.All(
            result.Contact().States.Select(state => (Y: Math.Tan(state.Position.InPlane.Angle / 2), state.Pressure))
            .Where(at => Math.Abs(at.Y) < 0.7 * b), at => Assert.Equal(Persson(at.Y), at.Pressure, 0.02 * Persson(0)));
    }

    [Theory]
    [InlineData("CPE8", 0.0, false)]
    [InlineData("CPE8", 0.2, true)]
    [InlineData("C3D10", 0.0, true)]
    [InlineData("C3D10", 0.2, false)]
    [InlineData("C3D8", 0.3, true)]
    public void AStackThatOnlyContactHoldsIsTheSameInMetresAsInMillimetres(
        string element, double friction, bool isLargeDisplacement)
    {
        Frame Solve(double mm)
        {
            Mesh Block(string name, int count, double inset, double bottom) => Box(name, element, (count, 2, count - 1),
                mm * new Point3(inset, bottom, inset), mm * new Point3(40 - inset, bottom + 8, 40 - inset));
            Mesh mesh = Mesh.Combine(
                [Block("base", 4, 0, 0), Block("a", 5, 3, 8.1), Block("b", 3, 7, 16.1), Block("c", 4, 11, 24.6)]);
            double megapascal = 1 / (mm * mm);
            return new FiniteElementModel(
                mesh, [.. new[] { 210e3, 70e3, 3e3, 210e3 }.Select(e => Solid(e * megapascal, 0.3, element, mm))])
            {
                Contacts =
                [
                    mesh.Pair("a.y0", "base.y1", friction), mesh.Pair("b.y0", "a.y1", friction),
                    mesh.Pair("c.y0", "b.y1", friction),
                ],
            }.Run(new StaticStep
            {
                IsLargeDisplacement = isLargeDisplacement,
                Supports = Hold(mesh, "base.y0", Dof.X, Dof.Y, Dof.Z),
                SurfaceLoads = [new(mesh.FacetSets["c.y1"], (_, _) => new(0, -1), Ramp(5 * megapascal))],
            })[^1];
        }

        (Frame inMillimetres, Frame inMetres) = (Solve(1), Solve(1e-3));

        for (int pair = 0; pair < 3; pair++)
        {
            AssertWithin(1e-6, 5 * 18 * (element == "CPE8" ? 1 : 18), inMillimetres.Contact(pair).Force.Y);
            AssertWithin(1e-6, inMillimetres.Contact(pair).PeakPressure, inMetres.Contact(pair).PeakPressure / 1e6);
        }

        Assert.All(inMetres.Mesh().AllNodes(), node =>
            Assert.Equal(0, inMillimetres.Displacement(node).DistanceTo(1e3 * inMetres.Displacement(node)), 1e-6));
    }

    [Theory]
    [InlineData("CPS8")]
    [InlineData("C3D10")]
    public void AChamferInTheSlaveDoesNotLetTheFlatBesideItSinkIn(string element)
    {
        Mesh mesh = Mesh.Combine(
        [
            Box("base", element, (5, 2, 2), new(0, -1, 0), new(3, 0, 1)),
            Mapped("punch", element, (3, 2, 1), at =>
                new(3 * at.X, double.Lerp(0.5 * Math.Max(3 * at.X - 2, 0), 2, at.Y), at.Z)),
        ]);
        Frame result = new FiniteElementModel(mesh, [Solid(2e8, 0, element), Solid(1000, 0, element)])
        {
            Contacts = [mesh.Pair("punch.y0", "base.y1")],
        }.Solve(new()
        {
            Supports = [.. Hold(mesh, "base.y0", Dof.X, Dof.Y, Dof.Z), mesh.Move("punch.y1", Dof.Y, -0.002)],
        });

        // The force lies between that of a bar as wide as the flat, and that of one as wide as the punch.
        Assert.InRange(result.Contact().Force.Y, 2, 3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnEdgeTouchesAtTheEdgeHoweverCoarseItsFace(bool isLargeDisplacement)
    {
        // A cantilever hangs at a slope of 0.1, and a platen pushes its tip.
        Mesh mesh = Mesh.Combine(
        [
            Mapped("beam", "CPS8", (10, 1, 1),
                at => Point2.Polar(100 * (at.X - 1), -0.1) + Point2.Polar(at.Y, Math.PI / 2 - 0.1)),
            Box("platen", "CPS8", (3, 1, 1), new(-40, -5), new(10, 0)),
        ]);
        Frame result = new FiniteElementModel(mesh, [Solid(ratio: 0, element: "CPS8"), Solid(element: "CPS8")])
        {
            Contacts = [mesh.Pair("beam.y0", "platen.y1")],
        }.Solve(new()
        {
            IsLargeDisplacement = isLargeDisplacement,
            Supports = [.. Hold(mesh, "beam.x0", Dof.X, Dof.Y), .. Hold(mesh, "platen.y0", Dof.X),
                mesh.Move("platen.y0", Dof.Y, 0.1)],
        });

        AssertWithin(0.03, 3 * 210_000 / 12.0 / 1e6 * 0.1 / Math.Pow(Math.Cos(0.1), 2), result.Contact().Force.Y);
    }
}
