using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using FemEngine.Tests.Formats;
using static FemEngine.Tests.Cli.Invocation;

namespace FemEngine.Tests.Cli;

public sealed class ExportTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly string deck;

    public ExportTests() => deck = scratch.Write("stage.yaml", Fem("new", "cycloid").Output);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheDisksPointsAndTheSidesBetweenThemAreWithinAMicronOfTheCurve()
    {
        Export("disk.csv", "--part", "disk", "--set", "disk.pin_radius_offset=0.05 mm");

        Complex[] points = [.. File.ReadLines(scratch["disk.csv"]).Skip(1).Select(line => line.Split(','))
            .Where(row => row[3] == "0").Select(row => new Complex(Number(row[0]), Number(row[1])))];

        // The outline keeps the pin's radius, and the offset, from the path of the pin's centre.
        Complex[] path = [.. Enumerable.Range(0, 20_000).Select(i => Math.Tau * i / 20_000).Select(t =>
            Complex.FromPolarCoordinates(58.38, t) - Complex.FromPolarCoordinates(1.92, 22 * t))];
        Assert.Equal(points[0], points[^1]);
        Assert.All(points.Zip(points.Skip(1), (a, b) => (a + b) / 2).Take(300),
            middle => Assert.Equal(5.05, path.Min(centre => (centre - middle).Magnitude), 1e-3));
    }

    [Fact]
    [Trait("Category", "External")]
    public void EzdxfReadsClosedOutlinesAtTheirTrueSize()
    {
        Export("disk.dxf", "--part", "disk_1", "--set", "disk.count=2", "--set", "output.hole_clearance=0.1 mm");

        string found = Outside.Python(scratch.Root, """
            import ezdxf, math
            drawing = ezdxf.readfile('disk.dxf')
            rim, = drawing.modelspace().query('POLYLINE')
            radii = [point.magnitude for point in rim.points()]
            holes = sorted(round(2 * circle.dxf.radius, 4) for circle in drawing.modelspace().query('CIRCLE'))
            extent = f'{min(radii):.2f} {max(radii):.2f}'
            print(drawing.units, len(drawing.audit().errors), rim.is_closed, extent, holes[::8])
            """);

        Assert.Equal("4 0 True 51.46 55.30 [16.94, 40.0]", found);
    }

    [Fact]
    public void AnSvgIsAsManyMillimetresWideAsItsView()
    {
        Export("stage.svg");

        XElement svg = XElement.Load(scratch["stage.svg"]);
        string width = svg.Attribute("viewBox").Value.Split(' ')[2];
        Assert.Equal($"{width}mm", svg.Attribute("width").Value);
        Assert.InRange(Number(width), 126.76, 132);
        Assert.Equal(1 + 22 + 2 * 8 + 2, svg.Descendants().Count(element => element.Name.LocalName == "path"));
    }

    [Fact]
    public void AnStlIsClosedAndHoldsThePartsVolume()
    {
        string plate = scratch.Write("plate.yaml", Fem("new", "solid").Output);

        Assert.Equal(0, Fem("export", plate, "--out", scratch["plate.stl"]).Code);

        byte[] bytes = File.ReadAllBytes(scratch["plate.stl"]);
        Vector3[][] triangles = ClosedShells(bytes);
        Assert.Equal(triangles.Length, BitConverter.ToInt32(bytes, 80));
        Assert.Equal(
            5 * (20_000 - Math.PI * 100), triangles.Sum(t => Vector3.Dot(t[0], Vector3.Cross(t[1], t[2])) / 6.0), 1.0);
    }

    [Fact]
    public void NoTwoShellsOfAnAssemblyShareAnEdge()
    {
        string tiny = scratch.Write("tiny.yaml", """
            kind: cycloid
            ring: {pins: 5, circle_diameter: 6 mm, pin_diameter: 0.6 mm, material: steel}
            disk: {eccentricity: 0.2 mm, width: 1 mm, material: steel, count: 2}
            output: {pins: 3, circle_diameter: 3 mm, pin_diameter: 0.4 mm, material: steel}
            eccentric: {diameter: 1 mm, material: steel, bushing: {outer_diameter: 1.2 mm, material: pps}}
            load: {torque: 0.01 N*m}
            """);

        Assert.Equal(0, Fem("export", tiny, "--out", scratch["stage.stl"]).Code);

        Assert.NotEmpty(ClosedShells(File.ReadAllBytes(scratch["stage.stl"])));
    }

    // Lame, in plane strain on a rigid pin: u = C (r (1 - 2 nu) + b^2 / r), which at r = a is the interference.
    [Fact]
    public void APressedBushingIsDrawnAtItsSizeBeforePressing()
    {
        Export("bushing.csv", "--part", "eccentric_bushing", "--set", "eccentric.bushing.fit=pressed",
            "--set", "eccentric.bushing.interference=0.2 mm");

        double[] radii = [.. File.ReadLines(scratch["bushing.csv"]).Skip(1).Select(line => line.Split(','))
            .Select(row => double.Hypot(Number(row[0]), Number(row[1])))];
        static double Shape(double radius) => radius * (1 - 2 * 0.4) + 20 * 20 / radius;
        Assert.Equal(17.9, radii.Min(), 1e-5);
        Assert.Equal(20 - 0.1 * Shape(20) / Shape(18), radii.Max(), 1e-5);
    }

    [Theory]
    [InlineData("disk.step", "disk", "must name a file that ends in .dxf")]
    [InlineData("disk.dxf", "rotor", "choose disk, eccentric")]
    public void AWrongEndingOrPartIsRefused(string file, string part, string words)
    {
        Invocation run = Fem("export", deck, "--out", scratch[file], "--part", part);

        Assert.Equal(2, run.Code);
        Assert.Contains(words, run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Category", "External")]
    public void CalculixGivesOurPinForcesWithClearanceAndFriction()
    {
        string small = scratch.Write("small.yaml", """
            kind: cycloid
            ring:
              {pins: 8, circle_diameter: 60 mm, pin_diameter: 6 mm, material: steel,
               bushing: {outer_diameter: 9 mm, material: pps}}
            disk: {eccentricity: 2 mm, width: 10 mm, material: steel, pin_radius_offset: 0.02 mm}
            output:
              {pins: 4, circle_diameter: 30 mm, pin_diameter: 4 mm, material: rigid, hole_clearance: 0.04 mm,
               bushing: {outer_diameter: 6 mm, material: pps}}
            eccentric: {diameter: 10 mm, material: rigid, bushing: {outer_diameter: 12 mm, material: pps}}
            load: {torque: 10 N*m, crank_angle: 25 deg}
            friction: 0.1
            accuracy: 20 %
            """);
        JsonNode ours = JsonNode.Parse(Fem("run", small, "--out", scratch["out"], "--json").Output)["positions"][0];

        Fem("mesh", small, "--out", scratch["stage.inp"]);
        Outside.Calculix(scratch.Root, "stage");

        string printed = File.ReadAllText(scratch["stage.dat"]);
        double[] theirs = [.. Regex.Matches(printed, @"total surface force.*\s+(\S+) +(\S+)")
            .Select(match => double.Hypot(Number(match.Groups[1].Value), Number(match.Groups[2].Value))).TakeLast(13)];
        foreach ((string group, double[] forces) in new[] { ("ring_pins", theirs[..8]),
            ("output_pins", theirs[8..12]) })
        {
            Assert.All(forces.Zip(ours[group].AsArray()),
                pin => Assert.Equal(pin.First, (double)pin.Second["force_N"], 0.03 * forces.Max()));
        }
    }

    // Each edge is run once each way.
    private static Vector3[][] ClosedShells(byte[] stl)
    {
        static Vector3 Corner(byte[] bytes) =>
            new(BitConverter.ToSingle(bytes, 0), BitConverter.ToSingle(bytes, 4), BitConverter.ToSingle(bytes, 8));
        Vector3[][] triangles =
            [.. stl[84..].Chunk(50).Select(facet => facet[12..48].Chunk(12).Select(Corner).ToArray())];
        HashSet<(Vector3, Vector3)> edges =
            [.. triangles.SelectMany(t => new[] { (t[0], t[1]), (t[1], t[2]), (t[2], t[0]) })];
        Assert.Equal(3 * triangles.Length, edges.Count);
        Assert.DoesNotContain(edges, edge => !edges.Contains((edge.Item2, edge.Item1)));
        return triangles;
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private void Export(string file, params string[] options) =>
        Assert.Equal(0, Fem(["export", deck, "--out", scratch[file], .. options]).Code);
}
