using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Mapped;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Sweeping;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Tests.Meshing.Shapes;

namespace FemEngine.Tests.Meshing;

public class MappedBlockTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void AnEllipticRingHasItsNodesOnItsCurves(bool listedBackwards, bool inwards)
    {
        Edge inner = new(new EllipticArc(default, 2, 1, 0, Math.PI / 2), "inner");
        Edge outer = new(new EllipticArc(default, 3.25, 2.75, 0, Math.PI / 2), "outer");
        Edge first = inwards ? Straight(3.25, 0, 2, 0, "x") : Straight(2, 0, 3.25, 0, "x");
        Edge third = Straight(0, 1, 0, 2.75, "y");
        Loop outline = listedBackwards ? new(first, inner, third, outer) : new(first, outer, third, inner);
        Mesh mesh = MappedBlock.Mesh(new Region("ring", outline), Layers.Graded(2, 4), Layers.Uniform(12));

        IEnumerable<Point2> On(string name) => mesh.NodesOn(name).Select(mesh.Point);
        Assert.All(On("inner"), point => Assert.Equal(1, double.Hypot(point.X / 2, point.Y), 14));
        Assert.All(On("outer"), point => Assert.Equal(1, double.Hypot(point.X / 3.25, point.Y / 2.75), 14));
        Assert.Equal(
            inwards ? [2, 2.5, 3, 3.125, 3.25] : [2, 2.125, 2.25, 2.75, 3.25],
            On("x").Select(point => Math.Round(point.X, 12)).Order());
        Mesh solid = Sweep.Extrude(mesh, 1, Layers.Uniform(1), SweptCells.Prisms);
        SolidAudit.AssertSound(solid);
        Assert.Equal(Math.PI / 4 * (3.25 * 2.75 - 2), SolidAudit.Volume(solid), 1e-4);
    }

    [Fact]
    public void RegionsThatCannotBeMappedAreRefused()
    {
        static string Refusal(int count, Loop outline, params Loop[] holes) => Assert.ThrowsAny<MeshingException>(
            () => MappedBlock.Mesh(new Region("a", outline, holes), Layers.Uniform(count), Layers.Uniform(count)))
                .Message;
        var arch = new Loop(
            Straight(1, 0, 2, 0), new(new Arc(default, 2, 0, Math.PI)),
            Straight(-2, 0, -1, 0), new(new Arc(default, 1, 0, Math.PI)));

        Assert.Contains("has 3 smooth", Refusal(2, Polygon(null, new(0, 0), new(1, 0), new(0, 1))));
        Assert.Contains("has a hole", Refusal(2, Rectangle(0, 0, 4, 4), Circle(2, 2, 1)));
        Assert.Contains("folds over near", Refusal(4, Polygon(null, new(0, 0), new(4, 0), new(1, 1), new(0, 4))));
        Assert.Contains("45 degrees", Refusal(3, arch));
        Assert.Contains("more than 4,000,000", Refusal(100_000, arch));
    }
}
