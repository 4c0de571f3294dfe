using FemEngine.Numerics;
using FemEngine.Numerics.Direct;
using FemEngine.Numerics.Kernels;
using FemEngine.Numerics.Sparse;
using static FemEngine.Tests.Numerics.Matrices;

namespace FemEngine.Tests.Numerics;

public class PivotTests
{
    private static readonly OrderingMethod[] Orderings =
        [OrderingMethod.MinimumDegree, OrderingMethod.NestedDissection, OrderingMethod.Natural];

    [Theory]
    [InlineData(0, -1e3)]
    [InlineData(777, double.NaN)]
    [InlineData(1200, double.PositiveInfinity)]
    [InlineData(2186, -1e3)]
    public void ABadDiagonalEntryIsNamedInTheCallersNumbering(int row, double added)
    {
        SymmetricMatrix matrix = new Truss(3).AddBody([8, 8, 8]).Stiffness();
        matrix.AddBlock([row], [added]);
        Assert.All(Orderings, ordering => Assert.All(
            Enum.GetValues<VectorWidth>(), width => Assert.Equal(row, FailedRow(matrix, 3, ordering, width))));
    }

    [Fact]
    public void AnUnknownInNoCliqueIsNamed()
    {
        SymmetricMatrix matrix = Pattern(3, [[2, 0]]);
        matrix.AddBlock([2, 0], [2, -1, -1, 2]);
        Assert.Equal(1, FailedRow(matrix));
    }

    [Fact]
    public void OfSeveralBadRowsTheSameIsNamedOnAnyThreads()
    {
        SymmetricMatrix matrix = new Truss(3).AddBody([10, 9, 9]).AddBody([7, 7, 7]).Stiffness();
        int[] bad = [40, 1650, 1700, 3290, 4000];
        Array.ForEach(bad, row => matrix.AddBlock([row], [-1e3]));
        foreach (OrderingMethod ordering in Orderings)
        {
            int first = FailedRow(matrix, 1, ordering);
            Assert.Contains(first, bad);
            Assert.All([2, 2, 3, 8], threads => Assert.Equal(first, FailedRow(matrix, threads, ordering)));
        }
    }

    // With a stiff end, the zero pivot comes out as noise that is large beside its own diagonal entry.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e6, 1)]
    [InlineData(1e6, 1e-30)]
    [InlineData(1e6, 1e30)]
    public void ABodyThatCanTurnAboutAPinIsCaught(double ratio, double scale)
    {
        foreach (int cells in (int[])[2, 5, 8, 10, 20, 30, 50])
        {
            Truss truss = new Truss(2).AddBody([6, 6]);
            int first = truss.Size;
            truss.AddBody([cells, cells], isHeld: false, x => x <= cells / 4 ? ratio : 1).Hold(first / 2);
            int end = truss.Size;
            SymmetricMatrix matrix = truss.AddBody([4, 4]).Stiffness(scale);
            Assert.All(Orderings, ordering => Assert.InRange(FailedRow(matrix, 2, ordering), first, end - 1));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-30)]
    [InlineData(1e30)]
    public void AStiffPartCarriedByOneAMillionTimesSofterFactors(double scale)
    {
        SymmetricMatrix matrix = new Truss(2).AddBody([100, 20], modulus: x => x > 50 ? 1e6 : 1).Stiffness(scale);
        double[] expected = RandomValues(matrix.Size, 1), loads = new double[matrix.Size];
        matrix.Multiply(expected, loads);
        foreach (OrderingMethod ordering in Orderings)
        {
            // The condition number is about 1e12.
            using CholeskyFactor factor = Factor(matrix, 2, ordering);
            AssertClose(expected, Solved(factor, loads), 1e-4);
        }
    }

    [Fact]
    public void ACantileverAThousandTimesAsLongAsItIsDeepFactors()
    {
        SymmetricMatrix matrix = new Truss(2).AddBody([2000, 2]).Stiffness();
        Factor(matrix, 1, OrderingMethod.MinimumDegree).Dispose();
        Factor(matrix, 1, OrderingMethod.NestedDissection).Dispose();
    }

    private static int FailedRow(
        SymmetricMatrix matrix, int threads = 1, OrderingMethod ordering = default, VectorWidth width = default) =>
        Assert.Throws<NotPositiveDefiniteException>(() => Factor(matrix, threads, ordering, width)).Row;
}
