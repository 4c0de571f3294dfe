using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Tests.Analysis;

public class SurfaceTieTests
{
    public static TheoryData<string, double> Cases => new()
    {
        { "CPS3", 1 }, { "CPS8", 1e-9 }, { "C3D4", 1e6 }, { "C3D10", 1 },
        { "C3D8", 1e-9 }, { "C3D20", 1 }, { "C3D15", 1e6 },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void ANodeOffACurvedSurfaceIsTiedToTheFootOfItsNormal(string element, double scale)
    {
        // Quadratic facets follow the parabola x = 1 + y^2 / 2 exactly. Linear ones get a tilted plane.
        CellShape shape = ElementType.Find(element).Shape;
        Mesh mesh = Grids.Box(
            shape, (1, 5, 4), p => scale * OnSurface(p.Y, p.Z) + new Point3(scale * (p.X - 1), 0), curved: true);
        var random = new Random(1);
        Point3[] feet = [.. Enumerable.Range(0, 60)
            .Select(_ => OnSurface(random.NextDouble(), shape.Dimension == 3 ? random.NextDouble() : 0))];
        Mesh all =
            mesh.WithNodes([.. feet.Select((foot, i) => scale * (foot + (i % 2 == 0 ? 0.03 : -0.03) * Normal(foot)))]);

        var ties = SurfaceTie.Find(all, all.AllNodes()[mesh.NodeCount..], mesh.FacetSets["x1"], 0.031 * scale);
        Assert.Equal(feet.Length, ties.Count);
        foreach (((TiedNode tie, Point3 onMaster), Point3 foot) in ties.Zip(feet))
        {
            Point3 weighted = tie.Masters.Zip(tie.Weights, (node, weight) => weight * mesh.Location(node))
                .Aggregate((a, b) => a + b);
            Assert.InRange(foot.DistanceTo(onMaster / scale), 0, 1e-11);
            Assert.InRange(foot.DistanceTo(weighted / scale), 0, 1e-8);
        }

        Assert.Empty(SurfaceTie.Find(all, all.AllNodes()[mesh.NodeCount..], mesh.FacetSets["x1"], 0.029 * scale));

        Point3 OnSurface(double y, double z) => new(1 + (shape.IsQuadratic ? y * y / 2 : y), y, z);

        Point3 Normal(Point3 foot) => new Point3(1, shape.IsQuadratic ? -foot.Y : -1).Unit;
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e6)]
    public void TheDefaultToleranceIsAFortiethOfAnEdgeAndReachesRoundTheRim(double size)
    {
        Mesh mesh = Grids.Brick(CellShape.Hexa20, (2, 2, 1), 2 * size, 2 * size, size);
        Point3[] slaves =
            [new(0.3, 0.4, 1.024), new(0.3, 0.4, 1.026), new(2.01, 0.7, 1.01), new(-0.01, -0.01, 1), new(1, 1, 1)];
        Mesh all = mesh.WithNodes([.. slaves.Select(point => size * point)]);

        // The master's own nodes are among the slaves.
        var ties = SurfaceTie.Find(all, all.AllNodes(), mesh.FacetSets["z1"], null);
        Assert.Equal([0, 2, 3, 4], ties.Select(found => found.Tie.Node - mesh.NodeCount));
        Assert.Equal([8, 3, 1, 1], ties.Select(found => found.Tie.Masters.Length));
        Assert.InRange(new Point3(2, 0.7, 1).DistanceTo(ties[1].OnMaster / size), 0, 1e-12);
        Assert.Equal([1], ties[3].Tie.Weights);
    }
}
