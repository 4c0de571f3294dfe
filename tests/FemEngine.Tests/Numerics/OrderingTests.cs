using CSparse;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Ordering;
using FemEngine.Numerics.Sparse;
using static FemEngine.Tests.Numerics.Matrices;

namespace FemEngine.Tests.Numerics;

public class OrderingTests
{
    [Theory]
    [InlineData(60, 40, 0, 41)]
    [InlineData(24, 11, 11, 144)]
    public void AGridIsCutNearlyAsWellAsByAPlane(int nx, int ny, int nz, int planeNodes)
    {
        Graph graph = Graph.Of(new Truss(nz == 0 ? 2 : 3).AddBody([nx, ny, nz]).Stiffness().Pattern);
        bool[] separator = Separators.Find(graph);
        List<Piece> parts = new Dissection(graph).Split(new Piece(0, graph.Count), separator);
        Assert.InRange(separator.Count(inside => inside), 1, 1.1 * planeNodes);
        Assert.InRange(parts.Max(part => part.Count), 1, 0.7 * graph.Count);
    }

    [Fact]
    public void DissectingASquareFillsNoMoreThanGeorgesBound()
    {
        // Dissecting n x n four-node cells by lines gives 31/4 n^2 log2 n entries, less terms of lower order.
        const int N = 128;
        int[][] cells = [.. Corners(N).Select(at => new[] { 0, 1, N + 1, N + 2 }.Select(i => at + i).ToArray())];
        var analysis = Analyse(Pattern((N + 1) * (N + 1), cells), OrderingMethod.NestedDissection);
        Assert.InRange(analysis.FactorEntries, 1, 31.0 / 4 * N * N * Math.Log2(N));
    }

    [Fact]
    public void AutomaticDissectsALargeSolidButNotAPlane()
    {
        const int N = 25;
        int[] cube = [0, 1, N + 1, N + 2];
        cube = [.. cube, .. cube.Select(node => node + (N + 1) * (N + 1))];
        IEnumerable<int[]> cells =
            from layer in Enumerable.Range(0, N)
            from at in Corners(N)
            select cube.SelectMany(node => Enumerable.Range(3 * (layer * cube[4] + at + node), 3)).ToArray();
        SymmetricMatrix solid = Pattern(3 * (N + 1) * cube[4], [.. cells]);
        Assert.Equal(OrderingMethod.NestedDissection, Analyse(solid, OrderingMethod.Automatic).Ordering);

        SymmetricMatrix plane = Pattern(2 * 81 * 81, SixNodeTriangles(40));
        Assert.Equal(OrderingMethod.MinimumDegree, Analyse(plane, OrderingMethod.Automatic).Ordering);
    }

    // A rigid part, bonded along one side, is in every cell that touches that side.
    [Theory]
    [InlineData(nameof(OrderingMethod.MinimumDegree), 0)]
    [InlineData(nameof(OrderingMethod.MinimumDegree), 60)]
    [InlineData(nameof(OrderingMethod.NestedDissection), 0)]
    [InlineData(nameof(OrderingMethod.NestedDissection), 80)]
    public void OrderingOnlyTheCornersFillsLittleMoreThanCSparseOnAllUnknowns(string ordering, int bondedCells)
    {
        const int Size = 2 * 81 * 81;
        int[][] cells = SixNodeTriangles(40);
        cells = [.. cells.Select((cell, index) => index < bondedCells ? [.. cell, Size, Size + 1, Size + 2] : cell)];
        SymmetricMatrix matrix = Definite(Size + 3, cells);
        var analysis = Analyse(matrix, Enum.Parse<OrderingMethod>(ordering));
        int reference = Oracle(matrix, ColumnOrdering.MinimumDegreeAtPlusA).NonZerosCount;
        Assert.InRange(analysis.FactorEntries, 1, 1.15 * reference);

        double[] loads = RandomValues(matrix.Size, 1);
        using CholeskyFactor factor = analysis.Factor(matrix, Threads(2));
        AssertClose(SolvedByCSparse(matrix, loads), Solved(factor, loads), 1e-12);
    }

    [Theory]
    [InlineData(nameof(OrderingMethod.MinimumDegree))]
    [InlineData(nameof(OrderingMethod.NestedDissection))]
    public void AStarFillsNothingAndACompleteGraphIsStillOrdered(string ordering)
    {
        const int N = 300;
        int[][] star = [.. Enumerable.Range(1, N - 1).Select(i => new[] { 0, i })];
        int[][] pairs = [.. from i in Enumerable.Range(0, N) from j in Enumerable.Range(0, i) select new[] { i, j }];
        Assert.Equal(2 * N - 1, Analyse(Pattern(N, star), Enum.Parse<OrderingMethod>(ordering)).FactorEntries);
        Assert.Equal(N * (N + 1) / 2, Analyse(Pattern(N, pairs), Enum.Parse<OrderingMethod>(ordering)).FactorEntries);
    }

    private static CholeskyAnalysis Analyse(SymmetricMatrix matrix, OrderingMethod ordering) =>
        CholeskyAnalysis.Of(matrix, Threads(2), ordering);

    /// <summary>The first node of each of n x n cells.</summary>
    private static IEnumerable<int> Corners(int n) => Enumerable.Range(0, n * n).Select(cell => cell + cell / n);

    /// <summary>Two triangles in each of n x n squares, with two unknowns a node.</summary>
    private static int[][] SixNodeTriangles(int n)
    {
        int row = 2 * n + 1;
        int[][] halves = [[0, 2, 2 * row, 1, row + 1, row], [2, 2 * row + 2, 2 * row, row + 2, 2 * row + 1, row + 1]];
        IEnumerable<int[]> cells =
            from square in Enumerable.Range(0, n * n)
            from half in halves
            let first = 2 * (square / n * row + square % n)
            select half.SelectMany(node => Enumerable.Range(2 * (first + node), 2)).ToArray();
        return [.. cells];
    }
}
