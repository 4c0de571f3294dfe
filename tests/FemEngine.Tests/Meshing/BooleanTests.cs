using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Tests.Meshing.Shapes;

namespace FemEngine.Tests.Meshing;

public class BooleanTests
{
    [Fact]
    public void TwoRectanglesMakeAnL() =>
        AssertArea(7, Booleans.Union(Plate(0, 0, 4, 1), Plate(0, 0, 1, 4)), regions: 1);

    [Fact]
    public void RectanglesThatShareAnEdgeUnite() =>
        AssertArea(5, Booleans.Union(Plate(0, 0, 2, 2), Plate(2, 0.5, 1, 1)), regions: 1);

    [Fact]
    public void AQuarterPlateKeepsItsNamesAndTheExactHole()
    {
        Region hole = new("hole", new Loop(new Edge(Arc.Circle(default, 1, startAngle: 0.3), "bore", 0.1)));
        Region plate = Assert.Single(Booleans.Subtract(Plate(0, 0, 4, 4), hole));
        Mesh mesh = AssertArea(16 - Math.PI / 4, [plate], regions: 1);

        Assert.Equal(("plate", 5), (plate.Name, plate.Outline.Edges.Count));
        Assert.Equal(0.1, plate.Outline.Edges.Single(edge => edge.Name == "bore").MaxSize);
        Assert.All(mesh.NodesOn("bore"), node => Assert.Equal(1, mesh.Point(node).Length, 14));
        Assert.Equal(14, MeshAudit.Sides(mesh, "side").Sum(side => side[0].DistanceTo(side[1])), 12);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(2)]
    [InlineData(0.5)]
    public void ARectangleAndTwoTangentCirclesMakeASlot(double length)
    {
        Region slot = Assert.Single(Booleans.Union(Disc(0, 0, 1), Plate(0, -1, length, 2), Disc(length, 0, 1)));
        Assert.Equal(4, slot.Outline.Edges.Count);
        AssertArea(40 - 2 * length - Math.PI, Booleans.Subtract(Plate(-2, -2, 10, 4), slot), regions: 1, holes: 1);
    }

    [Fact]
    public void TangentsAtTheEndsOfEdgesLeaveCusps() =>
        AssertArea(1 - Math.PI / 4, Booleans.Subtract(Plate(0, 0, 1, 1), Disc(0, 0, 1)), regions: 1);

    [Fact]
    public void CoincidentArcsAreTakenOnce()
    {
        Region half = Assert.Single(Booleans.Intersect(Disc(0, 0, 1, seam: 1), Plate(0, -2, 2, 4)));
        AssertArea(Math.PI / 2, Booleans.Subtract(Disc(0, 0, 1), half), regions: 1);
        AssertArea(Math.PI, Booleans.Union(half, Disc(0, 0, 1)), regions: 1);
        AssertArea(Math.PI, Booleans.Intersect(Disc(0, 0, 1), Disc(0, 0, 1, seam: 2)), regions: 1);
        Assert.Empty(Booleans.Subtract(Disc(0, 0, 1), Disc(0, 0, 1)));
    }

    [Fact]
    public void ResultsMayBeSeveralRegionsWithHoles()
    {
        Region ring = Assert.Single(Booleans.Subtract(Disc(0, 0, 2), Disc(0, 0, 1)));
        AssertArea(36 - 3 * Math.PI, Booleans.Subtract(Plate(-3, -3, 6, 6), ring), regions: 2, holes: 1);
        AssertArea(6, Booleans.Subtract(Plate(0, 0, 4, 2), Plate(1, 0, 1, 2)), regions: 2);
        Region[] frame = [Plate(0, 0, 3, 1), Plate(0, 2, 3, 1), Plate(0, 0, 1, 3), Plate(2, 1, 1, 1)];
        AssertArea(8, Booleans.Union(frame), regions: 1, holes: 1);
        Assert.Empty(Booleans.Intersect(Plate(0, 0, 1, 1), Plate(1, 0, 1, 1)));
    }

    [Fact]
    public void ATangentThatLeavesWidthIsHarmless()
    {
        Assert.Equal(4, Booleans.Union(Plate(-1, -1, 2, 2), Disc(0, 0, 1, seam: 0.1)).Single().Outline.Edges.Count);
        AssertArea(Math.PI, Booleans.Intersect(Plate(-1, -1, 2, 2), Disc(0, 0, 1)), regions: 1);
        AssertArea(Math.PI, Booleans.Subtract(Disc(0, 0, 1), Disc(1.8, 2.4, 2)), regions: 1);
    }

    [Fact]
    public void AResultThatNarrowsToAPointIsRefusedWithThePlace()
    {
        Assert.Contains("touch at (1, 1)", Refusal(() => Booleans.Union(Plate(0, 0, 1, 1), Plate(1, 1, 1, 1))));
        Assert.Contains("touch at (0.6, 0.8)", Refusal(() => Booleans.Union(Disc(0, 0, 1), Disc(1.8, 2.4, 2))));
        Assert.Contains("touch at (2, 1)", Refusal(() => Booleans.Subtract(Plate(0, 1, 5, 5), Disc(2, 2, 1))));
        Assert.Contains("touch at (2, 1)", Refusal(() => Booleans.Subtract(Plate(0, 1, 5, 5), Disc(2, 2, 1, seam: 1))));
        Assert.Contains("touch at (1, 1)", Refusal(() => Booleans.Bond(Plate(0, 0, 1, 1), Plate(1, 1, 1, 1))));
    }

