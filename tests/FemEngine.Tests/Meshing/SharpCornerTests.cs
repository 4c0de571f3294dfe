using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Tests.Meshing.MeshAudit;
using static FemEngine.Tests.Meshing.Shapes;

namespace FemEngine.Tests.Meshing;

public class SharpCornerTests
{
    [Theory]
    [InlineData(0.2)]
    [InlineData(5)]
    [InlineData(24)]
    [InlineData(26)]
    public void OnlyTheCellInACornerIsAsSharpAsIt(double degrees)
    {
        Loop wedge = Polygon("rim", default, new(10, 0), Point2.Polar(10, double.DegreesToRadians(degrees)));

        Mesh mesh = Mesher.Triangulate([new Region("wedge", wedge)], new SizeField(1));

        AssertConforming(mesh, 1);
        Assert.Equal(degrees < 25 ? 1 : 0, Cells(mesh).Count(cell => SmallestAngle(cell) < 25));
        Assert.InRange(Cells(mesh).Min(SmallestAngle), Math.Min(degrees, 25) - 1e-6, 60);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.05)]
    public void CuspsGiveCellsThatDoNotFold(double size)
    {
        Mesh mesh = Mesher.Triangulate([new Region("arbelos", Arbelos())], new SizeField(size));

        AssertConforming(mesh, 1);
        AssertWellShaped(mesh, new(-1, 0), new(-0.8, 0), new(1, 0));
        Assert.Equal(Math.PI * 0.9 * 0.1, Area(mesh, 0), 1e-5);
    }

    [Fact]
    public void AHoleWithCuspsCostsNoQuality()
    {
        Mesh mesh = Mesher.Triangulate([new Region("plate", Rectangle(-2, -1, 4, 3, "rim"), Arbelos())], new(0.3));

        AssertConforming(mesh, 0);
        AssertWellShaped(mesh);
    }

    [Fact]
    public void ABondedInsertWithCuspsIsMeshed()
    {
        Loop insert = Arbelos();
        Region[] regions = [new("plate", Rectangle(-2, -1, 4, 3, "rim"), insert), new("insert", insert)];

        Mesh mesh = Mesher.Triangulate(regions, new SizeField(1));

        AssertConforming(mesh, 1);
        Assert.Equal(12, Area(mesh, 0) + Area(mesh, 1), 1e-12);
        Assert.All(Cells(mesh), cell => Assert.True(JacobianRatio(cell) > 0));
    }

    [Fact]
    public void KinksInsideOneCurveBecomeCorners()
    {
        var diamond = new ParametricCurve(t =>
        {
            Point2 direction = Point2.Polar(1, Math.Tau * t + 0.1);
            return direction / (Math.Abs(direction.X) + Math.Abs(direction.Y));
        });

        Mesh mesh = Mesher.Triangulate([new Region("diamond", new Loop(new Edge(diamond)))], new SizeField(0.2));

        AssertWellShaped(mesh);
        Assert.Equal(2, Area(mesh, 0), 1e-8);
        Assert.InRange(RelativeSizes(mesh, new SizeField(0.2)).Min(), 0.2, 1);
    }

    [Fact]
    public void CuspsInsideOneCurveBecomeCorners()
    {
        var astroid = new ParametricCurve(t =>
            new(Math.Pow(Math.Cos(Math.Tau * t + 0.3), 3), Math.Pow(Math.Sin(Math.Tau * t + 0.3), 3)));

        Mesh mesh = Mesher.Triangulate([new Region("astroid", new Loop(new Edge(astroid)))], new SizeField(0.1));

        Assert.Equal(4, Cells(mesh).Count(cell => SmallestAngle(cell) < 25));
        Assert.All(Cells(mesh), cell => Assert.True(JacobianRatio(cell) > 0));
        Assert.Equal(3 * Math.PI / 8, Area(mesh, 0), 1e-5);
    }

    private static Loop Arbelos() => new(HalfCircle(0, 1), HalfCircle(-0.9, 0.1), HalfCircle(0.1, 0.9));

    private static Edge HalfCircle(double x, double radius) =>
        new(new Arc(new Point2(x, 0), radius, 0, Math.PI), "arc");
}
