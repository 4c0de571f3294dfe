using FemEngine.Numerics;
using FemEngine.Numerics.Dense;
using FemEngine.Numerics.Eigen;
using FemEngine.Numerics.Sparse;
using MathNet.Numerics.LinearAlgebra;

namespace FemEngine.Tests.Numerics;

public class EigenTests
{
    private static readonly ParallelOptions OneThread = Matrices.Threads(1);

    [Theory]
    [InlineData(1, 1, 1.0, 1.0)]
    [InlineData(2, 5, 1.0, 1.0)]
    [InlineData(9, 9, 1.0, 1.0)]
    [InlineData(70, 100, 1.0, 1.0)]
    [InlineData(400, 130, 1.0, 1.0)]
    [InlineData(3000, 12, 2e11, 1e-20)]
    [InlineData(3000, 12, 1e-15, 1e12)]
    public void AFreeChainHasItsClosedFormInAnyUnits(int length, int count, double spring, double weight)
    {
        (SymmetricMatrix stiffness, SymmetricMatrix mass) = Chains(1, length, spring, _ => weight);
        IReadOnlyList<Eigenpair> pairs = LowestModes.Find(stiffness, mass, count, OneThread);

        Assert.Equal(Math.Min(count, length), pairs.Count);
        foreach ((int mode, Eigenpair pair) in pairs.Index())
        {
            double exact = ChainEigenvalue(mode, length);
            Assert.Equal(exact, pair.Value * weight / spring, 1e-10 * exact + 1e-15);
        }

        AssertOrthonormal(pairs, mass);
    }

