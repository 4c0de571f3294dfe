using CSparse;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;
using static FemEngine.Tests.Numerics.Matrices;

namespace FemEngine.Tests.Numerics;

public class SparseCholeskyTests
{
    // The solid's top supernodes are wider than a panel and taller than a chunk.
    private static readonly SymmetricMatrix Solid =
        new Truss(3).AddBody([11, 10, 10]).AddBody([3, 2, 2]).AddHub([5, 700, 900, 1460]).Stiffness();

    private static readonly double[] Loads = RandomValues(11 * Solid.Size, 1);
    private static readonly double[] Expected = SolvedByCSparse(Solid, Loads);

    public static IEnumerable<object[]> WidthsAndOrderings =>
        from width in Enum.GetNames<VectorWidth>()
        from ordering in Enum.GetNames<OrderingMethod>()
        select new[] { width, ordering };

    [Theory]
    [MemberData(nameof(WidthsAndOrderings))]
    public void ManyRightHandSidesMatchCSparse(string width, string ordering)
    {
        using CholeskyFactor factor =
            Factor(Solid, 2, Enum.Parse<OrderingMethod>(ordering), Enum.Parse<VectorWidth>(width));
        AssertClose(Expected, Solved(factor, Loads), 1e-11);
    }

    [Theory]
    [InlineData(nameof(OrderingMethod.MinimumDegree))]
    [InlineData(nameof(OrderingMethod.NestedDissection))]
    [InlineData(nameof(OrderingMethod.Natural))]
    public void EveryThreadCountGivesTheSameBits(string ordering)
    {
        double[] Run(int threads)
        {
            using CholeskyFactor factor = Factor(Solid, threads, Enum.Parse<OrderingMethod>(ordering));
            return Solved(factor, Loads[..Solid.Size]);
        }

        double[] first = Run(1);
        Assert.All([1, 2, 2, 3, 8, -1], threads => Assert.Equal(first, Run(threads)));
    }

