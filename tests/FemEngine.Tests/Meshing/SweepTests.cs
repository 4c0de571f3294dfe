using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Mapped;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Quality;
using FemEngine.Meshing.Sizing;
using FemEngine.Meshing.Sweeping;
using FemEngine.Meshing.Triangulation;
using static FemEngine.Tests.Meshing.Shapes;
using static FemEngine.Tests.Meshing.SolidAudit;

namespace FemEngine.Tests.Meshing;

public class SweepTests
{
    [Theory]
    [InlineData((int)Grading.Start, new[] { 1.0, 2, 4 })]
    [InlineData((int)Grading.End, new[] { 4.0, 2, 1 })]
    [InlineData((int)Grading.BothEnds, new[] { 1.0, 2, 4, 2, 1 })]
    [InlineData((int)Grading.BothEnds, new[] { 1.0, 4, 4, 1 })]
    [InlineData((int)Grading.Middle, new[] { 4.0, 2, 1, 2, 4 })]
    [InlineData((int)Grading.Middle, new[] { 4.0, 1, 1, 4 })]
    public void GradedLayersGrowByAConstantFactor(int toward, double[] thicknesses)
    {
        Layers layers = Layers.Graded(thicknesses.Length, 4, (Grading)toward);
        Assert.All(
            thicknesses.Index(), layer => Assert.Equal(layer.Item / thicknesses.Sum(), layers.Share(layer.Index), 14));
    }

    [Fact]
    public void LayersMayBeGivenAsFractions()
    {
        Assert.Equal([0, 0.25, 1], new Layers([0.25]).Fractions);
        Assert.Equal([0, 0.25, 1], new Layers([0, 0.25, 1]).Fractions);
        Assert.Throws<MeshingException>(() => new Layers([0.5, 0.25]));
        Assert.Throws<MeshingException>(() => new Layers([double.NaN]));
        Assert.Throws<MeshingException>(() => Layers.Uniform(int.MaxValue));
    }

