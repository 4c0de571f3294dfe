using FemEngine.Numerics.Sparse;
using static FemEngine.Tests.Numerics.Matrices;

namespace FemEngine.Tests.Numerics;

public class SparseStorageTests
{
    [Fact]
    public void RandomCliquesAssembleAndMultiplyAsADenseMatrixDoes()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            (int size, int[][] cliques) = RandomCliques(1 + seed / 2, seed);
            SymmetricMatrix matrix = Pattern(size, cliques);
            var dense = new double[size, size];
            foreach (int[] clique in cliques)
            {
                double[] block = RandomBlock(clique.Length, seed);
                matrix.AddBlock(clique, block);
                for (int entry = 0; entry < block.Length; entry++)
                {
                    dense[clique[entry % clique.Length], clique[entry / clique.Length]] += block[entry];
                }
            }

            int[] all = [.. Enumerable.Range(0, size)];
            foreach (int column in all)
            {
                int[] rows = [.. all[column..].Where(row => row == column || dense[row, column] != 0)];
                Assert.Equal(rows, matrix.Rows(column));
                Assert.Equal(rows.Select(row => dense[row, column]), matrix.Values(column).ToArray());
                Assert.Equal(dense[column, column], matrix.Diagonal(column));
            }

            double[] x = RandomValues(size, seed), y = RandomValues(size, 0);
            matrix.Multiply(x, y);
            AssertClose([.. all.Select(row => all.Sum(column => dense[row, column] * x[column]))], y, 1e-14);
        }
    }

    [Fact]
    public void AnUnknownInThousandsOfCliquesCollectsThemAll()
    {
        const int Count = 5000;
        int[][] springs = [.. Enumerable.Range(1, Count).Select(end => new[] { end, 0 })];
        SymmetricMatrix matrix = Pattern(Count + 1, springs);
        Array.ForEach(springs, spring => matrix.AddBlock(spring, [1, -spring[0], -spring[0], 1]));
        Assert.Equal([Count, .. springs.Select(spring => -1.0 * spring[0])], matrix.Values(0).ToArray());
    }

    [Fact]
    public void FaultyCliquesAndBlocksAreRefused()
    {
        int[][] faulty = [[0, 3], [-1, 0], [1, 1]];
        Assert.All(faulty, clique => Assert.Throws<ArgumentException>(() => Pattern(3, [clique])));
        SymmetricMatrix matrix = Pattern(3, [[0, 1], [1, 2]]);
        double[] x = new double[3];
        Assert.Throws<ArgumentException>(() => matrix.AddBlock([0, 2], new double[4]));
        Assert.Throws<ArgumentOutOfRangeException>(() => matrix.AddBlock([0, 1], x));
        Assert.Throws<ArgumentOutOfRangeException>(() => matrix.Multiply(x, new double[2]));
        Assert.Throws<ArgumentException>(() => matrix.Multiply(x, x));
    }

    [Fact]
    public void RowsAreBuiltSummedSelectedAndMultiplied()
    {
        var builder = new SparseMatrixBuilder(3);
        builder.Add(2, 1);
        builder.Add(0, 2);
        builder.Add(2, 3);
        builder.EndRow();
        builder.EndRow();
        builder.Add(2, 5);
        Assert.Throws<InvalidOperationException>(builder.Build);
        Assert.Throws<ArgumentOutOfRangeException>(() => builder.Add(3, 1));
        builder.EndRow();
        SparseMatrix matrix = builder.Build();
        Assert.Equal([0, 2], matrix.Columns(0).ToArray());
        Assert.Equal([2.0, 4], matrix.Values(0).ToArray());

        double[] y = [9, 9, 9];
        matrix.Multiply([1, 10, 100], y);
        Assert.Equal([402.0, 0, 500], y);
        matrix.SelectRows([2, 0]).AddTransposedProduct([1, 10], y);
        Assert.Equal([422.0, 0, 545], y);
    }
}
