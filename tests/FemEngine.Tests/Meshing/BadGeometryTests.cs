using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Tests.Meshing.Shapes;

namespace FemEngine.Tests.Meshing;

public class BadGeometryTests
{
    private static readonly Loop Square = Rectangle(0, 0, 10, 10, "rim");

    [Fact]
    public void AnOpenLoopIsRefused() => AssertRefused(
        @"gap of 0\.001.*'last'.*\(0, 0\.001\)",
        Plate(new Loop(Straight(0, 0, 1, 0), Straight(1, 0, 1, 1), Straight(1, 1, 0, 0.001, "last"))));

    [Fact]
    public void AnEmptyLoopIsRefused() =>
        AssertRefused("no edges in hole 1 of region 'plate'", Plate(Square, new Loop()));

    [Fact]
    public void CrossingEdgesAreRefused() => AssertRefused(
        @"Near \(1, 1\), edge 1 .* crosses or touches edge 3",
        Plate(Polygon(null, new(0, 0), new(2, 2), new(2, 0), new(0, 2))));

    [Fact]
    public void AnEdgeThatDoublesBackIsRefused() =>
        AssertRefused("crosses or touches", Plate(new Loop(Straight(0, 0, 1, 2), Straight(1, 2, 0, 0))));

    [Theory]
    [InlineData(2)]
    [InlineData(2.000001)]
    public void AHoleThatReachesTheOutlineIsRefused(double radius) =>
        AssertRefused(@"Near \(10, [45].*'rim'.*touches.*'bore'", Plate(Square, Circle(8, 5, radius, "bore")));

    [Fact]
    public void EdgesThatCrossJustInsideACuspAreRefused()
    {
        // The line y = x / 1000 cuts the unit circle again at x = 0.002.
        var fillet = new Edge(new Arc(new Point2(0, 1), 1, -Math.PI / 2, Math.PI / 2));

        AssertRefused(
            @"Near \(0\.00(19|2).*crosses",
            Plate(new Loop(Straight(0, 0, 1, 0.001), Straight(1, 0.001, 1, 1), fillet)));
    }

    [Fact]
    public void AnUndercutCycloidIsRefused() =>
        AssertRefused("'profile'.*crosses or touches itself", Disk(Cycloid(43, 66, 3, 1.5)));

    [Fact]
    public void EqualEdgesThatAreNotSharedAreRefused() =>
        AssertRefused("must share the same edge", Plate(Square, Circle(5, 5, 2)), new Region("pin", Circle(5, 5, 2)));

    [Fact]
    public void AHoleOutsideItsOutlineIsRefused() =>
        AssertRefused(@"Near \(2.*hole 1 of region 'plate' lies outside", Plate(Square, Circle(25, 5, 1)));

    [Fact]
    public void AHoleInAHoleIsRefused() =>
        AssertRefused("hole 1 .* lies inside hole 2", Plate(Square, Circle(5, 5, 1), Circle(5, 5, 3)));

    [Fact]
    public void OverlappingRegionsAreRefused()
    {
        AssertRefused("'plate' and 'pin' overlap", Plate(Square), new Region("pin", Circle(5, 5, 1)));
        AssertRefused("'plate' and 'twin' overlap", Plate(Square), new Region("twin", Square));
    }

    [Fact]
    public void AnEdgeUsedTwiceInARegionIsRefused() => AssertRefused("only once.*'rim'", Plate(Square, Square));

    [Fact]
    public void ACurveOfNoLengthIsRefused() =>
        AssertRefused(@"'dot'.*no length.*\(5, 5\)", Plate(Square, Circle(5, 5, 0, "dot")));

    [Fact]
    public void ACurveThatIsNotFiniteIsRefused() =>
        AssertRefused("'bore'.*not finite", Plate(Square, Circle(5, 5, double.NaN, "bore")));

    [Fact]
    public void ACurveThatJumpsIsRefused() => AssertRefused(
        "jumps near",
        Plate(new Loop(new Edge(new ParametricCurve(t => Point2.Polar(t is > 0.3 and < 0.6 ? 2 : 1, Math.Tau * t))))));

    [Theory]
    [InlineData(5)]
    [InlineData(10)]
    public void ASizeLostInRoundOffIsRefused(double x)
    {
        var sizes = new SizeField(1, [new SizeSource(new Point2(x, 3), 1e-18, 0, 0.5)]);

        var error = Assert.Throws<MeshingException>(() => Mesher.Triangulate([Plate(Square)], sizes));

        Assert.Contains("too small", error.Message);
    }

    [Theory]
    [InlineData(1e-13, 1, 5)]
    [InlineData(1e-3, 1, 5)]
    [InlineData(1, 1e-5, 5)]
    [InlineData(1, 1, 19.99999)]
    public void AHugeMeshIsRefusedBeforeItIsMade(double maxSize, double sourceSize, double bore)
    {
        var sizes = new SizeField(maxSize, [new SizeSource(new Point2(10, 1), sourceSize, 1, 0.5)]);
        Region ring = Plate(Circle(0, 0, 20), Circle(0, 0, bore));
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Throws<MeshTooLargeException>(() => Mesher.Triangulate([ring], sizes));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10L * Mesher.DefaultCellLimit);
    }

    [Fact]
    public void TheCellLimitIsExact()
    {
        Region[] regions = [Plate(Square, Circle(5, 5, 4.9))];
        var sizes = new SizeField(0.2);
        int cells = Mesher.Triangulate(regions, sizes).CellCount;

        Assert.Equal(cells, Mesher.Triangulate(regions, sizes, cellLimit: cells).CellCount);
        Assert.Throws<MeshTooLargeException>(() => Mesher.Triangulate(regions, sizes, cellLimit: cells - 1));
    }

    [Fact]
    public void MeshingCanBeCancelled() => Assert.Throws<OperationCanceledException>(
        () => Mesher.Triangulate([Plate(Square)], new SizeField(1), new CancellationToken(canceled: true)));

    private static Region Plate(Loop outline, params Loop[] holes) => new("plate", outline, holes);

    private static void AssertRefused(string pattern, params Region[] regions) => Assert.Matches(
        pattern, Assert.Throws<MeshingException>(() => Mesher.Triangulate(regions, new SizeField(3))).Message);
}
