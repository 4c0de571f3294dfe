using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;
using static FemEngine.Tests.Numerics.Matrices;

namespace FemEngine.Tests.Numerics;

public class InverseProjectionTests
{
    private static readonly SymmetricMatrix Bodies =
        new Truss(3).AddBody([9, 7, 7]).AddBody([4, 4, 3]).AddBody([2, 2, 2]).Stiffness();

    [Theory]
    [InlineData(nameof(VectorWidth.Bits128), nameof(OrderingMethod.MinimumDegree), 101)]
    [InlineData(nameof(VectorWidth.Bits256), nameof(OrderingMethod.NestedDissection), 101)]
    [InlineData(nameof(VectorWidth.Bits512), nameof(OrderingMethod.NestedDissection), 64)]
    [InlineData(nameof(VectorWidth.Bits512), nameof(OrderingMethod.Natural), 33)]
    [InlineData(nameof(VectorWidth.Automatic), nameof(OrderingMethod.Automatic), 1)]
    [InlineData(nameof(VectorWidth.Automatic), nameof(OrderingMethod.Automatic), 0)]
    public void TheComplianceMatchesOneCSparseSolveForEachRow(string width, string ordering, int count)
    {
        SparseMatrix rows = ContactRows(count);
        var loads = new double[count * Bodies.Size];
        for (int row = 0; row < count; row++)
        {
            rows.SelectRows([row]).AddTransposedProduct([1], loads.AsSpan(row * Bodies.Size, Bodies.Size));
        }

        var expected = new double[count * count];
        foreach ((int row, double[] movement) in SolvedByCSparse(Bodies, loads).Chunk(Bodies.Size).Index())
        {
            rows.Multiply(movement, expected.AsSpan(row * count, count));
        }

        using CholeskyFactor factor =
            Factor(Bodies, 2, Enum.Parse<OrderingMethod>(ordering), Enum.Parse<VectorWidth>(width));
        AssertClose(expected, factor.ProjectInverse(rows, Threads(2)), 1e-11);
    }

    [Fact]
    public void TheComplianceIsExactlySymmetricAndTheSameOnAnyThreads()
    {
        const int Count = 150;
        using CholeskyFactor factor = Factor(Bodies);
        double[] first = factor.ProjectInverse(ContactRows(Count), Threads(1));
        Assert.Equal(first, first.Select((_, i) => first[i % Count * Count + i / Count]));
        foreach (int threads in (int[])[1, 2, 5])
        {
            double[] reused = [.. first.Select(_ => double.NaN)];
            factor.ProjectInverse(ContactRows(Count), Threads(threads), reused);
            Assert.Equal(first, reused);
        }
    }

    /// <summary>Rows that join the large body to a small one. Some are empty, and some jump far away.</summary>
    private static SparseMatrix ContactRows(int count)
    {
        var random = new Random(count);
        var rows = new SparseMatrixBuilder(Bodies.Size);
        for (int row = 0; row < count; row++)
        {
            bool isEmpty = row % 7 == 3 || row is >= 40 and < 56;
            for (int entry = 0; entry < 12 && !isEmpty; entry++)
            {
                rows.Add(row % 29 == 5 ? random.Next(Bodies.Size) : 9 * row + random.Next(30), random.NextDouble());
                rows.Add(Bodies.Size - 1 - 2 * row - random.Next(20), -random.NextDouble());
            }

            rows.EndRow();
        }

        return rows.Build();
    }
}
