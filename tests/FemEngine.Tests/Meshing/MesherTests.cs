using CsCheck;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Quality;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Tests.Meshing.MeshAudit;
using static FemEngine.Tests.Meshing.Shapes;

namespace FemEngine.Tests.Meshing;

public class MesherTests
{
    [Fact]
    public void RandomPartsGiveSoundMeshes()
    {
        var random = new PCG(1, 1);
        int[] seeds = Gen.Int[0, int.MaxValue].Array[80].Generate(random, null, out _);

        Assert.All(seeds, seed => new RandomPart(seed).AssertMeshes());
    }

    [Theory]
    [InlineData(22, 58.38, 5, 1.92)]
    [InlineData(43, 66, 1.5, 1.5)]
    [InlineData(50, 50, 1.5708, 0.7854)]
    public void ACycloidDiskIsFineAndEvenAtEveryContact(int pins, double circle, double pinRadius, double eccentricity)
    {
        Curve profile = Cycloid(pins, circle, pinRadius, eccentricity);
        SizeSource[] contacts = Contacts(profile);

        Mesh mesh = Mesher.Triangulate([Disk(profile)], new SizeField(3, contacts));

        AssertConforming(mesh, 1 - 9);
        AssertWellShaped(mesh);
        List<Point2[]> sides = [.. Sides(mesh, "profile")];
        foreach (SizeSource contact in contacts)
        {
            double[] lengths =
            [
                .. sides.Where(side => side.All(node => node.DistanceTo(contact.Centre) < contact.Reach))
                    .Select(side => side[0].DistanceTo(side[1]) / contact.Size),
            ];
            Assert.InRange(lengths.Length, 10, 14);
            Assert.InRange(lengths.Max(), 0.8, 1.01);
        }

        // The two halves of a side turn half as much as the whole.
        Assert.All(sides, side => Assert.InRange(Math.Abs(Angle(side[2], side[0], side[1])), 180 - 11, 180));
    }

    [Fact]
    public void SidesAverageTheSizeAskedFor()
    {
        var sizes = new SizeField(0.5, [new(new(10, 0), 0.01, 0.1, 0.3), new(new(3, 4), 0.002, 0, 0.6)]);

        Mesh mesh = Mesher.Triangulate([new Region("plate", Circle(0, 0, 10))], sizes);

        Assert.Equal(1, RelativeSizes(mesh, sizes).Average(), 0.1);
        Assert.InRange(RelativeSizes(mesh, sizes).Max(), 1, 1.6);
        Assert.InRange(Cells(mesh).Average(SmallestAngle), 50, 60);
    }

    [Fact]
    public void ASteepSourceIsNotSteppedOver()
    {
        SizeSource[] sources = [new(new(123.456, 0), 0.003, 0, 100), new(new(301, 47), 0.003, 0, 100)];

        Mesh mesh = Mesher.Triangulate([new Region("bar", Rectangle(0, 0, 400, 100))], new SizeField(50, sources));

        Assert.All(sources, source =>
            Assert.InRange(Cells(mesh).Min(cell => cell.Min(source.Centre.DistanceTo)), 0, 2 * source.Size));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(0.25)]
    public void NodesAreEvenlySpacedWhateverTheSpeedOfTheParameter(double power)
    {
        var circle = new ParametricCurve(t => Point2.Polar(2, Math.Tau * Math.Pow(t, power)));

        Mesh mesh = Mesher.Triangulate([new Region("pin", new Loop(new Edge(circle, "rim")))], new SizeField(0.2));

        double halfChord = 4 * Math.Sin(Math.PI / (2 * 63));
        Assert.Equal(63, mesh.FacetSets["rim"].Length);
        Assert.All(Sides(mesh, "rim"), side =>
        {
            Assert.Equal(halfChord, side[0].DistanceTo(side[2]), 1e-3 * halfChord);
            Assert.Equal(side[0].DistanceTo(side[2]), side[1].DistanceTo(side[2]), 1e-8 * halfChord);
            Assert.All(side, node => Assert.Equal(2, node.Length, 1e-15));
        });
    }