    [Theory]
    [InlineData(false, false, "wedge15")]
    [InlineData(false, true, "tetra10")]
    [InlineData(true, false, "hexa20")]
    [InlineData(true, true, "tetra10")]
    public void AnExtrudedBoxIsExact(bool mapped, bool tetrahedra, string shape)
    {
        var region = new Region("box", Rectangle(1, 1, 3, 2, "wall"));
        Mesh section = mapped ? MappedBlock.Mesh(region, Layers.Graded(4, 3), Layers.Uniform(2)) : Section(1, region);
        Mesh mesh = Sweep.Extrude(section, 5, Layers.Graded(3, 4), Cells(tetrahedra));

        AssertSound(mesh);
        Assert.Equal(("box", shape), (mesh.Blocks[0].Name, mesh.Blocks[0].Shape.Name));
        Assert.Equal(30, Volume(mesh), 10);
        Assert.Equal(50, Area(mesh, "wall"), 10);
        Assert.Equal(6, Area(mesh, "start"), 10);
        Assert.All(mesh.NodesOn("start"), node => Assert.Equal(0, mesh.Location(node).Z));
        Assert.All(mesh.NodesOn("end"), node => Assert.Equal(5, mesh.Location(node).Z));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ATorusClosesAndConvergesAtFourthOrder(bool tetrahedra)
    {
        (double Volume, double Area) Errors(int count)
        {
            Mesh section = Section(Math.Tau / (3 * count) * 1.001, new Region("ring", Circle(3, 0, 1, "skin")));
            Mesh mesh = Sweep.Revolve(section, Math.Tau, Layers.Uniform(count), Cells(tetrahedra));
            AssertSound(mesh);
            Assert.Equal(["skin"], mesh.FacetSets.Keys);
            Assert.All(mesh.NodesOn("skin").Select(mesh.Location), point =>
                Assert.Equal(1, double.Hypot(double.Hypot(point.X, point.Z) - 3, point.Y), 12));
            return (1 - Volume(mesh) / (6 * Math.PI * Math.PI), 1 - Area(mesh, "skin") / (12 * Math.PI * Math.PI));
        }

        ((double Volume, double Area) coarse, (double Volume, double Area) fine) = (Errors(8), Errors(16));
        Assert.InRange(fine.Volume, 0, 1e-4);
        Assert.InRange(Math.Log2(coarse.Volume / fine.Volume), 3.7, 4.3);
        Assert.InRange(Math.Log2(coarse.Area / fine.Area), 3.7, 4.3);
    }

    [Theory]
    [InlineData(1, 360)]
    [InlineData(-1, 360)]
    [InlineData(1, 90)]
    public void ASphereHasEveryOuterNodeOnItsSurface(int side, double degrees)
    {
        var half = new Loop(
            new Edge(new Arc(default, 2, -Math.PI / 2, side * Math.PI), "skin"), Straight(0, 2, 0, -2, "axis"));
        Mesh mesh = Sweep.Revolve(
            Section(0.6, new Region("ball", half)),
            double.DegreesToRadians(degrees),
            Layers.Uniform(16),
            SweptCells.Prisms);

        AssertSound(mesh);
        Assert.Equal(CellShape.Tetra10, mesh.Blocks[0].Shape);
        Assert.DoesNotContain("axis", mesh.FacetSets.Keys);
        Assert.All(mesh.NodesOn("skin"), node => Assert.Equal(2, mesh.Location(node).Length, 12));
        Assert.Equal(1, Volume(mesh) / (32 * Math.PI / 3 * degrees / 360), 2e-4);
        Assert.Equal(1, Area(mesh, "skin") / (16 * Math.PI * degrees / 360), 2e-4);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AQuarterShaftEndsOnThePlanesOfTheAxes(bool mapped)
    {
        var region = new Region("shaft", Rectangle(0, 0, 2, 5, "skin"));
        Mesh section = mapped ? MappedBlock.Mesh(region, Layers.Uniform(2), Layers.Uniform(3)) : Section(1, region);
        Mesh mesh = Sweep.Revolve(section, Math.PI / 2, Layers.Graded(6, 2), SweptCells.Prisms);

        AssertSound(mesh);
        Assert.Equal(1, Volume(mesh) / (5 * Math.PI), 1e-4);
        Assert.Equal(1, Area(mesh, "skin") / (7 * Math.PI), 1e-4);
        Assert.Equal(10, Area(mesh, "start"), 10);
        Assert.Equal(10, Area(mesh, "end"), 10);
        Assert.All(mesh.NodesOn("end").Select(mesh.Location), point => Assert.True(point is { X: 0, Z: >= 0 }));
    }

    [Fact]
    public void ASectionMayTouchTheAxisAtACorner()
    {
        Mesh section = Section(0.7, new Region("cone", Polygon("skin", new(0, 0), new(3, -1), new(3, 1))));
        Mesh mesh = Sweep.Revolve(section, Math.Tau, Layers.Uniform(16), SweptCells.Prisms);
        AssertSound(mesh);
        Assert.Equal(1, Volume(mesh) / (Math.Tau * 2 * 3), 1e-4);
    }

    [Theory]
    [InlineData(20, 0)]
    [InlineData(21, 0)]
    [InlineData(21, 0.04)]
    [InlineData(21, 0.001)]
    [InlineData(20, 0.001)]
    public void ASectionMayBeTangentToTheAxis(int sides, double seam)
    {
        var circle = new Loop(new Edge(Arc.Circle(new Point2(1, 0), 1, seam), "skin"));
        Mesh section = Section(Math.Tau / sides * 1.001, new Region("horn", circle));
        Mesh mesh = Sweep.Revolve(section, Math.Tau, Layers.Uniform(16), SweptCells.Prisms);
        AssertSound(mesh);
        Assert.Equal(1, Volume(mesh) / (2 * Math.PI * Math.PI), 2e-4);
    }

    [Fact]
    public void TetrahedraRoundATinyBoreDoNotFold()
    {
        IReadOnlyList<Region> bead = Booleans.Intersect(
            new Region("bead", Circle(0, 0, 2, "skin")), new Region("side", Rectangle(1e-3, -3, 3, 6, "bore")));
        Mesh mesh = Sweep.Revolve(Section(0.6, [.. bead]), Math.Tau, Layers.Uniform(16), SweptCells.Tetrahedra);
        AssertSound(mesh);
        Assert.InRange(MeshQuality.Of(mesh).LeastJacobianRatio, 0.4, 1);
    }

    [Fact]
    public void RandomBondedSectionsSweepIntoSoundSolids() => Assert.All(Enumerable.Range(1, 12), seed =>
    {
        var random = new Random(seed);
        double scale = Math.Pow(10, random.Next(-6, 6));
        (double bore, double height) =
            (random.Next(3) * random.NextDouble() * scale, (1 + random.NextDouble()) * scale);
        Loop insert = Circle(bore + scale / 2, height / 2, scale * (0.15 + 0.2 * random.NextDouble()), "bond");
        Mesh section = Section(
            scale / 2, new Region("a", Rectangle(bore, 0, scale, height, "skin"), insert), new Region("b", insert));
        double angle = random.Next(2) == 0 ? Math.Tau : 0.1 + 3 * random.NextDouble();
        Layers layers = Layers.Graded(2 * Sweep.FewestLayers(angle), 1 + random.NextDouble(), (Grading)random.Next(4));
        SweptCells cells = Cells(random.Next(2) == 0);
        bool revolved = random.Next(3) > 0;
        Mesh mesh = revolved
            ? Sweep.Revolve(section, angle, layers, cells)
            : Sweep.Extrude(section, scale, layers, cells);

        AssertSound(mesh);
        double travel = revolved ? angle * (bore + scale / 2) : scale;
        Assert.Equal(1, Volume(mesh) / (scale * height * travel), revolved ? 8e-4 : 1e-10);
    });

    [Fact]
    public void FaultySweepsAreRefused()
    {
        static string Refusal(Func<Mesh> sweep) => Assert.ThrowsAny<MeshingException>(sweep).Message;
        Mesh ring = Section(1, new Region("ring", Rectangle(1, 0, 2, 1)));
        Mesh across = Section(1, new Region("bar", Rectangle(-1, 0, 3, 1)));
        Mesh named = Section(1, new Region("bar", Rectangle(1, 0, 2, 1, "end")));
        (Layers eight, SweptCells cells) = (Layers.Uniform(8), SweptCells.Tetrahedra);

        Assert.Contains("crosses the axis", Refusal(() => Sweep.Revolve(across, 1, eight, cells)));
        Assert.Contains("at least 8 equal", Refusal(() => Sweep.Revolve(ring, Math.Tau, Layers.Uniform(7), cells)));
        Assert.Contains("at most 360", Refusal(() => Sweep.Revolve(ring, 7, eight, cells)));
        Assert.Contains("positive", Refusal(() => Sweep.Extrude(ring, 0, eight, cells)));
        Assert.Contains("named 'end'", Refusal(() => Sweep.Extrude(named, 1, eight, cells)));
        Assert.Contains("tetra10", Refusal(() => Sweep.Extrude(Sweep.Extrude(ring, 1, eight, cells), 1, eight, cells)));
    }

    [Fact]
    public void AMeshTooLargeIsRefusedBeforeItIsAllocated()
    {
        (Mesh section, Layers layers) = (Section(0.1, new Region("a", Rectangle(0, 0, 1, 1))), Layers.Uniform(100_000));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Throws<MeshTooLargeException>(() => Sweep.Extrude(section, 1, layers, SweptCells.Prisms));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
    }

    private static SweptCells Cells(bool tetrahedra) => tetrahedra ? SweptCells.Tetrahedra : SweptCells.Prisms;

    private static Mesh Section(double size, params Region[] regions) =>
        Mesher.Triangulate(regions, new SizeField(size));
}