    [Fact]
    public void FreeCurvesAreCutExactly()
    {
        var wave = new ParametricCurve(t => new Point2(Math.Tau * t, 1 + Math.Sin(2 * Math.Tau * t)));
        var under = new Region("wave", new Loop(
            new Edge(wave, "wave"),
            Straight(Math.Tau, 1, Math.Tau, -1, "a"), Straight(Math.Tau, -1, 0, -1, "a"), Straight(0, -1, 0, 1, "a")));
        AssertArea(2, Booleans.Intersect(under, Plate(-1, 1, 9, 2)), regions: 2);
        var ellipse = new Region(
            "ellipse", new Loop(new Edge(new EllipticArc(default, 3, 1, 0, Math.Tau, 0.4), "rim")));
        AssertArea(1.5 * Math.PI, Booleans.Subtract(ellipse, Plate(0, -5, 5, 10)), regions: 1);
    }

    [Fact]
    public void RandomCirclesMeetInTheirLens() => Assert.All(Enumerable.Range(1, 12), seed =>
    {
        var random = new Random(seed);
        double radius = Math.Pow(10, random.Next(-6, 6)), angle = 0.5 + random.NextDouble();
        Point2 centre = Point2.Polar(2 * radius * Math.Cos(angle), Math.Tau * random.NextDouble());
        (Region a, Region b) = (Disc(0, 0, radius), Disc(centre.X, centre.Y, radius, random.NextDouble()));
        (double disc, double lens) = (Math.PI * radius * radius, radius * radius * (2 * angle - Math.Sin(2 * angle)));
        AssertArea(lens, Booleans.Intersect(a, b), regions: 1);
        AssertArea(2 * disc - lens, Booleans.Union(a, b), regions: 1);
    });

    [Fact]
    public void RandomTurnedRectanglesOnAGridCoverTheirSquares()
    {
        int accepted = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            double turn = seed % 2 * random.NextDouble();
            (int X, int Y, int W, int H)[] boxes = [.. Enumerable.Range(0, 4)
                .Select(_ => (random.Next(3), random.Next(3), random.Next(1, 4), random.Next(1, 4)))];
            Point2 At(int x, int y) => new Point2(x, y).Rotated(turn);
            Region[] plates = [.. boxes.Select(b => new Region("plate", Polygon(
                "side", At(b.X, b.Y), At(b.X + b.W, b.Y), At(b.X + b.W, b.Y + b.H), At(b.X, b.Y + b.H))))];
            bool Has(int x, int y) => boxes.Any(b => x >= b.X && x < b.X + b.W && y >= b.Y && y < b.Y + b.H);
            (int X, int Y)[] squares = [.. Enumerable.Range(0, 25).Select(i => Math.DivRem(i, 5))];
            if (squares.Any(s => Has(s.X, s.Y) == Has(s.X + 1, s.Y + 1) && Has(s.X + 1, s.Y) == Has(s.X, s.Y + 1)
                && Has(s.X, s.Y) != Has(s.X + 1, s.Y)))
            {
                Assert.Contains("no width", Refusal(() => Booleans.Union(plates)));
                continue;
            }

            Mesh mesh = Mesher.Triangulate(Booleans.Union(plates), new SizeField(2));
            Assert.Equal(squares.Count(square => Has(square.X, square.Y)), Area(mesh), 10);
            accepted++;
        }

        Assert.InRange(accepted, 20, 39);
    }

    [Fact]
    public void BondedRegionsMeshAsOne()
    {
        Region bored = Booleans.Subtract(Plate(0, 0, 4, 4), Disc(2, 2, 1))[0];
        IReadOnlyList<Region> regions =
            Booleans.Bond(bored, Disc(2, 2, 1, seam: 1), Plate(4, 1, 1, 1), Plate(4, 2, 2, 3), Plate(9, 0, 1, 1));
        Mesh mesh = Mesher.Triangulate(regions, new SizeField(0.3));

        MeshAudit.AssertConforming(mesh, eulerNumber: 2);
        Assert.All(new[] { 16 - Math.PI, Math.PI, 1, 6, 1 }.Index(), area =>
            Assert.Equal(area.Item, MeshAudit.Area(mesh, area.Index), 2e-4));
    }

    [Fact]
    public void OverlapsCannotBeBonded()
    {
        Assert.Contains("'plate' and 'disc' overlap", Refusal(() => Booleans.Bond(Plate(0, 0, 4, 4), Disc(2, 2, 1))));
        Assert.Contains("overlap near", Refusal(() => Booleans.Bond(Plate(0, 0, 4, 4), Plate(0, 0, 4, 4))));
        Assert.Contains("overlap near", Refusal(() => Booleans.Bond(Plate(0, 0, 4, 4), Plate(3.9999, 0, 4, 4))));
    }

    private static Region Plate(double x, double y, double width, double height) =>
        new("plate", Rectangle(x, y, width, height, "side"));

    private static Region Disc(double x, double y, double radius, double seam = 0) =>
        new("disc", new Loop(new Edge(Arc.Circle(new Point2(x, y), radius, seam), "rim")));

    private static string Refusal(Func<object> operation) => Assert.Throws<MeshingException>(operation).Message;

    private static double Area(Mesh mesh) => Enumerable.Range(0, mesh.Blocks.Count).Sum(i => MeshAudit.Area(mesh, i));

    private static Mesh AssertArea(double area, IReadOnlyList<Region> result, int regions, int holes = 0)
    {
        Assert.Equal((regions, holes), (result.Count, result.Sum(region => region.Holes.Count)));
        Mesh mesh = Mesher.Triangulate(result, new SizeField(Math.Sqrt(area) / 10));
        MeshAudit.AssertConforming(mesh, regions - holes);
        Assert.Equal(1, Area(mesh) / area, 5e-5);
        return mesh;
    }
}