    [Theory]
    [MemberData(nameof(WidthsAndOrderings))]
    public void OneRightHandSideMatchesCSparse(string width, string ordering)
    {
        using CholeskyFactor factor =
            Factor(Solid, 2, Enum.Parse<OrderingMethod>(ordering), Enum.Parse<VectorWidth>(width));
        AssertClose(Expected[..Solid.Size], Solved(factor, Loads[..Solid.Size]), 1e-11);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void BranchesOfManySmallBodiesMatchCSparse(bool areJoined)
    {
        Truss truss = Enumerable.Range(0, 60).Aggregate(new Truss(3), (all, i) => all.AddBody([2 + i % 4, 3, 3]));
        SymmetricMatrix matrix = (areJoined ? truss.AddHub(Enumerable.Range(0, 2000).Select(i => 2 * i)) : truss)
            .Stiffness();
        double[] loads = RandomValues(9 * matrix.Size, 2);
        using CholeskyFactor factor = Factor(matrix, 3);
        AssertClose(SolvedByCSparse(matrix, loads), Solved(factor, loads), 1e-10);
    }

    [Fact]
    public void RandomPatternsMatchCSparse()
    {
        for (int seed = 0; seed < 120; seed++)
        {
            (int size, int[][] cliques) = RandomCliques(1 + seed * seed / 30, seed);
            SymmetricMatrix matrix = Definite(size, cliques);
            double[] loads = RandomValues(size, seed);
            using CholeskyFactor factor = Factor(matrix, 1 + seed % 5, (OrderingMethod)(seed % 4));
            AssertClose(SolvedByCSparse(matrix, loads), Solved(factor, loads), 1e-12);
        }
    }

    [Theory]
    [InlineData(nameof(OrderingMethod.MinimumDegree))]
    [InlineData(nameof(OrderingMethod.NestedDissection))]
    public void ManyPlaneBodiesWithARigidPartMatchCSparse(string ordering)
    {
        Truss truss = new Truss(2).AddBody([80, 60]).AddHub(Enumerable.Range(0, 2000).Select(node => 2 * node));
        SymmetricMatrix matrix = Enumerable.Range(1, 20).Aggregate(truss, (t, i) => t.AddBody([i, 9])).Stiffness();
        double[] loads = RandomValues(matrix.Size, 2);
        using CholeskyFactor factor = Factor(matrix, 3, Enum.Parse<OrderingMethod>(ordering));
        AssertClose(SolvedByCSparse(matrix, loads), Solved(factor, loads), 1e-10);
    }

    [Fact]
    public void TheCountOfEntriesMatchesCSparseInTheSameOrder()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            (int size, int[][] cliques) = RandomCliques(1 + 5 * seed, seed);
            SymmetricMatrix matrix = Definite(size, cliques);
            Assert.Equal(
                Oracle(matrix, ColumnOrdering.Natural).NonZerosCount,
                CholeskyAnalysis.Of(matrix, Threads(1), OrderingMethod.Natural).FactorEntries);
        }
    }

    [Fact]
    public void AFactorOfMoreThanTwoToThe31EntriesIsCountedAndLaidOut()
    {
        // An arrow whose full row comes first fills in completely.
        const long Size = 70_000;
        SymmetricMatrix arrow = Pattern((int)Size, [.. Enumerable.Range(1, (int)Size - 1).Select(i => new[] { 0, i })]);
        var analysis = CholeskyAnalysis.Of(arrow, Threads(1), OrderingMethod.Natural);
        Assert.Equal(Size * (Size + 1) / 2, analysis.FactorEntries);
        Assert.Equal(Size * (Size + 1) * (2 * Size + 1) / 6, analysis.Flops);
        Assert.InRange(analysis.FactorBytes / 8.0 / analysis.FactorEntries, 1, 1.001);
    }

    [Fact]
    public void OneAnalysisServesNewValuesAndLeavesOldFactorsAlone()
    {
        Truss truss = new Truss(2).AddBody([20, 10]);
        var analysis = CholeskyAnalysis.Of(truss.Stiffness(), Threads(1));
        using CholeskyFactor soft = analysis.Factor(truss.Stiffness(), Threads(1));
        using CholeskyFactor stiff = analysis.Factor(truss.Stiffness(4), Threads(1));
        double[] loads = RandomValues(truss.Size, 3);
        Assert.Equal(Solved(soft, loads).Select(x => x / 4), Solved(stiff, loads));
    }

    [Fact]
    public void AnEmptyMatrixFactorsAndSolves()
    {
        foreach (OrderingMethod ordering in Enum.GetValues<OrderingMethod>())
        {
            using CholeskyFactor factor = Factor(Pattern(0, []), 2, ordering);
            factor.Solve([], 3);
            var rows = new SparseMatrixBuilder(0);
            rows.EndRow();
            Assert.Equal([0.0], factor.ProjectInverse(rows.Build(), Threads(2)));
        }
    }

    [Fact]
    public void MisuseIsRefused()
    {
        SymmetricMatrix matrix = Definite(3, [[0, 1]]);
        var analysis = CholeskyAnalysis.Of(matrix, Threads(1));
        Assert.Throws<ArgumentException>(() => analysis.Factor(Definite(3, [[0, 2]]), Threads(1)));
        CholeskyFactor factor = analysis.Factor(matrix, Threads(1));
        Assert.Throws<ArgumentOutOfRangeException>(() => factor.Solve(new double[6]));
        Assert.Throws<ArgumentOutOfRangeException>(
            () => factor.ProjectInverse(new SparseMatrixBuilder(2).Build(), Threads(1)));
        factor.Dispose();
        Assert.Throws<ObjectDisposedException>(() => factor.Solve(new double[3]));
    }

    [Fact]
    public void CancellationIsThrownAsItself()
    {
        var cancelled = new ParallelOptions { CancellationToken = new CancellationToken(canceled: true) };
        var analysis = CholeskyAnalysis.Of(Solid, Threads(1));
        Assert.Throws<OperationCanceledException>(() => CholeskyAnalysis.Of(Solid, cancelled));
        Assert.Throws<OperationCanceledException>(() => analysis.Factor(Solid, cancelled));
    }
}
