using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using FemEngine.Meshing.Quality;

namespace FemEngine.Tests.Meshing;

public class QualityTests
{
    private static readonly CellShape[] Shapes =
    [
        CellShape.Triangle3, CellShape.Triangle6, CellShape.Quad4, CellShape.Quad8, CellShape.Tetra4, CellShape.Tetra10,
        CellShape.Wedge6, CellShape.Wedge15, CellShape.Hexa8, CellShape.Hexa20,
    ];

    [Fact]
    public void ARegularCellOfEveryShapeScoresOne() => Assert.All(Shapes, shape =>
    {
        MeshQuality quality = MeshQuality.Of(Cells(shape, Regular(shape)));
        Assert.All(
            [quality.LeastScaledJacobian, quality.LeastJacobianRatio, quality.WorstAspectRatio, quality.ShortestEdge],
            measure => Assert.Equal(1, measure, 12));
        Assert.Equal(shape.CornerCount == 1 << shape.Dimension ? 90 : 60, quality.SmallestAngleInDegrees, 10);
    });

    [Fact]
    public void AMirroredCellOfEveryShapeIsTheWorst() => Assert.All(Shapes, shape =>
    {
        Point3[] good = Regular(shape);
        MeshQuality quality = MeshQuality.Of(Cells(shape, good, [.. good.Select(p => p with { X = -p.X })], good));
        Assert.Equal((-1, 20), (Math.Round(quality.LeastScaledJacobian, 12), quality.WorstCell));
    });

    [Fact]
    public void AShearedBrickScoresTheSineOfItsAngle()
    {
        Point3[] nodes = [.. Regular(CellShape.Hexa20).Select(p => new Point3(4 * p.X + Math.Sqrt(3) * p.Y, p.Y, p.Z))];
        MeshQuality quality = MeshQuality.Of(Cells(CellShape.Hexa20, nodes));
        Assert.Equal(0.5, quality.LeastScaledJacobian, 12);
        Assert.Equal(30, quality.SmallestAngleInDegrees, 10);
        Assert.Equal(150, quality.LargestAngleInDegrees, 10);
        Assert.Equal((4, 4), (quality.WorstAspectRatio, quality.LongestEdge));
    }

    // A middle node at s along its edge stretches the edge by 4s - 1 at one end and by 3 - 4s at the other.
    [Theory]
    [InlineData(0.4)]
    [InlineData(0.2)]
    public void AMiddleNodeOutOfPlaceShowsInTheJacobian(double s) => Assert.All(
        Shapes.Where(shape => shape.IsQuadratic), shape =>
        {
            Point3[] nodes = Regular(shape);
            nodes[shape.CornerCount] = new Point3(s, 0);
            Assert.Equal((4 * s - 1) / (3 - 4 * s), MeshQuality.Of(Cells(shape, nodes)).LeastJacobianRatio, 12);
        });

    [Fact]
    public void UntanglingStraightensOnlyFoldedCellsAndOnlyAsFarAsTheyNeed()
    {
        Point3[] WithMiddleAt(double s) =>
            [.. Regular(CellShape.Tetra10).Select((node, i) => i == 4 ? new Point3(s, 0) : node)];
        Mesh mesh = Untangling.Mend(Cells(CellShape.Tetra10, WithMiddleAt(0.1), WithMiddleAt(0.3)));
        Assert.InRange(mesh.Location(4).X, 0.26, 0.3);
        Assert.Equal(0.3, mesh.Location(14).X);
    }

    private static Point3[] Regular(CellShape shape)
    {
        Point3[] bottom = shape.CornerCount == 1 << shape.Dimension
            ? [default, new(1, 0), new(1, 1), new(0, 1)]
            : [default, new(1, 0), new(0.5, Math.Sqrt(0.75))];
        Point3[] corners = shape.Linear == CellShape.Tetra4
            ? [.. bottom, new(0.5, Math.Sqrt(1 / 12.0), Math.Sqrt(2 / 3.0))]
            : [.. bottom, .. bottom.Select(corner => corner with { Z = 1 })];
        IEnumerable<Point3> middles = shape.Edges.Select(edge => 0.5 * (corners[edge.From] + corners[edge.To]));
        return [.. corners.Take(shape.CornerCount).Concat(middles).Take(shape.NodeCount)];
    }

    /// <summary>Cells numbered 10, 20 and so on.</summary>
    private static Mesh Cells(CellShape shape, params Point3[][] cells) => new(
        shape.Dimension,
        [.. cells.SelectMany(cell => cell).SelectMany(point => new[] { point.X, point.Y, point.Z }[..shape.Dimension])],
        [
            new CellBlock("a", shape, [.. Enumerable.Range(0, cells.Length * shape.NodeCount)])
            {
                CellNumbers = [.. cells.Select((_, i) => 10 * (i + 1))],
            },
        ],
        new Dictionary<string, Facet[]>());
}
