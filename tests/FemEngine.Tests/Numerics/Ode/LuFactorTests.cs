using System.Numerics;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Tests.Numerics.Ode;

public class LuFactorTests
{
    [Theory]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(60, true)]
    [InlineData(60, false)]
    public void OneFactorSolvesMatrixAfterMatrixWithEmptyDiagonalsAndWildlyScaledRows(int size, bool isSparse)
    {
        var random = new Random(size);
        (int Row, int Column)[] places =
        [
            .. Enumerable.Range(0, size).Select(i => (i, (i + 1) % size)),
            .. Enumerable.Range(0, 2 * size).Select(_ => (random.Next(size), random.Next(size))),
        ];
        ColumnPattern pattern = isSparse ? ColumnPattern.Of(size, places) : ColumnPattern.Full(size);
        LuFactor<Complex> factor = isSparse
            ? new SparseLuFactor<Complex>(pattern, 0.1)
            : new DenseLuFactor<Complex>(size);
        for (int matrix = 0; matrix < 5; matrix++)
        {
            var product = new Complex[size];
            Array.Clear(factor.Values);
            foreach ((int row, int column) in places)
            {
                Complex value = Complex.FromPolarCoordinates(Math.Pow(10, 5 * (row % 7)), 7 * random.NextDouble());
                factor.Values[pattern.Find(row, column)] += value;
                product[row] += value * new Complex(column, 1);
            }

            Assert.True(factor.Factor());
            factor.Solve(product);

            Assert.All(product, (x, i) => Assert.InRange((x - new Complex(i, 1)).Magnitude, 0, 1e-9));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(2000)]
    public void ATreeFactorsWithoutFill(int branches)
    {
        const int size = 2000;
        ColumnPattern pattern = ColumnPattern.Of(size, Enumerable.Range(1, size - 1)
            .SelectMany(i => new[] { (i, (i - 1) / branches), ((i - 1) / branches, i) }));
        var factor = new SparseLuFactor<double>(pattern, 1e-6);
        Array.Fill(factor.Values, -1);
        for (int i = 0; i < size; i++)
        {
            factor.Values[pattern.Find(i, i)] = pattern.RowsOf(i).Length;
        }

        Assert.True(factor.Factor());
        Assert.Equal(2 * (size - 1), factor.EntryCount);
    }

    [Theory]
    [InlineData(1, 3, 2, 4, -2)]
    [InlineData(0, -1, 1, 0, 1)]
    [InlineData(0, 1, 1, 0, -1)]
    [InlineData(1, 2, 2, 4, 0)]
    public void TheDeterminantIsKnownAndASingularMatrixIsRefused(
        double a, double c, double b, double d, double determinant)
    {
        var dense = new DenseLuFactor<double>(2);
        var sparse = new SparseLuFactor<double>(ColumnPattern.Full(2), 1);
        new[] { a, c, b, d }.CopyTo(dense.Values, 0);
        dense.Values.CopyTo(sparse.Values, 0);

        Assert.Equal(determinant, dense.Factor() ? dense.Determinant : 0, 1e-14);
        Assert.Equal(determinant != 0, sparse.Factor());
    }
}