    [Theory]
    [InlineData(0, 19.95, 1)]
    [InlineData(14.98, 5, 1)]
    [InlineData(14.98, 5, 1e-9)]
    [InlineData(14.9999, 5, 1e9)]
    public void AThinWallIsMeshed(double offset, double bore, double scale)
    {
        Point2 centre = Point2.Polar(offset * scale, 0.2);
        Region ring = new("ring", Circle(0, 0, 20 * scale, "rim"), Circle(centre.X, centre.Y, bore * scale, "bore"));

        Mesh mesh = Mesher.Triangulate([ring], new SizeField(100 * scale));

        AssertConforming(mesh, 0);
        AssertWellShaped(mesh);
        Assert.Equal(1, Area(mesh, 0) / (Math.PI * (400 - bore * bore) * scale * scale), 1e-4);
        Assert.All(mesh.NodesOn("bore"), node =>
            Assert.Equal(bore, mesh.Point(node).DistanceTo(centre) / scale, 1e-13));
    }

    [Fact]
    public void RegionsShareTheNodesOfASharedEdgeAndNoOthers()
    {
        Edge joint = Straight(1, 0, 1, 1, "joint");
        Region[] regions =
        [
            new("left", new Loop(joint, Straight(0, 1, 1, 1, "a"), Straight(0, 1, 1, 0, "a"))),
            new("right", new Loop(Straight(1, 0, 3, 1, "b"), joint, Straight(1, 1, 3, 1, "b"))),
            new("apart", Circle(0, 3, 1, "c")),
        ];

        Mesh mesh = Mesher.Triangulate(regions, new SizeField(0.1));

        AssertConforming(mesh, 2);
        Assert.Equal(0.5, Area(mesh, 0), 1e-13);
        Assert.Equal(1, Area(mesh, 1), 1e-13);
        Assert.Equal(2, Sides(mesh, "joint").Sum(side => side[0].DistanceTo(side[1])), 1e-13);
        IEnumerable<int> shared = mesh.Blocks[0].Connectivity.Intersect(mesh.Blocks[1].Connectivity);
        Assert.Equal(mesh.NodesOn("joint").Order(), shared.Order());
    }

    [Fact]
    public void ASplineBoundsARegion()
    {
        // Under the beam curve y = (3x - x^3) / 2 and its mirror image lies an area of 5/4.
        var arch = new Edge(new Spline([new(0, 0), new(1, 1), new(2, 0)]), "arch");

        Mesh mesh = Mesher.Triangulate([new Region("arch", new Loop(arch, Straight(0, 0, 2, 0)))], new SizeField(0.1));

        Assert.Equal(1.25, Area(mesh, 0), 1e-5);
        Assert.All(mesh.NodesOn("arch").Select(mesh.Point), node =>
        {
            double x = Math.Min(node.X, 2 - node.X);
            Assert.Equal((3 * x - x * x * x) / 2, node.Y, 1e-14);
        });
    }

    [Fact]
    public void CallsOnSeveralThreadsGiveIdenticalBits()
    {
        var part = new RandomPart(7);
        var meshes = new Mesh[4];

        Parallel.For(0, meshes.Length, i => meshes[i] = Mesher.Triangulate(part.Regions, part.Sizes));

        Assert.All(meshes[1..], mesh => Assert.Equal(meshes[0].Coordinates, mesh.Coordinates));
        Assert.All(meshes[1..], mesh => Assert.Equal(meshes[0].Blocks[0].Connectivity, mesh.Blocks[0].Connectivity));
    }

    [Fact]
    public void MostCellsHaveTheirNodesCloseInMemory()
    {
        Mesh mesh = Mesher.Triangulate([new Region("plate", Circle(0, 0, 1))], new SizeField(0.03));

        int[] spans = [.. mesh.Blocks[0].Connectivity.Chunk(6).Select(nodes => nodes.Max() - nodes.Min()).Order()];
        Assert.InRange(spans[spans.Length / 2], 5, Math.Sqrt(mesh.NodeCount));
    }

    [Fact]
    public void TheQualityReportMeasuresAKnownCell()
    {
        // Raising the first side's middle by d takes 4 d x / 12 from a Jacobian of 1 at x = 4.
        double[] nodes = [0, 0, 4, 0, 0, 3, 2, 0.3, 2, 1.5, 0, 1.5];
        CellBlock cell = new("cell", CellShape.Triangle6, [0, 1, 2, 3, 4, 5]);

        MeshQuality quality = MeshQuality.Of(new Mesh(2, nodes, [cell], new Dictionary<string, Facet[]>()));

        Assert.Equal(Math.Atan(0.75), quality.SmallestAngle, 1e-14);
        Assert.Equal((3, 5), (quality.ShortestEdge, quality.LongestEdge));
        Assert.Equal(0.6, quality.LeastJacobianRatio, 1e-14);
    }
}
