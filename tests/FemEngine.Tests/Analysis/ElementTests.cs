using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Meshing.Meshes;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FemEngine.Tests.Analysis;

public class ElementTests
{
    private static readonly double[] CurvedTriangle = [0, 0, 2, 0.3, 0.4, 1.7, 1.05, 0.02, 1.3, 1.1, 0.15, 0.8];

    [Theory]
    [InlineData(3, 2)]
    [InlineData(6, 4)]
    public void TriangleRulesIntegrateMonomialsUpToTheirDegree(int points, int degree)
    {
        QuadratureRule rule = points == 3 ? QuadratureRule.Triangle3 : QuadratureRule.Triangle6;
        for (int i = 0; i <= degree; i++)
        {
            for (int j = 0; i + j <= degree; j++)
            {
                double exact = SpecialFunctions.Factorial(i) * SpecialFunctions.Factorial(j) / SpecialFunctions.Factorial(i + j + 2);
                double sum = rule.Weights.Select((w, p) => w * Math.Pow(rule.Point(p)[0], i) * Math.Pow(rule.Point(p)[1], j)).Sum();
                Assert.Equal(exact, sum, 1e-15);
            }
        }
    }

    [Fact]
    public void TheLineRuleIntegratesDegreeSix()
    {
        QuadratureRule rule = QuadratureRule.Line4;
        Assert.Equal(2, rule.Weights.Sum(), 1e-15);
        Assert.Equal(2 / 7.0, rule.Weights.Zip(rule.Points, (weight, s) => weight * Math.Pow(s, 6)).Sum(), 1e-15);
    }

    [Fact]
    public void ACurvedTriangleHasThreeRigidModesAndNoOthers()
    {
        var matrix = new double[144];
        Shapes.Solid(modulus: 1).Stiffness(Cell([0, 1, 2, 3, 4, 5]), matrix);

        var stiffness = Matrix<double>.Build.Dense(12, 12, matrix);
        Assert.Equal(0, (stiffness - stiffness.Transpose()).L1Norm(), 1e-13);
        double[] eigenvalues = [.. stiffness.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).Order()];
        Assert.All(eigenvalues[..3], value => Assert.Equal(0, value, 1e-13));
        Assert.True(eigenvalues[3] > 0.01);
    }

    [Fact]
    public void AClockwiseCellIsRefused()
    {
        var failure = Assert.Throws<ModelException>(() => Cell([0, 2, 1, 5, 4, 3]));
        Assert.Contains("cell 0 of wedge", failure.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(3, -7, 1, 2, 0.5, -4)]
    [InlineData(9, 1, 1, 0, 0, 0)]
    [InlineData(-2, -2, -2, 0, 0, 0)]
    public void TensorInvariantsFollowFromItsEigenvalues(double xx, double yy, double zz, double xy, double yz, double zx)
    {
        var tensor = new SymmetricTensor(xx, yy, zz, xy, yz, zx);
        var matrix = Matrix<double>.Build.Dense(3, 3, [xx, xy, zx, xy, yy, yz, zx, yz, zz]);
        double[] p = [.. matrix.Evd().EigenValues.Select(value => value.Real)];

        Assert.Equal(p.Max(Math.Abs), tensor.LargestPrincipalSize, 1e-7);
        Assert.Equal(Math.Sqrt(p.Select((value, i) => Math.Pow(value - p[(i + 1) % 3], 2)).Sum() / 2), tensor.VonMises, 1e-12);
    }

    [Theory]
    [InlineData(0, 0.3)]
    [InlineData(1, 0.5)]
    [InlineData(double.NaN, 0.3)]
    public void AnImpossibleMaterialIsRefused(double modulus, double ratio) =>
        Assert.Throws<ModelException>(() => new IsotropicElasticity(modulus, ratio));

    private static CellValues Cell(int[] nodes)
    {
        var block = new CellBlock("wedge", CellShape.Triangle6, nodes);
        var mesh = new Mesh(2, CurvedTriangle, [block], new Dictionary<string, Facet[]>());
        var values = new CellValues(mesh, block, QuadratureRule.Triangle3);
        values.MoveTo(0);
        return values;
    }
}
