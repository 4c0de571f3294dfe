using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;
using static MathNet.Numerics.SpecialFunctions;

namespace FemEngine.Tests.Analysis;

public class InterpolationTests
{
    public static TheoryData<string> Shapes =>
        [.. ElementType.All.DistinctBy(type => type.Shape).Select(type => type.Name)];

    [Theory]
    [InlineData(2, 1, 1)]
    [InlineData(2, 2, 2)]
    [InlineData(2, 3, 4)]
    [InlineData(3, 1, 1)]
    [InlineData(3, 2, 2)]
    [InlineData(3, 3, 5)]
    public void SimplexRulesIntegrateMonomialsUpToTheirDegree(int dimension, int level, int degree)
    {
        QuadratureRule rule = dimension == 2 ? QuadratureRule.Triangle(level) : QuadratureRule.Tetrahedron(level);
        IEnumerable<(int I, int J, int K)> powers = Enumerable.Range(0, 216).Select(n => (n % 6, n / 6 % 6, n / 36));
        Assert.All(powers.Where(p => p.I + p.J + p.K <= degree && (dimension == 3 || p.K == 0)), p => Assert.Equal(
            Factorial(p.I) * Factorial(p.J) * Factorial(p.K) / Factorial(p.I + p.J + p.K + dimension),
            rule.Points.Zip(rule.Weights, (x, w) => w * Math.Pow(x.X, p.I) * Math.Pow(x.Y, p.J) * Math.Pow(x.Z, p.K))
                .Sum(),
            1e-15));
    }

    [Fact]
    public void LineRulesIntegrateTheirHighestEvenDegree() =>
        Assert.All(
            [QuadratureRule.Gauss(1), QuadratureRule.Gauss(2), QuadratureRule.Gauss(3), QuadratureRule.Line4], rule =>
            Assert.Equal(2.0 / (2 * rule.Count - 1),
                rule.Points.Zip(rule.Weights, (x, w) => w * Math.Pow(x.X, 2 * rule.Count - 2)).Sum(), 1e-15));

    [Theory]
    [MemberData(nameof(Shapes))]
    public void EachFunctionIsOneAtItsNodeAndItsDerivativesMatchItsValues(string element)
    {
        var interpolation = Interpolation.Of(ElementType.Find(element).Shape);
        (int count, int dimension) = (interpolation.Shape.NodeCount, interpolation.Shape.Dimension);
        Assert.All(interpolation.ReferenceNodes.ToArray(), (at, node) =>
            Assert.Equal(Enumerable.Range(0, count).Select(i => i == node ? 1.0 : 0), interpolation.ValuesAt(at)));

        (Point3 point, Point3[] derivatives) = (new(0.21, 0.13, dimension == 3 ? 0.37 : 0), new Point3[count]);
        interpolation.Evaluate(point, new double[count], derivatives);
        Assert.All(Enumerable.Range(0, dimension), axis => Assert.All(derivatives, (derivative, node) => Assert.Equal(
            (interpolation.ValuesAt(point + 1e-4 * Point3.Axis(axis))[node]
                - interpolation.ValuesAt(point - 1e-4 * Point3.Axis(axis))[node]) / 2e-4,
            derivative[axis],
            1e-10)));
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void APointIsFoundInItsCellAndNotOutsideTheMesh(string element)
    {
        Mesh mesh = Grids.Box(
            ElementType.Find(element).Shape, (3, 3, 2), p => p + new Point3(0.2 * p.Y * p.Y, 0.1 * p.X), curved: true);
        var (locator, inside) = (new CellLocator(mesh), new Point3(0.61, 0.47, mesh.Dimension == 3 ? 0.83 : 0));

        CellPoint found = locator.Find(inside);

        int[] nodes = mesh.Blocks[0].Nodes(found.Cell.Cell).ToArray();
        Assert.Equal(0, nodes.Zip(found.Shapes, (node, shape) => shape * mesh.Location(node))
            .Aggregate((a, b) => a + b).DistanceTo(inside), 1e-10);
        Assert.All(found.Shapes, shape => Assert.InRange(shape, -0.34, 1));
        Assert.Null(locator.Find(inside with { X = 1.15 }));
    }
}
