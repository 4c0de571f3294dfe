using FemEngine.Numerics;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Kernels;
using MathNet.Numerics.LinearAlgebra.Double;
using static FemEngine.Tests.Numerics.Matrices;

namespace FemEngine.Tests.Numerics;

public class DenseCholeskyTests
{
    [Theory]
    [InlineData(nameof(VectorWidth.Bits128))]
    [InlineData(nameof(VectorWidth.Bits256))]
    [InlineData(nameof(VectorWidth.Bits512))]
    public void FactorsAndSolutionsMatchMathNet(string width)
    {
        foreach (int size in Enumerable.Range(1, 34).Concat([127, 128, 129, 384, 523]))
        {
            double[] matrix = RandomBlock(size, size), sides = RandomValues(3 * size, size);
            var oracle = new DenseMatrix(size, size, [.. matrix]).Cholesky();
            double[] expected = oracle.Solve(new DenseMatrix(size, 3, [.. sides])).ToColumnMajorArray();

            // The upper triangle must be neither read nor written.
            bool IsUpper(int entry) => entry % size < entry / size;
            double[] factor = [.. matrix.Select((value, entry) => IsUpper(entry) ? double.NaN : value)];
            DenseCholesky.Factor(factor, size, Enum.Parse<VectorWidth>(width));
            DenseCholesky.Solve(factor, size, sides, 3, Enum.Parse<VectorWidth>(width));

            double[] lower = [.. factor.Select((value, entry) => IsUpper(entry) && double.IsNaN(value) ? 0 : value)];
            AssertClose(oracle.Factor.ToColumnMajorArray(), lower, 1e-13);
            AssertClose(expected, sides, 1e-13);
            Assert.Equal(size * (size - 1) / 2, factor.Count(double.IsNaN));
        }
    }

    [Fact]
    public void SizeZeroTouchesNothing()
    {
        double[] spare = [-1];
        DenseCholesky.Factor(spare, 0);
        DenseCholesky.Solve(spare, 0, spare);
        Assert.Equal([-1.0], spare);
    }

    [Theory]
    [InlineData(0, 0.0)]
    [InlineData(13, -1.0)]
    [InlineData(128, double.NaN)]
    [InlineData(199, double.PositiveInfinity)]
    public void AFailedPivotNamesItsRow(int row, double diagonal)
    {
        double[] matrix = RandomBlock(200, 1);
        matrix[row * 201] = diagonal;
        Assert.Equal(row, Assert.Throws<NotPositiveDefiniteException>(() => DenseCholesky.Factor(matrix, 200)).Row);
    }

    [Fact]
    public void ASemiDefiniteMatrixFailsAtItsRankUntilItsDiagonalIsRaised()
    {
        const int Size = 400, Rank = 150;
        var columns = new DenseMatrix(Size, Rank, RandomValues(Size * Rank, 2));
        columns.SetRow(Rank, columns.Row(0) + columns.Row(1));
        double[] matrix = columns.TransposeAndMultiply(columns).ToColumnMajorArray();
        Assert.Equal(Rank, Assert.Throws<NotPositiveDefiniteException>(() => DenseCholesky.Factor(matrix, Size)).Row);

        double[] raised = [.. matrix.Select((value, entry) => entry % (Size + 1) == 0 ? value * (1 + 1e-11) : value)];
        double[] factor = [.. raised];
        DenseCholesky.Factor(factor, Size);
        var lower = new DenseMatrix(Size, Size, factor).LowerTriangle();
        AssertClose(raised, lower.TransposeAndMultiply(lower).ToColumnMajorArray(), 1e-14);
    }
}