    [Theory]
    [InlineData(7, 30)]
    [InlineData(8, 20)]
    [InlineData(9, 30)]
    [InlineData(12, 5)]
    [InlineData(37, 80)]
    public void NoCopyOfARepeatedEigenvalueIsLost(int copies, int count)
    {
        (SymmetricMatrix stiffness, SymmetricMatrix mass) = Chains(copies, 40, 1, _ => 1);
        IReadOnlyList<Eigenpair> pairs = LowestModes.Find(stiffness, mass, count, OneThread);

        double[] exact = [.. Enumerable.Range(0, count).Select(mode => ChainEigenvalue(mode / copies, 40))];
        Assert.Equal(exact, pairs.Select(pair => pair.Value), (a, b) => Math.Abs(a - b) < 1e-13);
        AssertOrthonormal(pairs, mass);
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e-9)]
    [InlineData(1e-7)]
    [InlineData(1e-5)]
    public void NearlyRepeatedEigenvaluesAreAllFound(double spread)
    {
        double Weight(int chain) => 1 + spread * chain;
        (SymmetricMatrix stiffness, SymmetricMatrix mass) = Chains(19, 30, 1, node => Weight(node / 30));
        double[] exact =
            [.. Enumerable.Range(0, 57).Select(i => ChainEigenvalue(i / 19, 30) / Weight(i % 19)).Order().Take(45)];

        Matrices.AssertClose(exact, Values(LowestModes.Find(stiffness, mass, 45, OneThread)), 1e-8);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(60)]
    public void WeightlessUnknownsGiveNoModes(int weights)
    {
        // Two springs in series join each weight to the next.
        (SymmetricMatrix stiffness, SymmetricMatrix mass) = Chains(1, 2 * weights, 2, node => node % 2);
        double[] exact = [.. Enumerable.Range(0, weights).Select(mode => ChainEigenvalue(mode, weights))];

        Matrices.AssertClose(exact, Values(LowestModes.Find(stiffness, mass, 500, OneThread)), 1e-11);
    }

    [Fact]
    public void AMassMatrixOfLowRankGivesOnlyItsOwnModes()
    {
        // A free bar of n cells, each with its mass at its middle: lambda = 4 tan^2(pi j / 2n), for j below n.
        const int Cells = 50;
        (SymmetricMatrix stiffness, SymmetricMatrix mass) = Chains(1, Cells + 1, 1, _ => 0);
        Enumerable.Range(0, Cells).ToList().ForEach(i => mass.AddBlock([i, i + 1], [0.25, 0.25, 0.25, 0.25]));
        double[] exact =
            [.. Enumerable.Range(0, Cells).Select(j => 4 * Math.Pow(Math.Tan(Math.PI * j / 2 / Cells), 2))];

        Matrices.AssertClose(exact, Values(LowestModes.Find(stiffness, mass, 99, OneThread)), 1e-10);
    }

    [Theory]
    [InlineData(17, 900, 5, 5)]
    [InlineData(17, 19, 5, 3)]
    [InlineData(0, 3, 400, 4)]
    public void ABandGivesItsLowestModes(int first, int last, int count, int expected)
    {
        const int Length = 1000;
        (SymmetricMatrix stiffness, SymmetricMatrix mass) = Chains(1, Length, 1, _ => 1);
        double least = first > 0 ? ChainEigenvalue(first - 0.5, Length) : double.NegativeInfinity;
        double[] exact = [.. Enumerable.Range(first, expected).Select(mode => ChainEigenvalue(mode, Length))];

        IReadOnlyList<Eigenpair> pairs =
            LowestModes.Find(stiffness, mass, count, OneThread, least, ChainEigenvalue(last + 0.5, Length));
        Matrices.AssertClose(exact, Values(pairs), 1e-10);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(1e5)]
    public void FreeAndHeldBodiesAgreeWithADenseSolver(double contrast)
    {
        SymmetricMatrix stiffness = new Truss(3)
            .AddBody([4, 2, 1], isHeld: false, x => x == 0 ? contrast : 1)
            .AddBody([2, 2, 2], isHeld: false)
            .AddBody([3, 1, 1])
            .Stiffness();
        var mass = new SymmetricMatrix(stiffness.Pattern);
        double[] weights = [.. Matrices.RandomValues(mass.Size, 3).Select(value => 1.5 + value)];
        var dense = Matrix<double>.Build.Dense(mass.Size, mass.Size);
        for (int j = 0; j < mass.Size; j++)
        {
            mass.AddBlock([j], [weights[j]]);
            foreach ((int entry, int i) in stiffness.Rows(j).Index())
            {
                dense[i, j] = dense[j, i] = stiffness.Values(j)[entry] / Math.Sqrt(weights[i] * weights[j]);
            }
        }

        double[] expected = [.. dense.Evd(Symmetricity.Symmetric).EigenValues.Select(z => z.Real).Order().Take(30)];
        IReadOnlyList<Eigenpair> pairs = LowestModes.Find(stiffness, mass, 30, OneThread);
        Matrices.AssertClose(expected, Values(pairs), 1e-13 * contrast);
        Assert.Equal(12, pairs.Count(pair => Math.Abs(pair.Value) < 1e-9));
        AssertOrthonormal(pairs, mass);
    }

    [Fact]
    public void ASlenderFreeBeamKeepsItsLowestModesBesideItsRigidOnes()
    {
        // Second differences of n points: lambda = (beta L / n)^4, which here is 3e-11 of the greatest eigenvalue.
        const int Points = 1000;
        int[][] triples = [.. Enumerable.Range(0, Points - 2).Select(i => new[] { i, i + 1, i + 2 })];
        SymmetricMatrix stiffness = Matrices.Pattern(Points, triples), mass = new(stiffness.Pattern);
        Array.ForEach(triples, triple => stiffness.AddBlock(triple, [1, -2, 1, -2, 4, -2, 1, -2, 1]));
        Enumerable.Range(0, Points).ToList().ForEach(i => mass.AddBlock([i], [1]));
        double[] values = Values(LowestModes.Find(stiffness, mass, 5, OneThread));

        double[] exact = [0, 0, 4.730040745, 7.853204624, 10.99560784];
        Assert.All(values[..2], value => Assert.InRange(value / values[2], -1e-5, 1e-5));
        Matrices.AssertClose(exact[2..], [.. values[2..].Select(value => Points * Math.Pow(value, 0.25))], 1e-5);
    }

    [Fact]
    public void AVeryStiffSpringDoesNotSpoilTheShift()
    {
        (SymmetricMatrix stiffness, SymmetricMatrix mass) = Chains(1, 501, 1, _ => 1);
        stiffness.AddBlock([0], [1e25]);
        double[] exact = [.. Enumerable.Range(0, 6).Select(mode => ChainEigenvalue(2 * mode + 1, 1001))];

        Matrices.AssertClose(exact, Values(LowestModes.Find(stiffness, mass, 6, OneThread)), 1e-10);
    }

    [Fact]
    public void ModesHaveTheSameBitsOnAnyNumberOfThreadsAndAPositivePeak()
    {
        (SymmetricMatrix stiffness, SymmetricMatrix mass) = Chains(1, 7000, 1, node => 1 + node / 1000.0);
        IReadOnlyList<Eigenpair> pairs = LowestModes.Find(stiffness, mass, 4, OneThread);

        Assert.Equal(
            pairs.Select(pair => pair.Vector),
            LowestModes.Find(stiffness, mass, 4, Matrices.Threads(3)).Select(pair => pair.Vector));
        Assert.All(pairs, pair => Assert.True(pair.Vector.MaxBy(Math.Abs) > 0));
    }

    [Fact]
    public void AMotionWithNeitherStiffnessNorMassIsRefused()
    {
        (SymmetricMatrix stiffness, SymmetricMatrix mass) = Chains(2, 5, 1, node => node < 5 ? 1 : 0);

        int row =
            Assert.Throws<NotPositiveDefiniteException>(() => LowestModes.Find(stiffness, mass, 2, OneThread)).Row;
        Assert.InRange(row, 5, 9);
    }

    private static double ChainEigenvalue(double mode, int length) =>
        4 * Math.Pow(Math.Sin(Math.PI * mode / (2 * length)), 2);

    private static double[] Values(IEnumerable<Eigenpair> pairs) => [.. pairs.Select(pair => pair.Value)];

    /// <summary>Separate rows of weights joined by springs, free at both ends.</summary>
    private static (SymmetricMatrix Stiffness, SymmetricMatrix Mass) Chains(
        int count, int length, double spring, Func<int, double> weight)
    {
        int[] nodes = [.. Enumerable.Range(0, count * length)];
        int[][] links = [.. nodes.Where(node => node % length > 0).Select(node => new[] { node - 1, node })];
        SymmetricMatrix stiffness = Matrices.Pattern(nodes.Length, links), mass = new(stiffness.Pattern);
        Array.ForEach(links, link => stiffness.AddBlock(link, [spring, -spring, -spring, spring]));
        Array.ForEach(nodes, node => mass.AddBlock([node], [weight(node)]));
        return (stiffness, mass);
    }

    private static void AssertOrthonormal(IReadOnlyList<Eigenpair> pairs, SymmetricMatrix mass)
    {
        var momenta = new double[mass.Size];
        foreach (Eigenpair pair in pairs)
        {
            mass.Multiply(pair.Vector, momenta);
            Assert.All(pairs, other => Assert.Equal(other == pair ? 1 : 0, Vectors.Dot(other.Vector, momenta), 1e-10));
        }
    }
}
